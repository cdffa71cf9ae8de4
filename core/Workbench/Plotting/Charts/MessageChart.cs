using MediaMod.Core.Reception;
using MediaMod.Core.Studies;
using static MediaMod.Workbench.Plotting.RecordingCurves;

namespace MediaMod.Workbench.Plotting;

/// <summary>Plots a recording with the starts of its frames, and the confidence of its symbols.</summary>
internal static class MessageChart
{
    public static string Of(Trace trace, int levels, IReadOnlyList<ReceiverEvent> events)
    {
        var signal = SignalBetween(trace, trace.Times[0], trace.Times[^1]);
        IEnumerable<(double, double)> StartsOf<T>()
            where T : ReceiverEvent => VerticalLines(events.OfType<T>().Select(frame => frame.Time), signal);

        var curves = Curves.NonEmpty(
            signal,
            Curves.Guide("start of a good frame", Dash.Dashed, StartsOf<FrameReceived>()),
            Curves.Line("start of a lost frame", Colour.Vermilion, StartsOf<FrameLost>())
        );
        var symbols = events.OfType<SymbolReceived>().Select(symbol => (symbol.Time, symbol.Confidence));
        var drawing = Svg.Draw(
            new("The whole recording", Labels.Time, Labels.Signal, curves),
            Confidence(trace, levels, [.. symbols])
        );
        return Svg.Grid([drawing], columns: 1);
    }
}
