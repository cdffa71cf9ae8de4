using MediaMod.Core.Studies;

namespace MediaMod.Workbench.Plotting;

/// <summary>A decided symbol, with the time in s at which it starts and the symbol that was sent, if that is known.</summary>
internal readonly record struct PlottedSymbol(double Start, int Decision, double Confidence, int? Sent = null)
{
    public bool IsError => Sent is { } sent && sent != Decision;

    public double Middle(double interval) => Start + interval / 2;
}

/// <summary>The curves that every chart of a decoded recording has. They are decimated, so the file's size is bounded.</summary>
internal static class RecordingCurves
{
    private const int MaxSignalBins = 700;
    private const int MaxConfidenceBins = 300;

    /// <summary>More decisions than these could not be told apart on a screen.</summary>
    private const int MaxDecisions = 120;

    /// <summary>More boundaries than these would hide the signal.</summary>
    private const int MaxBoundaries = 45;

    public static Extent WholeOf(Trace trace) => new(trace.Times[0], trace.Times[^1]);

    public static Figure RecordingOf(params Curve[] curves) =>
        new("The whole recording", Labels.Time, Labels.Signal, Curves.NonEmpty(curves));

    /// <summary>The confidences over time, with any marks. A guide at the level of chance spans the shown times.</summary>
    public static Figure Confidence(
        Extent shown,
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
            Curves.Guide("", Dash.Dotted, [(shown.From, chance), (shown.To, chance)]),
        ]);
        return new("", Labels.Time, new("confidence", "Confidence", AxisScale.Linear), curves);
    }

    /// <summary>Each decision in the middle of its interval, and the sent symbol where it differs.</summary>
    public static Figure Decisions(PlottedSymbol[] symbols, double interval)
    {
        var decided = symbols.Select(symbol => (symbol.Middle(interval), (double)symbol.Decision));
        var sent = symbols
            .Where(symbol => symbol.IsError)
            .Select(symbol => (symbol.Middle(interval), symbol.Sent ?? 0.0));
        var curves = Curves.NonEmpty(
            Curves.Circles("decision", Colour.Black, decided),
            Curves.Errors("sent, where misread", sent)
        );
        return new("", Labels.Time, new("decision", "Symbol", AxisScale.Linear), curves);
    }

    public static Curve Boundaries(PlottedSymbol[] symbols, double interval, Curve signal)
    {
        double[] times = [.. symbols.Select(symbol => symbol.Start), symbols[^1].Start + interval];
        return Curves.Guide("symbol boundaries", Dash.Dotted, VerticalLines(times, signal));
    }

    /// <summary>A recording above its confidences. Once few enough symbols are shown, their decisions lie between.</summary>
    public static FigureChart WithDecisions(Figure recording, Figure confidence, PlottedSymbol[] shown, double interval)
    {
        if (shown.Length is 0 or > MaxDecisions || recording.Curves is not [var signal, ..])
        {
            return new(recording, confidence);
        }

        Curve[] boundaries = shown.Length <= MaxBoundaries ? [Boundaries(shown, interval, signal)] : [];
        var bounded = recording with { Curves = [.. boundaries, .. recording.Curves] };
        return new(bounded, Decisions(shown, interval), confidence);
    }

    /// <summary>At each time, a line spans the range of the signal. A NaN separates it from the next.</summary>
    public static IEnumerable<(double, double)> VerticalLines(double[] times, Curve signal)
    {
        var values = signal.Points.Select(point => point.Y).DefaultIfEmpty(0).ToArray();
        var lowest = values.Min();
        var highest = values.Max();
        return times.SelectMany(time => new[] { (time, lowest), (time, highest), (time, double.NaN) });
    }

    /// <summary>
    /// Uses min-max decimation: each bin keeps its two extreme samples, so no pulse is averaged away.
    /// </summary>
    public static Curve SignalIn(Trace trace, Extent times)
    {
        double SignalAt(int sample) => trace.Signal[sample];
        IEnumerable<int> Extremes(int[] bin) => new[] { bin.MinBy(SignalAt), bin.MaxBy(SignalAt) }.Distinct().Order();

        var samples = Enumerable.Range(0, trace.Times.Length);
        int[] inside = [.. samples.Where(sample => times.Contains(trace.Times[sample]))];
        var shown = inside.Chunk(1 + inside.Length / MaxSignalBins).SelectMany(Extremes);
        return Curves.Line("recording", Colour.Blue, shown.Select(sample => (trace.Times[sample], SignalAt(sample))));
    }
}
