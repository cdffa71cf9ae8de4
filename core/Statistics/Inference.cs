using MathNet.Numerics;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Statistics;

/// <summary>What counted events say about the probabilities behind them.</summary>
internal static class Inference
{
    private const double TailOfInterval = 0.025;
    private const double LeastExpected = 10;

    /// <summary>The exact two-sided 95 % interval of Clopper and Pearson.</summary>
    public static (double Low, double High) Interval(long hits, long trials)
    {
        Binomial At(double p) => new(trials, Probability.Of(p));
        return (
            hits == 0 ? 0 : Search.Boundary(p => At(p).AtLeast(hits) >= TailOfInterval, 0, 1, 1e-14).Holds,
            hits == trials ? 1 : Search.Boundary(p => At(p).Below(hits + 1) <= TailOfInterval, 0, 1, 1e-14).Holds
        );
    }

    /// <summary>The p-value of Pearson's chi-square test, with neighbouring bins pooled until each expects ten.</summary>
    public static double GoodnessOfFit(ReadOnlySpan<long> observed, ReadOnlySpan<double> expected)
    {
        List<(double Observed, double Expected)> pools = [(0, 0)];
        var (total, likeliest) = (0L, 0);
        for (var bin = 0; bin < observed.Length; bin++)
        {
            if (pools[^1].Expected >= LeastExpected)
            {
                pools.Add((0, 0));
            }

            pools[^1] = (pools[^1].Observed + observed[bin], pools[^1].Expected + expected[bin]);
            (total, likeliest) = (total + observed[bin], expected[bin] > expected[likeliest] ? bin : likeliest);
        }

        if (pools is [.., var before, { Expected: < LeastExpected } last])
        {
            pools[^2] = (before.Observed + last.Observed, before.Expected + last.Expected);
            pools.RemoveAt(pools.Count - 1);
        }

        if (pools.Count > 1)
        {
            return SpecialFunctions.GammaUpperRegularized(
                (pools.Count - 1) / 2.0,
                pools.Sum(pool => Pow(pool.Observed - pool.Expected, 2) / pool.Expected) / 2
            );
        }

        // One pool could never reject. The exact test of the likeliest bin's count can.
        return TwoSidedPValue(
            new Binomial(total, Probability.Of(Min(1, expected[likeliest] / Max(1, total)))),
            observed[likeliest]
        );
    }

    public static double TwoSidedPValue(CountDistribution counts, long observed) =>
        Min(1, 2 * Min(counts.AtLeast(observed), counts.Below(observed + 1)));
}
