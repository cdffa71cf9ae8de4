using MediaMod.Core.Studies;

namespace MediaMod.Workbench.Plotting;

/// <summary>The curves that every chart of a decoded recording has. They are decimated, so the file's size is bounded.</summary>
internal static class RecordingCurves
{
    private const int MaxSignalBins = 700;
    private const int MaxConfidenceBins = 300;

    /// <summary>The confidences over time, with any marks. A guide at the level of chance spans the recording.</summary>
    public static Figure Confidence(
        Trace trace,
        int levels,
        (double Time, double Confidence)[] symbols,
        params Curve[] marks
    )
    {
        var bins = symbols.Chunk(1 + symbols.Length / MaxConfidenceBins);
        var minima = bins.Select(bin => bin.MinBy(symbol => symbol.Confidence));
        var chance = 1.0 / levels;
        var curves = Curves.NonEmpty([
            Curves.Line("lowest confidence nearby", Colour.Green, minima),
            .. marks,
            Curves.Guide("", Dash.Dotted, [(trace.Times[0], chance), (trace.Times[^1], chance)]),
        ]);
        return new("", Labels.Time, new("confidence", "Confidence", AxisScale.Linear), curves);
    }

    /// <summary>
    /// Uses min-max decimation: each bin keeps its two extreme samples, so no pulse is averaged away.
    /// </summary>
    public static Curve SignalBetween(Trace trace, double from, double to)
    {
        double SignalAt(int sample) => trace.Signal[sample];
        IEnumerable<int> Extremes(int[] bin) => new[] { bin.MinBy(SignalAt), bin.MaxBy(SignalAt) }.Distinct().Order();

        var samples = Enumerable.Range(0, trace.Times.Length);
        int[] inside = [.. samples.Where(sample => trace.Times[sample] >= from && trace.Times[sample] <= to)];
        var shown = inside.Chunk(1 + inside.Length / MaxSignalBins).SelectMany(Extremes);
        return Curves.Line("recording", Colour.Blue, shown.Select(sample => (trace.Times[sample], SignalAt(sample))));
    }
}
