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
        var symbols = events.OfType<SymbolReceived>().Select(symbol => (symbol.Time, symbol.Confidence));

        // A long recording fills its panel, so the frames are marked in the other.
        IEnumerable<(double, double)> StartsOf<T>()
            where T : ReceiverEvent => events.OfType<T>().Select(frame => (frame.Time, 1.0));
        var good = Curves.Circles("start of a good frame", Colour.Black, StartsOf<FrameReceived>());
        var lost = Curves.Errors("start of a lost frame", StartsOf<FrameLost>());

        var drawing = Svg.Draw(
            new("The whole recording", Labels.Time, Labels.Signal, [signal]),
            Confidence(trace, levels, [.. symbols], good, lost)
        );
        return Svg.Grid([drawing], columns: 1);
    }
}
