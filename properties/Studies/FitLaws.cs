using MediaMod.Core.Numerics;
using MediaMod.Core.Statistics;
using MediaMod.Core.Studies;

namespace MediaMod.Properties.Studies;

[Trait(EndToEnd.Name, EndToEnd.Value)]
public class FitLaws
{
    private static readonly Scenario Truth = Tube with
    {
        DuctDiameter = 1.6e-3,
        FlowVelocity = 0.06,
        TxSwitches = SwitchDirection.Off,
        ExLength = 0.05,
        ExPower = 1e5,
        TxLength = 0.1,
        TxPower = 1e4,
        TxDuration = 2,
        RxGap = 0.06,
        RxLength = 0.01,
        Molecules = 5e4,
    };

    private static readonly double[] Times = Search.Linear(0, 14.9, 150);

    // Four standard errors on five values: a false alarm of 3e-4.
    [Fact]
    public void A_trace_of_particles_gives_back_its_parameters_within_their_errors()
    {
        // A long pulse would hide TX's length.
        var truth = Truth with { TxDuration = 0.1, TxPower = 1e6 };

        var trace = Trace
            .From(Times, [.. Times.Select((time, index) => 0.3 + 5 * ShareOfParticles(truth, time - 1.5, seed: index))])
            .Right();
        var fit = Fit.Pulse(
                truth with
                {
                    FlowVelocity = 0.3,
                    TxLength = 0.02,
                },
                trace,
                [new("flow.velocity", 0.02, 1), new("tx.length", 0.005, 0.5)]
            )
            .Right();
        Assert.All(
            new[] { (fit.Keys[0], 0.06), (fit.Keys[1], 0.1), (fit.Gain, 5), (fit.Offset, 0.3), (fit.Delay, 1.5) },
            pair =>
            {
                Close(pair.Item2, pair.Item1.Value, 0, 4 * pair.Item1.StandardError, pair.Item1.Name);
                Assert.InRange(
                    pair.Item1.StandardError,
                    1e-4,
                    0.2 * (pair.Item1 == fit.Offset ? fit.Gain.Value : pair.Item2)
                );
            }
        );
        Assert.Equal(fit.Keys[0].Value, fit.Scenario.FlowVelocity);
    }

    // Honest errors give a mean square near 1; errors that ignored the correlation would give about 9.
    [Fact]
    public void The_errors_allow_for_residuals_that_move_together()
    {
        var (plug, times) = (Truth with { FlowProfile = FlowProfile.Uniform }, Search.Linear(0, 14.975, 600));
        var response = Response.Of(plug.Valid()).Right();
        var clean = Array.ConvertAll(times, time => response.At(time).Right().Shares[1]);
        var squares = Enumerable
            .Range(0, 40)
            .Select(seed =>
            {
                var (random, noise) = (new RandomStream(seed, 0, 0), 0.0);
                var fit = Fit.Pulse(
                        plug,
                        Trace
                            .From(
                                times,
                                [
                                    .. clean.Select(share =>
                                        share + (noise = 0.8 * noise + 0.03 * (random.NextUniform() - 0.5))
                                    ),
                                ]
                            )
                            .Right(),
                        []
                    )
                    .Right();
                return (
                        Pow((fit.Gain.Value - 1) / fit.Gain.StandardError, 2)
                        + Pow(fit.Delay.Value / fit.Delay.StandardError, 2)
                    ) / 2;
            });
        Assert.InRange(squares.Average(), 0.4, 2.2);
    }

    [Fact]
    public void What_the_data_cannot_tell_apart_and_what_ends_on_a_bound_is_named()
    {
        var faint = Truth with { FlowProfile = FlowProfile.Uniform, TxPower = 10 };
        var (response, random) = (Response.Of(faint.Valid()).Right(), new RandomStream(1, 0, 0));
        var trace = Trace
            .From(Times, [.. Times.Select(time => response.At(time).Right().Shares[1] + 1e-5 * random.NextUniform())])
            .Right();
        Assert.Equal(
            ["tx.power", "gain"],
            Assert.Single(Fit.Pulse(faint, trace, [new("tx.power", 1, 100)]).Right().Inseparable).ToArray()
        );
        Assert.True(
            Fit.Pulse(faint, trace, [new("flow.velocity", 0.07, 0.2)]).Right().Keys[0] is { AtBound: true, Value: 0.07 }
        );
    }
}
