using MediaMod.Core.Reception;
using MediaMod.Core.Studies;
using static MediaMod.Workbench.Plotting.RecordingCurves;

namespace MediaMod.Workbench.Plotting;

/// <summary>Plots a decoded recording: an overview, a close-up of some symbols, and the estimated pulse response.</summary>
internal sealed class DecodeChart(Trace trace, Decoding decoding, int[]? sent)
{
    private const int MaxErrorMarkers = 200;
    private const int CloseUpSymbols = 40;

    /// <summary>The indices of the symbols after the pilot.</summary>
    private IEnumerable<int> Payload => Enumerable.Range(0, decoding.Symbols.Length).Skip(decoding.Frame.Pilot.Count);

    public static string Of(Trace trace, Decoding decoding, int[]? sent)
    {
        var chart = new DecodeChart(trace, decoding, sent);
        return Svg.Grid([chart.Overview(), chart.CloseUp(), chart.PulseResponse()], columns: 1);
    }

    private bool IsError(int index) => sent is not null && sent[index] != decoding.Symbols[index].Decision;

    private double StartOf(int index) => decoding.Symbols[index].Time;

    private double MiddleOf(int index) => StartOf(index) + decoding.Interval / 2;

    private double ConfidenceOf(int index) => decoding.Symbols[index].Confidence;

    private Drawing Overview()
    {
        var signal = SignalBetween(trace, trace.Times[0], trace.Times[^1]);
        double[] pilotEdges = [StartOf(0), StartOf(decoding.Frame.Pilot.Count)];
        double[] clockLoss = decoding.LostFrom is { } lost ? [StartOf(lost)] : [];
        var curves = Curves.NonEmpty(
            signal,
            Curves.Guide("start and end of the pilot", Dash.Dashed, VerticalLines(pilotEdges, signal)),
            Curves.Line("clock lost", Colour.Vermilion, VerticalLines(clockLoss, signal))
        );
        return Svg.Draw(new("The whole recording", Labels.Time, Labels.Signal, curves), ConfidenceAndErrors());
    }

    private Figure ConfidenceAndErrors()
    {
        (double, double) PointOf(int index) => (MiddleOf(index), ConfidenceOf(index));

        int[] errors = [.. Payload.Where(IsError)];
        var shownErrors = errors.Chunk(1 + errors.Length / MaxErrorMarkers).Select(bin => bin[0]);
        var misread = Curves.Errors("misread", shownErrors.Select(PointOf));
        return Confidence(trace, decoding.Frame.Levels, [.. Payload.Select(PointOf)], misread);
    }

    /// <summary>Shows the symbols around the first error, or else around the least confident decision.</summary>
    private Drawing CloseUp()
    {
        var centre = Payload.FirstOrDefault(IsError, Payload.MinBy(ConfidenceOf));
        var count = Math.Min(CloseUpSymbols, decoding.Symbols.Length);
        var first = Math.Clamp(centre - count / 2, 0, decoding.Symbols.Length - count);
        int[] shown = [.. Enumerable.Range(first, count)];
        double[] boundaries = [.. shown.Select(StartOf), StartOf(shown[^1]) + decoding.Interval];
        var signal = SignalBetween(trace, boundaries[0], boundaries[^1]);
        var guides = Curves.Guide("symbol boundaries", Dash.Dotted, VerticalLines(boundaries, signal));

        (double, double) Decided(int index) => (MiddleOf(index), decoding.Symbols[index].Decision);
        (double, double) Sent(int index) => (MiddleOf(index), sent?[index] ?? 0);
        var symbols = Curves.NonEmpty(
            Curves.Circles("decision", Colour.Black, shown.Select(Decided)),
            Curves.Errors("sent, where misread", shown.Where(IsError).Select(Sent))
        );
        return Svg.Draw(
            new($"Symbols {first + 1} to {first + count}", Labels.Time, Labels.Signal, Curves.NonEmpty(guides, signal)),
            new("", Labels.Time, new("decision", "Symbol", AxisScale.Linear), symbols)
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

    /// <summary>At each time, a line spans the range of the signal. A NaN separates it from the next.</summary>
    private static IEnumerable<(double, double)> VerticalLines(double[] times, Curve signal)
    {
        var values = signal.Points.Select(point => point.Y).DefaultIfEmpty(0).ToArray();
        return times.SelectMany(time => new[] { (time, values.Min()), (time, values.Max()), (time, double.NaN) });
    }
}
