using MediaMod.Core.Reception;

namespace MediaMod.Core.Studies;

/// <summary>
/// The clock of known symbols in a trace, found without a model of their pulse. The signal's steps are cross-correlated
/// with the symbols, for every start and interval. Unlike the receiver's search for a pilot, this also works for a pulse
/// that only repeats.
/// </summary>
/// <param name="EdgeTime">When the steeper edge of a pulse in the first symbol passes RX, on the trace's clock.</param>
/// <param name="Interval">The time from one symbol to the next.</param>
/// <param name="EdgeDuration">About how long that edge lasts.</param>
/// <param name="Score">The correlation there.</param>
internal sealed record StreamTiming(double EdgeTime, double Interval, double EdgeDuration, double Score)
{
    /// <summary>The whole range of starts and intervals is searched with this many symbols from the first pulse on.</summary>
    private const int InitialSymbols = 400;

    /// <summary>Each later search has this many times the symbols of the one before.</summary>
    private const int Growth = 4;

    /// <summary>The whole range is searched only with edges that take fewer additions than this.</summary>
    private const double MaxWork = 5e8;

    /// <summary>The shortest edge that is tried, as a fraction of the interval.</summary>
    private const double ShortestEdge = 1.0 / 256;

    /// <summary>A trace is divided into at most this many edges, which limits the memory.</summary>
    private const double MaxEdges = 2e5;

    /// <summary>The symbols must hold a pulse. The result's times are in s.</summary>
    public static StreamTiming Find(Trace trace, int[] symbols, double interval)
    {
        var recording = new NormalisedRecording(trace, interval);
        StepCorrelator[] correlators =
        [
            .. EdgeDurations(recording.Trace).Select(edge => new StepCorrelator(recording.Trace, edge, symbols)),
        ];

        var count = Min(symbols.Length, Array.FindIndex(symbols, symbol => symbol != 0) + InitialSymbols);
        var everywhere = WholeRange(recording.Trace, symbols);
        var affordable = correlators.Where(
            (correlator, index) => index == 0 || correlator.Work(everywhere, count) < MaxWork
        );
        var best = BestOf(affordable, everywhere, count);

        // Each further search is near the last result, and may use shorter edges.
        do
        {
            var near = best.Neighbourhood(count);
            var shortest = best.EdgeDuration / Growth;
            count = Min(symbols.Length, Growth * count);
            best = BestOf(correlators.Where(correlator => correlator.EdgeDuration >= shortest), near, count);
        } while (count < symbols.Length);

        best = correlators.First(correlator => correlator.EdgeDuration == best.EdgeDuration).AtBestShift(best);
        return new(
            recording.ToSeconds(best.EdgeTime),
            best.Interval * interval,
            best.EdgeDuration * interval,
            best.Score
        );
    }

    /// <summary>Half an interval, and its halves down to the shortest that the trace shows.</summary>
    private static IEnumerable<double> EdgeDurations(Trace trace)
    {
        var shortest = Numerics.Extremes.Maximum(ShortestEdge, trace.MedianSpacing, trace.Span / MaxEdges);
        return Enumerable.Range(1, (int)Max(1, -Log2(shortest))).Select(halvings => ScaleB(1, -halvings));
    }

    /// <summary>The last pulse must lie within the trace, if the clock runs at its fastest.</summary>
    private static TimingRange WholeRange(Trace trace, int[] symbols)
    {
        var lastPulse = Array.FindLastIndex(symbols, symbol => symbol != 0);
        var latest = Max(1, trace.Span - lastPulse * (1 - Frame.ClockTolerance));
        return new(EdgeTime: (-1, latest), Interval: (1 - Frame.ClockTolerance, 1 + Frame.ClockTolerance));
    }

    private static StreamTiming BestOf(IEnumerable<StepCorrelator> correlators, TimingRange range, int count) =>
        correlators.Select(correlator => correlator.Best(range, count)).MaxBy(found => found.Score)!;

    /// <summary>The timings that move neither end of a number of symbols by more than an edge.</summary>
    private TimingRange Neighbourhood(int count)
    {
        var ofInterval = 2 * EdgeDuration / count;
        return new((EdgeTime - EdgeDuration, EdgeTime + EdgeDuration), (Interval - ofInterval, Interval + ofInterval));
    }
}
