using MediaMod.Core.Links;

namespace MediaMod.Core.Simulation;

/// <summary>Histogram bins that follow from the model alone, so that every shard has the same, and memory is fixed.</summary>
internal static class Bins
{
    private const int MaxBins = 1000;

    /// <summary>Single counts where they fit; else even bins under each symbol's distribution. Each threshold is an edge.</summary>
    public static ImmutableArray<long> EdgesFor(LinkReport link)
    {
        var spans = link
            .Mixtures.Select(mixture =>
                (
                    Low: Max(0, mixture.Min(counts => counts.Centre - (long)(7 * Sqrt(counts.Variance)))),
                    High: mixture.Max(counts => counts.Centre + (long)(7 * Sqrt(counts.Variance)) + 12)
                )
            )
            .ToArray();
        var (low, high) = (spans.Min(span => span.Low), spans.Max(span => span.High));
        var room = MaxBins - 1 - link.Detector.Thresholds.Length;
        var overlap = spans.Sum(span => (double)span.High - span.Low) > high - low;
        var edges =
            overlap || high - low < room - 1
                ? Even(low, high, room)
                : spans.SelectMany(span => Even(span.Low, span.High, room / spans.Length));
        return [.. edges.Append(0).Concat(link.Detector.Thresholds).Distinct().Order()];
    }

    public static int IndexOf(ReadOnlySpan<long> edges, long count) =>
        count < edges.Length && edges[(int)count] == count ? (int)count
        : edges.BinarySearch(count) is var found && found >= 0 ? found
        : ~found - 1;

    private static IEnumerable<long> Even(long low, long high, int most)
    {
        var width = (high - low) / (most - 1) + 1;
        return Enumerable.Range(0, (int)((high - low) / width) + 2).Select(bin => low + bin * width);
    }
}
