using MediaMod.Core.Links;
using MediaMod.Core.Numerics;
using MediaMod.Core.Simulation;
using MediaMod.Core.Studies;
using MediaMod.Core.Transport;

namespace MediaMod.Properties.Links;

/// <summary>Laws of an RX with continuous excitation and instrument noise.</summary>
[Trait(EndToEnd.Name, EndToEnd.Value)]
public class DetectorLaws
{
    /// <summary>The molecules are few enough for a particle simulation, and bright enough that number fluctuations matter.</summary>
    private static readonly Scenario Sparse = Plug with
    {
        Molecules = 2000,
        RxGap = 0.05,
        RxPower = 100,
        RxExposure = 2,
        RxEfficiency = 1,
    };

    [Law(10)]
    public Property More_noise_never_helps() =>
        ForAll(
            Generate.Decades(1e-7, 1),
            Generate.Decades(1.01, 30),
            Gen.Elements(Rig, Rig with { ModulationLevels = 4 }),
            (noise, factor, rig) =>
            {
                var quieter = (rig with { RxNoise = noise }).Solved();
                var louder = (rig with { RxNoise = noise * factor }).Solved();

                Assert.True(double.IsFinite(quieter.Log10Ber));
                Assert.True(quieter.Log10Ber <= louder.Log10Ber);
            }
        );

    [Fact]
    public void With_a_long_exposure_and_no_other_noise_number_fluctuations_set_the_BER()
    {
        var bright = (Sparse with { RxPower = 1e6 }).Solved();

        Assert.Equal(ErrorCause.Molecules, bright.LimitedBy);
        Close(bright.Log10Ber, (Sparse with { RxPower = 1e8 }).Solved().Log10Ber, 1e-3);
        Assert.InRange((Sparse with { RxPower = 1e6, Molecules = 20_000 }).Solved().Log10Ber / bright.Log10Ber, 8, 10);
    }

    [Fact]
    public void The_largest_cause_of_errors_is_named() =>
        Assert.Equal(
            [ErrorCause.Photons, ErrorCause.Instrument, ErrorCause.Instrument, ErrorCause.Interference],
            new[]
            {
                Rig,
                Testbed,
                Testbed with
                {
                    ModulationInterval = 300,
                },
                Testbed with
                {
                    ModulationInterval = 3,
                },
            }.Select(scenario => scenario.Solved().LimitedBy)
        );

    [Fact]
    public void An_exposure_averages_the_state_A_fraction_around_the_sampling_time()
    {
        var flash = Response.Of(Plug.Valid()).Right();
        var mean = GaussRule.ThirtyTwo.Sum(point => point.Weight * flash.At(39 + 4 * point.Node).Right().Shares[1]);

        Close(mean, (Plug with { RxExposure = 4 }).SampledAt(41).Solved().Shares[1], 1e-3);
    }

    // Neighbouring errors are correlated, so the margin is seven times the standard error of independent errors.
    [Theory]
    [InlineData(2, 0.03)]
    [CiData(4, 0.01)]
    public void Counted_errors_of_a_noisy_stream_agree_with_the_exact_BER(int levels, double noise)
    {
        var stream = (Testbed with { ModulationInterval = 8, ModulationLevels = levels, RxNoise = noise }).Streamed();
        var counted = stream.SendRandom(100_000, DetectorKind.Threshold, 1).Right().Errors;

        Assert.InRange(stream.Link.Ber, 0.01, 0.2);
        Close(stream.Link.Ber, counted.Rate!.Value, 0, 7 * Sqrt(stream.Link.Ber / counted.Bits));
        Assert.True(stream.SendRandom(10_000, DetectorKind.Sequence, 1).Right().Errors.Rate < counted.Low);
    }

    // The margin is five standard errors, so each check has a false-alarm rate of about 1e-6.
    [Theory]
    [InlineData(2, 0)]
    [CiData(12, 0)]
    [CiData(2, 0.1)]
    public void Particles_agree_with_the_mean_and_the_variance(double exposure, double noise)
    {
        var realizations = LawAttribute.Scaled(700);

        // With a background that hardly changes, the formula for number fluctuations is exact.
        var scenario = Sparse with
        {
            Molecules = 125,
            RxGap = 0.02,
            RxExposure = exposure,
            RxNoise = noise,
            ExPower = 0,
            HalfLife = double.PositiveInfinity,
        };
        var dark = scenario.Planned(SimulationMethod.Stepped, timeStep: 0.1).Measured(realizations).Symbols[0];

        Assert.True(dark.ExpectedVariance > 5 * dark.ExpectedMean);
        Close(dark.ExpectedMean, dark.Mean, 0, 5 * Sqrt(dark.ExpectedVariance / realizations));
        Close(dark.ExpectedVariance, dark.Variance!.Value, 5 * Sqrt(2.0 / realizations));
    }

    [Fact]
    public void A_real_rig_has_too_many_molecules_for_particles_and_is_pointed_to_counts() =>
        Assert.Contains(
            "use the method counts",
            Assert.Single(Experiment.Plan(Rig.Solved(), new()).Problems()).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Few_noisy_counts_fail_a_condition_that_names_its_remedies()
    {
        var failed = Assert.IsType<FailedCondition>(
            Assert.Single((Plug with { RxNoise = 0.01 }).Validate().Bind(Link.Evaluate).Problems())
        );

        Assert.Equal("many_counts", failed.Condition.Name);
        Assert.Matches(@"raise system.molecules to \d+.*raise rx.noise to", failed.Message);
    }

    [Law(4)]
    public Property The_reported_errors_bound_those_against_the_closed_form() =>
        ForAll(Generate.Decades(1e-11, 1e-7), Generate.Between(36, 44), (diffusion, time) =>
        {
            var scenario = (
                Plug with
                {
                    HalfLife = double.PositiveInfinity,
                    Diffusion = diffusion,
                    TxDuration = 1e-7,
                    TxPower = 5e10,
                    InitialA = 0,
                    RxDarkCounts = 3,
                }
            ).SampledAt(time);
            var link = scenario.Solved();
            var exact =
                -double.ExpM1(-scenario.Transmitter.PulseRate * scenario.TxDuration)
                * ImpulseResponse.FromTx(scenario.Numbers).Value;
            var logBer = Decision
                .Of(
                    link.Photometry,
                    [
                        [0],
                        [exact],
                    ]
                )
                .LogBer;

            Close(exact, link.Shares[1], 0, link.ShareError + 1e-7);
            Close(logBer / Log(10), link.Log10Ber, 0, link.Log10BerError + 1e-6);
            Assert.InRange(link.Log10BerError, 0, 0.02 * -link.Log10Ber);
        });

    [Fact]
    public void A_recording_holds_the_samples_of_its_stream_and_the_noise_of_its_detector()
    {
        var stream = (Testbed with { ModulationInterval = 5 }).SampledAt(3).Streamed();
        int[] symbols = [1, 0, 1, 1, 0, 0, 1];
        var waveform = Waveform.Of(stream, symbols, until: 200).Right();
        var recorded = Waveform.Record(stream, symbols, period: 0.05, seed: 1).Right().ToArray();
        var deviations = recorded.Select(sample => sample.Count - waveform.Mean(sample.Time - 50));

        Assert.All(stream.Send(symbols, default, 1).Right().Samples.Index(), sample =>
            Close(sample.Item.Mean, waveform.Mean(3 + 5 * sample.Index), 1e-4)
        );
        Close(
            stream.Link.Counts[0].Variance,
            deviations.Average(deviation => deviation * deviation),
            5 * Sqrt(2.0 / recorded.Length)
        );
    }
}
