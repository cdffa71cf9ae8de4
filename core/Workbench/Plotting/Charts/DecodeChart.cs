using MediaMod.Core.Reception;
using MediaMod.Core.Studies;
using static MediaMod.Workbench.Plotting.RecordingCurves;

namespace MediaMod.Workbench.Plotting;

/// <summary>Plots a decoded recording: an overview, a close-up of some symbols, and the estimated pulse response.</summary>
internal sealed class DecodeChart(Trace trace, Decoding decoding, int[]? sent) : Chart
{
    private const int MaxErrorMarkers = 200;
    private const int CloseUpSymbols = 40;

    private readonly PlottedSymbol[] _symbols =
    [
        .. decoding.Symbols.Select(
            (symbol, index) => new PlottedSymbol(symbol.Time, symbol.Decision, symbol.Confidence, sent?[index])
        ),
    ];

    private int PilotLength => decoding.Frame.Pilot.Count;

    private PlottedSymbol[] Payload => _symbols[PilotLength..];

    public override string ToSvg()
    {
        var whole = WholeOf(trace);
        var overview = Svg.Draw(Recording(whole), ConfidenceAndErrors(whole, Payload));
        return Svg.Grid([overview, CloseUp(), PulseResponse()], columns: 1);
    }

    public override PlotLayout LayOut(Viewport viewport)
    {
        var times = viewport.Zoom ?? WholeOf(trace);
        bool IsShown(PlottedSymbol symbol) => times.Contains(symbol.Middle(decoding.Interval));

        var confidence = ConfidenceAndErrors(times, Array.FindAll(Payload, IsShown));
        var chart = WithDecisions(Recording(times), confidence, Array.FindAll(_symbols, IsShown), decoding.Interval);
        return chart.LayOut(viewport with { Zoom = times });
    }

    private Figure Recording(Extent times)
    {
        var signal = SignalIn(trace, times);
        double[] pilotEdges = [_symbols[0].Start, _symbols[PilotLength].Start];
        double[] clockLoss = decoding.LostFrom is { } lost ? [_symbols[lost].Start] : [];
        return RecordingOf(
            signal,
            Curves.Guide("start and end of the pilot", Dash.Dashed, VerticalLines(pilotEdges, signal)),
            Curves.Line("clock lost", Colour.Vermilion, VerticalLines(clockLoss, signal))
        );
    }

    private Figure ConfidenceAndErrors(Extent times, PlottedSymbol[] payload)
    {
        (double, double) PointOf(PlottedSymbol symbol) => (symbol.Middle(decoding.Interval), symbol.Confidence);

        var errors = Array.FindAll(payload, symbol => symbol.IsError);
        var shownErrors = errors.Chunk(1 + errors.Length / MaxErrorMarkers).Select(bin => bin[0]);
        var misread = Curves.Errors("misread", shownErrors.Select(PointOf));
        return Confidence(times, decoding.Frame.Levels, [.. payload.Select(PointOf)], misread);
    }

    /// <summary>Shows the symbols around the first error, or else around the least confident decision.</summary>
    private Drawing CloseUp()
    {
        var payload = Enumerable.Range(0, _symbols.Length).Skip(PilotLength);
        var leastConfident = payload.MinBy(index => _symbols[index].Confidence);
        var centre = payload.FirstOrDefault(index => _symbols[index].IsError, leastConfident);
        var count = Math.Min(CloseUpSymbols, _symbols.Length);
        var first = Math.Clamp(centre - count / 2, 0, _symbols.Length - count);

        var shown = _symbols[first..(first + count)];
        var signal = SignalIn(trace, new(shown[0].Start, shown[^1].Start + decoding.Interval));
        var recording = RecordingOf(Boundaries(shown, decoding.Interval, signal), signal);
        return Svg.Draw(
            recording with
            {
                Title = $"Symbols {first + 1} to {first + count}",
            },
            Decisions(shown, decoding.Interval)
        );
    }

    private Drawing PulseResponse()
    {
        var x = Labels.Time with { Title = "Time from the symbol's start (s)" };
        var y = Labels.Signal with { Title = "Change of the signal" };
        var pulse = Curves.Line("pulse response", Colour.Blue, decoding.Pulse);
        var drawing = Svg.Draw(new("Estimated pulse response", x, y, [pulse]));
        return drawing with { Height = 0.7 * drawing.Height };
    }
}
