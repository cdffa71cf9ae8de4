using MediaMod.Core.Detection;
using MediaMod.Core.Links;
using MediaMod.Core.Numerics;
using MediaMod.Core.Simulation;

namespace MediaMod.Properties.Links;

/// <summary>Laws of a signal that fluctuates in proportion to what the pulses add to it.</summary>
[Trait(EndToEnd.Name, EndToEnd.Value)]
public class FluctuationLaws
{
    private static readonly Scenario Dip = Testbed with { RxFluctuation = 0.1, RxFluctuationTime = 0.8 };

    private static readonly Scenario Peak = Rig with
    {
        TxSwitches = SwitchDirection.On,
        RxNoise = 0.002,
        RxFluctuation = 0.1,
    };

    [Fact]
    public void The_variance_gains_the_square_of_sigma_times_the_pulse() => Assert.All([Dip, Peak], scenario =>
        {
            var link = scenario.Solved();
            var steady = (scenario with { RxFluctuation = 0 }).Solved();
            var added = Pow(0.1 * (link.Counts[1].Mean - link.Counts[0].Mean), 2);

            Assert.Equal(0, link.Variances[0].Fluctuation);
            Close(added, link.Variances[1].Fluctuation, 1e-10);
            Close(steady.Counts[0].Variance, link.Counts[0].Variance, 1e-12);
            Close(steady.Counts[1].Variance + added, link.Counts[1].Variance, 1e-10);
            Assert.Equal(ErrorCause.Fluctuation, link.LimitedBy);
        });

    [Fact]
    public void Independent_pulses_add_their_variances_and_leave_an_isolated_pulse_as_it_is()
    {
        var correlated = (Dip with { ModulationInterval = 3 }).Solved();
        var independent = (
            Dip with
            {
                ModulationInterval = 3,
                RxFluctuationOverlap = FluctuationOverlap.Independent,
            }
        ).Solved();
        var peak = independent.Signal.Solution.Peak;
        var photometry = independent.Photometry;
        double Depth(double switched) => photometry.Mean(0) - photometry.Mean(switched);
        double VarianceAt(double switched) =>
            photometry.Sensor.VarianceAt(photometry.FractionInA(switched)).Fluctuation;

        Close(Pow(0.1 * Depth(peak / 2), 2), VarianceAt(peak / 2), 1e-10);
        Close(Depth(3 * peak) / Depth(peak) * VarianceAt(peak), VarianceAt(3 * peak), 1e-10);
        Close(-Sqrt(VarianceAt(3 * peak)), photometry.FluctuationOf(3 * peak), 1e-10);
        Assert.True(independent.Ber < correlated.Ber);
    }

    // A dip makes the darker level the noisier one, which no other noise does.
    [Law(40)]
    public Property No_threshold_beats_the_optimal_one() =>
        ForAll(
            Generate.Decades(0.01, 1),
            Generate.Between(0.02, 0.5),
            Gen.Elements(true, false),
            (sigma, switched, darkens) =>
            {
                var sensor = new NormalSensor(200, 5) { Fluctuation = sigma }.WithNoise(0.02);
                var photometry = new Photometry(sensor, 0.5, darkens);
                var darker = photometry.Counts(darkens ? switched : 0);
                var brighter = photometry.Counts(darkens ? 0 : switched);
                double Errors(long threshold) => darker.AtLeast(threshold) + brighter.Below(threshold);
                var (low, high) = photometry.Sensor.ThresholdRange(darker.Mean, brighter.Mean);

                var found = photometry.Sensor.Threshold(darker, brighter).Some();

                Close(Enumerable.Range(-200, 600).Min(threshold => Errors(threshold)), Errors(found), 1e-10);
                Assert.InRange(found, low, high);
            }
        );

    [Law(100)]
    public Property Levels_are_equally_many_standard_deviations_apart() =>
        ForAll(
            Generate.Decades(1e-6, 1),
            Generate.Decades(100, 1e9),
            Gen.Elements(true, false),
            (sigma, gain, darkens) =>
            {
                var sensor = new NormalSensor(gain, 3)
                {
                    Fluctuation = sigma,
                    OpticalDepth = 0.4,
                    NumberFluctuations = 0.3,
                };
                var photometry = new Photometry(sensor.WithNoise(1e-3), 0.5, darkens);
                double[] switched = [0, .. photometry.LevelsBetween(0.4, levels: 8), 0.4];
                var counts = Array.ConvertAll(switched, photometry.Counts);
                double Separation(int upper) =>
                    (counts[upper].Mean - counts[upper - 1].Mean)
                    / (Sqrt(counts[upper].Variance) + Sqrt(counts[upper - 1].Variance));

                Assert.All(Enumerable.Range(2, 6), upper => Close(Separation(1), Separation(upper), 1e-8));
            }
        );

    // With 40,000 correlation times, five standard errors are 2 % of σ, and 0.03 of a correlation.
    [Theory]
    [InlineData(0.25)]
    [InlineData(3)]
    public void Drawn_counts_fluctuate_with_an_exponential_autocorrelation(double spacing)
    {
        var photometry = new Photometry(new NormalSensor(1e12, 0) { Fluctuation = 0.1 }, 1, pulseDarkens: true);
        var source = new CountSource(spacing, seed: 1, purpose: 0);
        double Next(int _) => (source.Next(photometry, 0.5) - 5e11) / 5e11;
        double[] relative = [.. Enumerable.Range(0, (int)(40_000 / Min(1, spacing))).Select(Next)];
        double Covariance(int lag) => Vectors.Dot(relative.AsSpan(lag), relative) / relative.Length;

        Close(0.1, Sqrt(Covariance(0)), 0.02);
        Assert.All([1, 2, 5], lag => Close(Exp(-lag * spacing), Covariance(lag) / Covariance(0), 0, 0.03));
    }

    [Fact]
    public void A_recording_fluctuates_only_in_its_pulses_and_keeps_its_white_noise()
    {
        int[] sent = [.. Enumerable.Repeat(1, 300)];
        double[] Record(double sigma)
        {
            var stream = (Dip with { ModulationInterval = 5, RxFluctuation = sigma }).Streamed();
            return [.. Waveform.Record(stream, sent, 0.1, 1).Right().Select(sample => (double)sample.Count)];
        }

        var steady = Record(0);
        var fluctuating = Record(0.1);
        var idle = steady[..400].Average();
        double[] relative = [.. fluctuating.Zip(steady, (with, without) => (with - without) / (without - idle))];
        var inPulses = relative[1000..15_000];

        Assert.All(Enumerable.Range(0, 400), sample => Close(steady[sample], fluctuating[sample], 0, 1));
        Close(0.1, Vectors.RootMeanSquare(inPulses), 0.1);
        Close(Exp(-1), Vectors.Dot(inPulses.AsSpan(8), inPulses) / Vectors.Dot(inPulses, inPulses), 0, 0.1);
    }

    // The margin is seven times the standard error of independent errors.
    [Theory]
    [InlineData(2, 0.4)]
    [CiData(4, 0.18)]
    public void Counted_errors_agree_with_the_exact_BER(int levels, double sigma)
    {
        var stream = (
            Dip with
            {
                ModulationInterval = 20,
                ModulationLevels = levels,
                RxFluctuation = sigma,
            }
        ).Streamed();
        var counted = stream.SendRandom(100_000, DetectorKind.Threshold, 1).Right().Errors;

        Assert.InRange(stream.Link.Ber, 0.005, 0.2);
        Close(stream.Link.Ber, counted.Rate!.Value, 0, 7 * Sqrt(stream.Link.Ber / counted.Bits));
        Assert.True(stream.SendRandom(10_000, DetectorKind.Sequence, 1).Right().Errors.Rate < counted.High);
    }

    // The margin is five standard errors.
    [Theory]
    [InlineData(SimulationMethod.Counts)]
    [InlineData(SimulationMethod.Jump)]
    public void A_simulation_has_the_variance_of_the_model(SimulationMethod method)
    {
        const int Realizations = 600;
        var scenario = Plug with { Molecules = 3000, RxGap = 0.02, RxFluctuation = 0.5 };
        var steady = (scenario with { RxFluctuation = 0 }).Solved().Counts[1];

        var pulse = scenario.Planned(method, timeStep: 0.1).Measured(Realizations).Symbols[1];

        Assert.True(pulse.ExpectedVariance > 3 * steady.Variance);
        Close(pulse.ExpectedVariance, pulse.Variance!.Value, 5 * Sqrt(2.0 / Realizations));
    }
}
