using MathNet.Numerics.Statistics;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Detection;

/// <summary>Counts the bit errors of a sequence under the Gray code.</summary>
internal static class BitErrors
{
    /// <summary>
    /// Errors less than <paramref name="gap"/> symbols apart form one burst. Bursts are taken to be independent, so the
    /// variance of the error count is the sum of their squared sizes. Its ratio to the error count is the design effect
    /// (Kish 1965, Survey Sampling). Without errors, the gap is used as that ratio. If the sequence is split into
    /// several batches, the scatter of their counts is a second estimate of the variance, and the larger one counts.
    /// </summary>
    public static ErrorCount Count(
        IReadOnlyList<int> sent,
        IReadOnlyList<int> read,
        int levels,
        int gap,
        int batches = 1
    )
    {
        List<long> bursts = [];
        var inBatches = new double[batches];
        var lastError = 0;
        for (var index = 0; index < sent.Count; index++)
        {
            var wrong = Gray.WrongBits(sent[index], read[index]);
            if (wrong == 0)
            {
                continue;
            }

            if (bursts.Count == 0 || index - lastError >= gap)
            {
                bursts.Add(0);
            }

            bursts[^1] += wrong;
            inBatches[(long)index * batches / sent.Count] += wrong;
            lastError = index;
        }

        var errors = bursts.Sum();
        var varianceByBursts = bursts.Sum(burst => (double)burst * burst);
        var varianceByBatches = batches > 1 ? batches * inBatches.Variance() : 0;
        var varianceInflation = errors == 0 ? gap : Max(varianceByBursts, varianceByBatches) / errors;
        return new(errors, (long)sent.Count * Gray.BitsPerSymbol(levels), varianceInflation);
    }
}
