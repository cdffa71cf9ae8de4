using MediaMod.Core.Numerics;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Detection;

/// <summary>Error probabilities of a threshold detector (Section V-B), as natural logarithms: each tail is computed, none subtracted.</summary>
internal static class ErrorRates
{
    /// <summary>The expected share of a symbol's bits that are misread, when its count has a given distribution.</summary>
    public static double LogOfSymbol(ThresholdDetector detector, int symbol, CountDistribution counts)
    {
        var thresholds = detector.Thresholds;
        if (thresholds.IsEmpty)
        {
            return -Elementary.Ln2;
        }

        var rank = detector.RankOf(symbol);
        if (thresholds.Length == 1)
        {
            return rank == 0 ? counts.LogAtLeast(thresholds[0]) : counts.LogBelow(thresholds[0]);
        }

        return Elementary.LogSum(Side(+1), Side(-1)) - Log(Gray.BitsPerSymbol(detector.Levels));

        // Each threshold crossed flips one bit, to wrong or back to right. The nearest tail is the largest, and sets the scale.
        double Side(int direction)
        {
            var (nearest, sum) = (double.NegativeInfinity, 0.0);
            for (var read = rank + direction; read >= 0 && read < detector.Levels; read += direction)
            {
                var tail = direction > 0 ? counts.LogAtLeast(thresholds[read - 1]) : counts.LogBelow(thresholds[read]);
                nearest = Max(nearest, tail);
                var flipped = Gray.WrongBits(rank, read) - Gray.WrongBits(rank, read - direction);
                sum += double.IsNegativeInfinity(tail) ? 0 : flipped * Exp(tail - nearest);
            }

            return nearest + Log(sum);
        }
    }

    /// <summary>The bit error rate of equally likely symbols, each with its own distribution.</summary>
    public static double LogBer(ThresholdDetector detector, ReadOnlySpan<CountDistribution> counts)
    {
        var sum = LogOfSymbol(detector, 0, counts[0]);
        for (var symbol = 1; symbol < counts.Length; symbol++)
        {
            sum = Elementary.LogSum(sum, LogOfSymbol(detector, symbol, counts[symbol]));
        }

        return Min(sum - Gray.BitsPerSymbol(counts.Length) * Elementary.Ln2, -Elementary.Ln2);
    }
}
