using MediaMod.Core.Reception;
using MediaMod.Core.Studies;
using static MediaMod.Workbench.Plotting.RecordingCurves;

namespace MediaMod.Workbench.Plotting;

/// <summary>Plots a recording with the starts of its frames, and the confidence of its symbols.</summary>
internal sealed class MessageChart(Trace trace, double interval, int levels, IReadOnlyList<ReceiverEvent> events)
    : Chart
{
    private IEnumerable<PlottedSymbol> Symbols =>
        events
            .OfType<SymbolReceived>()
            .Select(symbol => new PlottedSymbol(symbol.Time, symbol.Decision, symbol.Confidence));

    public override string ToSvg()
    {
        var whole = WholeOf(trace);
        var drawing = Svg.Draw(RecordingOf(SignalIn(trace, whole)), ConfidenceAndFrames(whole, Symbols));
        return Svg.Grid([drawing], columns: 1);
    }

    public override PlotLayout LayOut(Viewport viewport)
    {
        var times = viewport.Zoom ?? WholeOf(trace);
        PlottedSymbol[] shown = [.. Symbols.Where(symbol => times.Contains(symbol.Middle(interval)))];
        var confidence = ConfidenceAndFrames(times, Symbols.Where(symbol => times.Contains(symbol.Start)));
        var chart = WithDecisions(RecordingOf(SignalIn(trace, times)), confidence, shown, interval);
        return chart.LayOut(viewport with { Zoom = times });
    }

    /// <summary>A long recording fills its panel, so the frames are marked in this one.</summary>
    private Figure ConfidenceAndFrames(Extent times, IEnumerable<PlottedSymbol> symbols)
    {
        IEnumerable<(double, double)> StartsOf<T>()
            where T : ReceiverEvent => events.OfType<T>().Select(frame => (frame.Time, 1.0));

        var good = Curves.Circles("start of a good frame", Colour.Black, StartsOf<FrameReceived>());
        var lost = Curves.Errors("start of a lost frame", StartsOf<FrameLost>());
        return Confidence(times, levels, [.. symbols.Select(symbol => (symbol.Start, symbol.Confidence))], good, lost);
    }
}
