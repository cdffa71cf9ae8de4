using MediaMod.Core.Numerics;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Detection;

/// <summary>The fixed thresholds with the lowest bit error rate, where each symbol's count is a mixture of Poisson distributions.</summary>
internal static class Thresholds
{
    /// <summary>Means closer than this many standard deviations are searched as one.</summary>
    private const double Pooling = 0.02;

    public static ThresholdDetector Optimal(
        ImmutableArray<ImmutableArray<CountDistribution>> mixtures,
        bool pulseDarkens
    )
    {
        var levels = mixtures.Length;
        var byRank = pulseDarkens ? [.. mixtures.Reverse()] : mixtures;
        if (byRank is [[Poisson darker], [Poisson brighter]])
        {
            return new(levels, LikelihoodRatio.Of(darker, brighter).Threshold is { } only ? [only] : [], pulseDarkens);
        }

        var pools = byRank.Select(Pooled).ToArray();
        if (pools.Max(pool => pool[^1].Counts.Mean) == pools.Min(pool => pool[0].Counts.Mean))
        {
            return new(levels, [], pulseDarkens);
        }

        // The error rate is a sum with one term for each threshold, so each is found by itself.
        var thresholds = new long[levels - 1];
        for (var upper = 1; upper < levels; upper++)
        {
            var (below, above) = (pools[upper - 1], pools[upper]);
            var low = Max(
                upper > 1 ? thresholds[upper - 2] : 1,
                Floor(Min(below[0].Counts.Mean, above[0].Counts.Mean)) - 1
            );
            var high = Max(low, Ceiling(Max(below[^1].Counts.Mean, above[^1].Counts.Mean)) + 1);
            var grid = Search.Merged(
                Search
                    .Linear(low, high, 25)
                    .Append(Clamp((below[^1].Counts.Mean + above[0].Counts.Mean) / 2, low, high))
            );
            thresholds[upper - 1] = (long)
                Search.WholeMinimum(threshold => Cost(pools, upper, (long)threshold), grid, dips: 2).At;
        }

        return new(levels, [.. thresholds], pulseDarkens);
    }

    /// <summary>The bit error rate, from every distribution of the mixtures.</summary>
    public static double LogBer(ThresholdDetector detector, ImmutableArray<ImmutableArray<CountDistribution>> mixtures)
    {
        var sum = double.NegativeInfinity;
        for (var symbol = 0; symbol < mixtures.Length; symbol++)
        {
            foreach (var equals in mixtures[symbol].GroupBy(counts => counts.PreciseMean))
            {
                sum = Elementary.LogSum(
                    sum,
                    ErrorRates.LogOfSymbol(detector, symbol, equals.First())
                        + Log((double)equals.Count() / mixtures[symbol].Length)
                );
            }
        }

        return Min(sum - Log(mixtures.Length), -Elementary.Ln2);
    }

    /// <summary>A mixture of Poisson distributions as fewer, in rising order.</summary>
    public static (Poisson Counts, double LogWeight)[] Pooled(ImmutableArray<CountDistribution> mixture) =>
        [
            .. mixture
                .GroupBy(counts => Floor(2 * Sqrt(counts.Mean) / Pooling + Log(counts.Mean + 1e-300) / Pooling))
                .OrderBy(pool => pool.Key)
                .Select(pool =>
                    (new Poisson(pool.Average(counts => counts.Mean)), Log((double)pool.Count() / mixture.Length))
                ),
        ];

    /// <summary>Something that rises with one threshold's term of the error rate: its logarithm, where it is positive.</summary>
    private static double Cost((Poisson Counts, double LogWeight)[][] pools, int upper, long threshold)
    {
        const double Negligible = 30;
        var (gained, undone) = (double.NegativeInfinity, double.NegativeInfinity);
        foreach (var rank in Enumerable.Range(0, pools.Length).OrderBy(rank => Abs(rank - upper + 0.5)))
        {
            // Crossing the threshold flips one bit: to wrong, or for a distant symbol perhaps back to right.
            var isBelow = rank < upper;
            var flipsToWrong = Gray.WrongBits(rank, upper) > Gray.WrongBits(rank, upper - 1) == isBelow;
            for (var i = 0; i < pools[rank].Length; i++)
            {
                var (counts, logWeight) = pools[rank][isBelow ? ^(i + 1) : i];
                var beyond =
                    (isBelow ? counts.Mean - threshold : threshold - counts.Mean) / Sqrt(counts.Mean + threshold);
                var tail =
                    beyond > 8 ? 0
                    : isBelow ? counts.LogAtLeast(threshold)
                    : counts.LogBelow(threshold);
                if (tail < gained - Negligible)
                {
                    break;
                }

                ref var sum = ref flipsToWrong ? ref gained : ref undone;
                sum = Elementary.LogSum(sum, tail + logWeight);
            }
        }

        return undone < gained
            ? gained + Elementary.Log1P(-Exp(undone - gained))
            : -1e300 * (1 + Exp(undone) - Exp(gained));
    }
}
