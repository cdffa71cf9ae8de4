using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;

namespace MediaMod.Core.Numerics;

/// <summary>
/// Removes spikes: a sample far from the median of its window is replaced by that median. This is a Hampel filter
/// (Pearson et al. 2016, "Generalized Hampel filters"), with the scale estimated for each block.
/// </summary>
internal static class HampelFilter
{
    /// <summary>A spike's deviation from its median is more than this multiple of the block's scale.</summary>
    private const double ScaleFactor = 5;

    /// <summary>A spike also exceeds this multiple of the local range, so a sharp pulse keeps its peak.</summary>
    private const double RangeFactor = 2;

    /// <summary>The noise may change along a recording, so it is measured in blocks of this many samples.</summary>
    private const int BlockLength = 512;

    /// <param name="signal">The samples. A signal shorter than one window is returned unchanged.</param>
    /// <param name="halfWidth">The window's half-width in samples, which is also the longest run of spikes.</param>
    /// <param name="maxSpikePercent">The largest percentage of spikes. The other samples set the scale.</param>
    public static double[] Apply(double[] signal, int halfWidth, int maxSpikePercent = 10)
    {
        double[] cleaned = [.. signal];
        for (var start = 0; start < signal.Length && signal.Length > 2 * halfWidth; start += BlockLength)
        {
            var first = Max(0, Min(start, signal.Length - BlockLength));
            CleanBlock(
                signal,
                halfWidth,
                maxSpikePercent,
                first,
                cleaned.AsSpan(first, Min(BlockLength, signal.Length))
            );
        }

        return cleaned;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CleanBlock(double[] signal, int halfWidth, int maxSpikePercent, int first, Span<double> cleaned)
    {
        Span<double> medians = stackalloc double[cleaned.Length];
        Span<double> ranges = stackalloc double[cleaned.Length];
        var deviations = new double[cleaned.Length];
        Span<double> window = stackalloc double[2 * halfWidth + 1];
        var lastStart = signal.Length - window.Length;
        var start = Clamp(first - halfWidth, 0, lastStart);
        signal.AsSpan(start, window.Length).CopyTo(window);
        window.Sort();
        for (var i = 0; i < cleaned.Length; i++)
        {
            // At the signal's ends the window stands still.
            if (start < Min(first + i - halfWidth, lastStart))
            {
                Replace(window, leaving: signal[start], entering: signal[start + window.Length]);
                start++;
            }

            medians[i] = window[halfWidth];
            deviations[i] = Abs(signal[first + i] - medians[i]);

            // Spikes lie on the sample's side of the median, so the range is taken on the other side.
            ranges[i] = signal[first + i] > medians[i] ? medians[i] - window[0] : window[^1] - medians[i];
        }

        var ordinarySamples = deviations.Length * (100 - maxSpikePercent) / 100;
        var scale = ArrayStatistics.OrderStatisticInplace(deviations, order: ordinarySamples + 1);
        for (var i = 0; i < cleaned.Length; i++)
        {
            var isSpike = Abs(signal[first + i] - medians[i]) > Max(ScaleFactor * scale, RangeFactor * ranges[i]);
            cleaned[i] = isSpike ? medians[i] : signal[first + i];
        }
    }

    /// <summary>Replaces one value of a sorted window, which stays sorted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Replace(Span<double> sorted, double leaving, double entering)
    {
        var gap = 0;
        while (gap + 1 < sorted.Length && sorted[gap] < leaving)
        {
            gap++;
        }

        for (; gap > 0 && sorted[gap - 1] > entering; gap--)
        {
            sorted[gap] = sorted[gap - 1];
        }

        for (; gap + 1 < sorted.Length && sorted[gap + 1] < entering; gap++)
        {
            sorted[gap] = sorted[gap + 1];
        }

        sorted[gap] = entering;
    }
}
