using MediaMod.Core.Numerics;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Detection;

/// <summary>The error probabilities of a threshold detector (Section V-B), as natural logarithms.</summary>
internal static class ErrorRates
{
    /// <summary>The logarithm of the error rate of a guess.</summary>
    public const double LogOfHalf = -Elementary.Ln2;

    /// <summary>The paper's BER (Section V-B): the mean of the false-alarm and the miss probability.</summary>
    public static T LogBer<T>(in T logFalseAlarm, in T logMiss)
        where T : struct, IReal<T> => Min(LogOfHalf, Elementary.LogSum(logFalseAlarm, logMiss) + LogOfHalf);

    /// <summary>The expected fraction of a symbol's bits that are misread, given the distribution of its count.</summary>
    public static double LogErrorRate(ThresholdDetector detector, int symbol, CountDistribution counts)
    {
        var thresholds = detector.Thresholds;
        if (thresholds.IsEmpty)
        {
            return LogOfHalf;
        }

        var rank = detector.RankOf(symbol);
        if (thresholds.Length == 1)
        {
            return rank == 0 ? counts.LogAtLeast(thresholds[0]) : counts.LogBelow(thresholds[0]);
        }

        var readTooBright = LogWrongBits(thresholds, rank, counts, direction: +1);
        var readTooDark = LogWrongBits(thresholds, rank, counts, direction: -1);
        return Elementary.LogSum(readTooBright, readTooDark) - Log(Gray.BitsPerSymbol(detector.Levels));
    }

    /// <summary>The BER of equally likely symbols, averaged over all components of each symbol's mixture.</summary>
    public static double LogBer(ThresholdDetector detector, ImmutableArray<Mixture> mixtures)
    {
        var sum = double.NegativeInfinity;
        for (var symbol = 0; symbol < mixtures.Length; symbol++)
        {
            var components = mixtures[symbol].Components;
            foreach (var identical in components.GroupBy(counts => counts.PreciseMean))
            {
                var logWeight = Log((double)identical.Count() / components.Length);
                sum = Elementary.LogSum(sum, LogErrorRate(detector, symbol, identical.First()) + logWeight);
            }
        }

        return Min(sum - Log(mixtures.Length), LogOfHalf);
    }

    /// <summary>
    /// The expected number of bit errors from counts on one side of the right level. Each threshold that a count crosses
    /// adds or removes one bit error. The sum is scaled by its largest term, the nearest tail, to avoid underflow.
    /// </summary>
    private static double LogWrongBits(
        ImmutableArray<long> thresholds,
        int rank,
        CountDistribution counts,
        int direction
    )
    {
        var nearestTail = double.NegativeInfinity;
        var scaledSum = 0.0;
        for (var read = rank + direction; read >= 0 && read <= thresholds.Length; read += direction)
        {
            var tail = direction > 0 ? counts.LogAtLeast(thresholds[read - 1]) : counts.LogBelow(thresholds[read]);
            if (double.IsNegativeInfinity(tail))
            {
                continue;
            }

            nearestTail = Max(nearestTail, tail);
            var flipped = Gray.WrongBits(rank, read) - Gray.WrongBits(rank, read - direction);
            scaledSum += flipped * Exp(tail - nearestTail);
        }

        return nearestTail + Log(scaledSum);
    }
}
