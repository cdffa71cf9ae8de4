using MediaMod.Core.Reception;
using MediaMod.Core.Studies;

namespace MediaMod.Properties.Reception;

/// <summary>Trivial changes to a recording must not change its decoding.</summary>
[Trait(EndToEnd.Name, EndToEnd.Value)]
public class StabilityLaws
{
    /// <summary>A tenth of these decisions are wrong, so the least disturbance changes some. Coarse readings give ties.</summary>
    private static readonly Lazy<(Recorded Recorded, Decoding Decoding)> Noisy = new(() =>
    {
        var recorded = Recorded.Of(levels: 2, interval: 1, symbols: 160, pilot: 40, fluctuation: 0.2);
        var step = recorded.Depth / 50;
        var coarse = recorded.Changed((position, value) => Round(value / step) + (Abs(position - 70) < 0.01 ? 60 : 0));
        return (coarse, Decode(coarse));
    });

    [Law(6)]
    public Property Neither_the_origin_of_time_nor_the_signals_unit_changes_a_decision() =>
        ForAll(
            Gen.Elements(32_494.301, -7.77, 1_797_000_000.123, 0.1),
            Generate.Decades(1e-12, 1e12),
            Gen.Elements(-1, 1).Two(),
            (origin, unit, signs) =>
            {
                var (recorded, expected) = Noisy.Value;
                var converted = recorded.Changed((_, value) => signs.Item1 * unit * (value + 273.15 * signs.Item2));

                var decoding = Decode(
                    converted with
                    {
                        Times = Array.ConvertAll(recorded.Times, time => origin + time),
                    }
                );

                Assert.InRange(expected.ExpectedErrors, 2, 40);
                Assert.Equal(expected.LogLikelihoodRatios.ToArray(), decoding.LogLikelihoodRatios);
                Assert.Equal(
                    expected.Symbols.Select(symbol => symbol.Decision),
                    decoding.Symbols.Select(symbol => symbol.Decision)
                );
                Close(expected.Symbols[0].Time, decoding.Symbols[0].Time - origin, 0, 1e-6);
            }
        );

    // The pulse starts after ten idle intervals, and the flow takes 0.44 s from TX to RX.
    [Theory]
    [InlineData(2, 5)]
    [CiData(8, 5)]
    [CiData(4, 1.5)]
    public void The_start_is_where_the_first_pulse_arrives_however_the_signal_is_rounded(int levels, double interval)
    {
        var recorded = Recorded.Of(levels, interval, symbols: 130, pilot: 80);
        double StartWith(int steps) =>
            Decode(recorded.Changed((_, value) => Round(steps * value / recorded.Depth))).Symbols[0].Time;

        double[] starts = [StartWith(30), StartWith(100), StartWith(1000), StartWith(1_000_000)];

        Assert.All(starts, start => Close(Recorded.Idle * interval + 0.44, start, 0, 0.3));
        Assert.InRange(starts.Max() - starts.Min(), 0, 0.15);
    }

    private static Decoding Decode(Recorded recorded)
    {
        var screened = RecordingScreen.Of(Trace.From(recorded.Times, recorded.Signal).Right(), recorded.Sent.Length);
        return Receiver.Decode(screened.Trace, recorded.Frame).Right();
    }
}
