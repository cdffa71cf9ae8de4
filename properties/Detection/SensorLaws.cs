using MediaMod.Core.Detection;
using MediaMod.Core.Statistics;

namespace MediaMod.Properties.Detection;

public class SensorLaws
{
    private static readonly Gen<Sensor> Noisy =
        from gain in Generate.Decades(30, 300)
        from dark in Generate.Between(0, 20)
        from noise in Generate.Decades(1e-3, 0.2)
        from fluctuations in Generate.Decades(1e-3, 5)
        from opticalDepth in Generate.Between(0, 3)
        select new NormalSensor(gain, dark)
        {
            NumberFluctuations = fluctuations,
            OpticalDepth = opticalDepth,
        }.WithNoise(noise);

    private static readonly Gen<double> Fraction = Generate.Between(0, 1);

    [Fact]
    public void The_worked_example_is_met_to_its_digits()
    {
        var valid = Rig.Valid();
        var sensor = Sensor.Of(valid.Scenario);

        Close(1.3319e14, valid.Derived.MoleculesInRx, 4e-5);
        Close(3.8369e-6, valid.Derived.CountRate, 2e-5);
        Close(0.33636, sensor.OpticalDepth, 2e-5);
        Close(4.3397e7, sensor.Signal(1), 2e-5);
        Close(2.3519e7, sensor.Signal(0.5), 3e-5);
    }

    // The transit time through RX is 0.01 / 0.078 s.
    [Theory]
    [InlineData(0.1, 0.1 * (1 - 0.78 / 3))]
    [InlineData(2, 0.01 / 0.078 * (1 - 0.01 / 0.078 / 6))]
    public void The_variance_has_three_parts(double exposure, double timeSeen)
    {
        var valid = (Rig with { RxExposure = exposure, RxNoise = 0.01, RxDarkCounts = 500 }).Valid();
        var sensor = Sensor.Of(valid.Scenario);
        var parts = sensor.VarianceAt(0.5);

        Close(sensor.Signal(0.5) + 500, parts.Photons, 1e-14);
        Close(sensor.Signal(0.5) * valid.Derived.CountRate * timeSeen, parts.Molecules, 1e-13);
        Close(Pow(0.01 * sensor.Signal(1), 2), parts.Instrument, 1e-14);
        Close(parts.Photons + parts.Molecules + parts.Instrument, sensor.Counts(0.2, 0.3).Variance, 1e-13);
    }

    [Fact]
    public void Counts_stay_Poisson_only_without_noise_and_without_several_photons_of_one_molecule()
    {
        Scenario[] scenarios =
        [
            Plug,
            Rig,
            Rig with
            {
                RxEfficiency = 0.026,
            },
            Rig with
            {
                RxEfficiency = 0.027,
            },
            Rig with
            {
                RxNoise = 1e-9,
            },
            Plug with
            {
                RxNoise = 0.1,
            },
        ];

        Assert.Equal(
            [true, true, true, false, false, false],
            scenarios.Select(scenario => Sensor.Of(scenario.Resolved()).Counts(0.5, 0) is Poisson)
        );
        Close(0.1 * Plug.Gain, Sensor.Of(scenarios[^1]).InstrumentRms, 1e-15);
    }

    [Law(100)]
    public Property A_change_of_the_fraction_gives_the_count_of_the_new_fraction() =>
        ForAll(Noisy, Fraction, Fraction, (sensor, before, after) =>
        {
            Close(sensor.Mean(after), sensor.Counts(before, after - before).Mean, 1e-12);
            Close(sensor.Signal(after) / sensor.Signal(1), sensor.RelativeSignal(after), 1e-14);
            Close(
                sensor.RelativeSignal(after) - sensor.RelativeSignal(before),
                sensor.RelativeRise(before, after - before),
                0,
                1e-14
            );
        });

    [Law(40)]
    public Property No_threshold_beats_the_one_for_unequal_variances() =>
        ForAll(Noisy, Fraction, Generate.Decades(0.02, 1), (sensor, background, part) =>
        {
            var darker = sensor.Counts(background / 2, 0);
            var brighter = sensor.Counts(background / 2, part / 2);
            double Errors(long threshold) => darker.AtLeast(threshold) + brighter.Below(threshold);
            var (low, high) = sensor.ThresholdRange(darker.Mean, brighter.Mean);

            var found = sensor.Threshold(darker, brighter).Some();

            Close(Enumerable.Range(-50, 400).Min(threshold => Errors(threshold)), Errors(found), 1e-10);
            Assert.InRange(found, low, high);
            Assert.True(sensor.Threshold(darker, darker).IsNone);
        });

    [Law(50)]
    public Property A_rounded_normal_has_consistent_masses_tails_and_moments() =>
        ForAll(Generate.Between(-20, 20), Generate.Between(2, 9), (mean, spread) =>
        {
            var counts = new RoundedNormal(new(mean, 0), spread * spread);
            var all = Enumerable.Range(-120, 241);

            Close(mean, all.Sum(count => count * counts.Mass(count)), 0, 1e-10);
            Close(spread * spread + 1.0 / 12, all.Sum(count => Pow(count - mean, 2) * counts.Mass(count)), 1e-10);
            Close(all.Where(count => count < -3).Sum(count => counts.Mass(count)), counts.Below(-3), 1e-10);
            Close(all.Where(count => count >= 4).Sum(count => counts.Mass(count)), counts.AtLeast(4), 1e-10);
        });

    // The false-alarm rate is 1e-6.
    [Fact]
    public void Noisy_counts_are_drawn_from_their_distribution_also_below_zero()
    {
        const int Draws = 20_000;
        var counts = new RoundedNormal(new(1.3, 0), 4);
        var random = new RandomStream(1, 0, 0);
        var observed = new long[30];
        for (var draw = 0; draw < Draws; draw++)
        {
            observed[counts.Sampler().Next(ref random) + 15]++;
        }

        Assert.InRange(
            Inference.GoodnessOfFit(observed, [.. observed.Select((_, bin) => Draws * counts.Mass(bin - 15))]),
            1e-6,
            1
        );
    }

    [Law(100)]
    public Property Branch_metrics_differ_as_the_log_likelihoods_do() =>
        ForAll(Noisy, Fraction.Two(), Generate.Between(-1.5, 1.5), (drawn, fractions, sigmas) =>
        {
            // With many counts, the density at a count is its mass.
            var noise = drawn.InstrumentRms / drawn.FullSignal;
            var sensor = (drawn with { Gain = 1e4 * drawn.Gain }).WithNoise(noise / 100 + 1e-3);
            var one = fractions.Item1;
            var other = one * (1 - fractions.Item2 / 100);
            var counts = sensor.Counts(one, 0);
            var count = (long)(counts.Mean + sigmas * Sqrt(counts.Variance));

            Close(
                counts.LogMass(count) - sensor.Counts(other, 0).LogMass(count),
                sensor.BranchMetric(count, other) - sensor.BranchMetric(count, one),
                1e-4,
                1e-4
            );
            Assert.InRange(sensor.BranchMetric(count, one), 0, 10);
            Assert.Equal(0, sensor.BranchMetric(Sensor.Missing, one));
        });

    [Law(100)]
    public Property Levels_are_equally_many_standard_deviations_apart() =>
        ForAll(Noisy, Generate.Between(0.05, 0.95), Gen.Elements(true, false), (sensor, background, darkens) =>
        {
            var photometry = new Photometry(sensor, background, darkens);
            var full = 0.9 * (darkens ? background : 1 - background);
            double[] switched = [0, .. photometry.LevelsBetween(full, levels: 4), full];
            var spreads = Array.ConvertAll(switched, fraction => Sqrt(photometry.Counts(fraction).Variance));

            Assert.All([1, 2], level => Close(double.Lerp(spreads[0], spreads[3], level / 3.0), spreads[level], 1e-10));
        });

    [Law(100)]
    public Property The_stabilised_mean_rises_by_about_one_for_a_standard_deviation() =>
        ForAll(Noisy, Generate.Between(0.2, 1), (sensor, fraction) =>
        {
            var counts = sensor.Counts(fraction, 0);
            var step = 1e-3 * Sqrt(counts.Variance);
            Assert.InRange(
                (sensor.VarianceStabilised(counts.Mean + step) - sensor.VarianceStabilised(counts.Mean)) / 1e-3,
                0.95,
                2.01
            );
        });

    [Theory]
    [InlineData(101, 0, true)]
    [InlineData(99, 0, false)]
    [InlineData(9, 0.3, false)]
    [InlineData(9, 0.34, true)]
    public void Normal_counts_must_be_many_unless_instrument_noise_dominates(double gain, double noise, bool holds)
    {
        var condition = Assert.Single(
            new NormalSensor(gain, 0).WithNoise(noise).Conditions(brightestFraction: 1, chi: 100)
        );

        Assert.Equal(("many_counts", holds), (condition.Name, condition.Holds));
        Assert.Empty(new PoissonSensor(gain, 0).Conditions(1, 100));
    }

    [Fact]
    public void Nearby_errors_form_one_burst_which_widens_the_confidence_interval()
    {
        int[] sent = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
        int[] read = [0, 2, 1, 0, 0, 3, 0, 0, 0, 0];
        static (long, long, double) Summary(ErrorCount count) => (count.Errors, count.Bits, count.High);

        Assert.Equal(Summary(new(4, 20, inflation: 2.5)), Summary(BitErrors.Count(sent, read, levels: 4, gap: 3)));
        Assert.Equal(Summary(new(4, 20, inflation: 4)), Summary(BitErrors.Count(sent, read, levels: 4, gap: 4)));
        Assert.Equal(Summary(new(0, 20, inflation: 5)), Summary(BitErrors.Count(sent, sent, levels: 4, gap: 5)));
    }

    [Fact]
    public void A_mixture_has_the_moments_and_probabilities_of_its_components()
    {
        CountDistribution[] components = [new Poisson(10), new Poisson(10), new Poisson(400)];
        var mixture = new Mixture(new PoissonSensor(1, 0), [.. components]);

        Close(140, mixture.Mean, 1e-14);
        Close(140 + 2 * 390.0 * 390 / 9, mixture.Variance, 1e-14);
        Assert.Equal(2, mixture.Bins.Length);
        Assert.All([5, 40, 250, 550], low =>
            Close(components.Average(counts => counts.Between(low, low + 9)), mixture.Between(low, low + 9), 1e-9)
        );
    }

    [Theory]
    [InlineData(0, 1, 5, 400)]
    [InlineData(100, 4, 101, 90_000)]
    [InlineData(1000, 900, 1500, 250_000)]
    public void A_threshold_between_very_unequal_variances_is_where_the_brighter_becomes_likelier(
        double darkMean,
        double darkVariance,
        double mean,
        double variance
    )
    {
        var darker = new RoundedNormal(new(darkMean, 0), darkVariance);
        var brighter = new RoundedNormal(new(mean, 0), variance);

        var likelier = Enumerable
            .Range((int)darkMean, 1000)
            .First(count => brighter.LogMass(count) >= darker.LogMass(count));

        Assert.Equal(likelier, RoundedNormal.Threshold(darker, brighter));
    }

    [Fact]
    public void A_range_of_counts_includes_every_component_that_reaches_it_and_close_components_merge_at_their_mean()
    {
        var sensor = new PoissonSensor(1, 0);
        double[] means = [1e4, 1e4 + 0.01, 1e4 + 300, 2e4];
        var mixture = new Mixture(sensor, [.. means.Select(mean => sensor.WithMean(new(mean, 0)))]);

        Close(0.75, mixture.Between(5000, 15_000), 1e-9);
        Assert.Equal(3, mixture.Bins.Length);
        Close(1e4 + 0.005, mixture.Bins[0].Counts.Mean, 1e-12);
    }

    [Fact]
    public void Poisson_levels_a_standard_deviation_apart_are_about_one_apart_after_variance_stabilisation()
    {
        var sensor = new PoissonSensor(1, 0);

        Close(1, sensor.VarianceStabilised(1e6 + 1e3) - sensor.VarianceStabilised(1e6), 0.01);
    }
}
