using MediaMod.Core.Detection;
using MediaMod.Core.Numerics;
using MediaMod.Core.Statistics;

namespace MediaMod.Properties.Detection;

public class ThresholdLaws
{
    private static readonly Gen<(CountDistribution Dark, CountDistribution Bright, LikelihoodRatio Ratio)> Pair =
        Gen.OneOf(
            from n in Gen.Choose(1, 60)
            from p in Generate.Between(0, 0.999)
            from fraction in Generate.Decades(1e-3, 0.9999)
            let pair = (
                Dark: new Binomial(n, Probability.Of(p)),
                Bright: new Binomial(n, Probability.Of(p + fraction * (1 - p)))
            )
            select (
                (CountDistribution)pair.Dark,
                (CountDistribution)pair.Bright,
                LikelihoodRatio.Of(
                    n,
                    BinomialLikelihood<Scalar>.Of(
                        pair.Dark.Success.AsScalar,
                        pair.Bright.Success.AsScalar,
                        fraction * (1 - p)
                    )
                )
            ),
            from mean in Generate.Decades(1e-6, 20)
            from gain in Generate.Decades(1e-3, 30)
            select (
                (CountDistribution)new Poisson(mean),
                (CountDistribution)new Poisson(mean, gain),
                LikelihoodRatio.Of(new Poisson(mean), new Poisson(mean, gain))
            )
        );

    [Law(100)]
    public Property The_likelihood_ratio_is_the_ratio_of_the_masses_and_rises_with_the_count() => ForAll(Pair, pair =>
        {
            for (var count = 0; count <= Largest(pair.Dark); count++)
            {
                Close(pair.Bright.LogMass(count) - pair.Dark.LogMass(count), pair.Ratio.Log(count), 1e-7, 1e-7);
                Assert.True(count == 0 || pair.Ratio.Log(count) > pair.Ratio.Log(count - 1));
            }
        });

    [Law(100)]
    public Property The_threshold_rule_is_the_maximum_likelihood_rule() => ForAll(Pair, pair =>
        {
            var detector = new ThresholdDetector(2, [pair.Ratio.Threshold!.Value], pulseDarkens: false);
            for (var count = 0; count <= Largest(pair.Dark); count++)
            {
                Assert.Equal(pair.Ratio.FavoursBrighter(count), detector.Decide(count) == 1);
            }
        });

    [Law(100)]
    public Property No_other_threshold_gives_a_lower_BER() => ForAll(Pair, pair =>
        {
            double[] dark = [.. Enumerable.Range(0, 200).Select(count => pair.Dark.Mass(count))];
            double[] bright = [.. Enumerable.Range(0, 200).Select(count => pair.Bright.Mass(count))];
            double Ber(int threshold) => (bright[..threshold].Sum() + dark[threshold..].Sum()) / 2;
            var detector = new ThresholdDetector(2, [pair.Ratio.Threshold!.Value], pulseDarkens: false);
            Close(
                Enumerable.Range(0, 62).Min(Ber),
                Exp(ErrorRates.LogBer(detector, [new(pair.Dark), new(pair.Bright)])),
                1e-11
            );
        });

    [Law(100)]
    public Property The_BER_of_several_levels_counts_the_wrong_bits_of_every_count() =>
        ForAll(Gen.Elements(2, 4, 8), Gen.Choose(1, 9).ArrayOf(7), Gen.Elements(true, false), (levels, gaps, darkens) =>
        {
            var detector = new ThresholdDetector(
                levels,
                [.. Enumerable.Range(1, levels - 1).Select(rank => (long)gaps[..rank].Sum())],
                darkens
            );
            CountDistribution[] counts =
            [
                .. Enumerable
                    .Range(0, levels)
                    .Select(symbol => new Poisson(gaps[..detector.RankOf(symbol)].Sum() + 0.5)),
            ];
            var wrongBits = Enumerable
                .Range(0, levels)
                .Sum(symbol =>
                    Enumerable
                        .Range(0, 300)
                        .Sum(count => counts[symbol].Mass(count) * Gray.WrongBits(symbol, detector.Decide(count)))
                );
            Close(
                wrongBits / levels / Log2(levels),
                Exp(ErrorRates.LogBer(detector, [.. counts.Select(each => new Mixture(each))])),
                1e-12
            );
        });

    [Fact]
    public void Neighbouring_levels_differ_by_one_bit()
    {
        Assert.Equal([0, 1, 3, 2, 6, 7, 5, 4], Enumerable.Range(0, 8).Select(Gray.BitsOf));
        Assert.Equal(Enumerable.Range(0, 8), Enumerable.Range(0, 8).Select(Gray.BitsOf).Select(Gray.SymbolOf));
    }

    [Fact]
    public void Certain_and_impossible_photons_have_their_own_thresholds()
    {
        static LikelihoodRatio Ratio(double darker, double brighter) =>
            LikelihoodRatio.Of(
                trials: 9,
                BinomialLikelihood<Scalar>.Of(
                    Probability<Scalar>.Of(darker),
                    Probability<Scalar>.Of(brighter),
                    brighter - darker
                )
            );

        LikelihoodRatio[] ratios = [Ratio(0, 0.5), Ratio(0.5, 1), Ratio(0, 1), Ratio(0.5, 0.5)];
        Assert.Equal([1, 9, 1, null], ratios.Select(ratio => ratio.Threshold));
        Assert.Equal(
            [0, double.NegativeInfinity, 0, double.PositiveInfinity, 0],
            new long[] { -1, 0, 4, 9, 10 }.Select(Ratio(0, 1).Log)
        );
        Assert.Equal([0, 0], new long[] { -1, 10 }.Select(Ratio(0.5, 0.75).Log));
        Assert.True(Ratio(0.5, 0.5).FavoursBrighter(3));
        Assert.Null(LikelihoodRatio.Of(new Poisson(3), new Poisson(3)).Threshold);
        Assert.Equal(0, new ThresholdDetector(2, [], pulseDarkens: true).Decide(5));
    }

    private static long Largest(CountDistribution counts) => (counts as Binomial)?.Trials ?? 80;
}
