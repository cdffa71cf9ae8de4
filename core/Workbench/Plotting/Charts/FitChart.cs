using MediaMod.Core.Studies;
using OxyPlot.Legends;

namespace MediaMod.Workbench.Plotting;

/// <summary>Plots a fit: one trace with its residual, or a small panel for each of several traces.</summary>
internal static class FitChart
{
    private const int MaxDataPoints = 2000;
    private const int MaxDataPointsInPanel = 300;
    private const int ModelPoints = 1000;
    private const int ModelPointsOfStream = 4000;
    private const double PanelWidth = 400;
    private const double PanelHeight = 260;
    private const int MaxNameLength = 28;

    public static Chart Of(FitResult fit)
    {
        var shown = fit.Trace.Binned(MaxDataPoints);
        var label = shown == fit.Trace ? "data" : "data, averaged";
        var data = Curves.Circles(label, Colour.Blue, Enumerable.Zip(shown.Times, shown.Signal));
        var model = Curves.Line("model", Colour.Vermilion, ModelOf(fit));
        var residuals = data.Points.Select(point => (point.X, shown.Limits.Residual(point.Y, fit.SignalAt(point.X))));
        var residual = Curves.Line("data − model", Colour.Green, residuals);
        return new FigureChart(
            new(
                fit.Stream.IsSome ? "Measured pulses and fitted model" : "Measured pulse and fitted model",
                Labels.Time,
                Labels.Signal,
                [data, model]
            ),
            new Figure("", Labels.Time, new("residual", "Residual", AxisScale.Linear), [residual])
        );
    }

    public static string Of(IReadOnlyList<FitResult> traces, string[] names)
    {
        Drawing[] panels = [.. traces.Select((fit, index) => PanelOf(fit, names[index], hasLegend: index == 0))];
        var columnsOfSquareGrid = (int)Math.Ceiling(Math.Sqrt(traces.Count * PanelHeight / PanelWidth));
        return Svg.Grid(panels, columnsOfSquareGrid);
    }

    private static Drawing PanelOf(FitResult fit, string name, bool hasLegend)
    {
        var shown = fit.Trace.Binned(MaxDataPointsInPanel);
        var data = Curves.Line(hasLegend ? "data" : "", Colour.SkyBlue, Enumerable.Zip(shown.Times, shown.Signal));
        var model = Curves.Line(hasLegend ? "model" : "", Colour.Black, ModelOf(fit));
        var plot = Svg.Draw(new("", Labels.Time, Labels.Signal with { Title = "Signal" }, [data, model])).Model;

        // The title is set afterwards, because Draw would rewrite a number such as 2e9 in the file's name.
        var shortName = name.Length > MaxNameLength ? "…" + name[^MaxNameLength..] : name;
        plot.Title = Labels.Escaped($"{shortName}, RMS {NumberText.Rounded(100 * fit.RelativeResidual, 2)} %");
        plot.TitleFontSize = 13;

        var endsHigh = fit.SignalAt(shown.Times[^1]) > (shown.Signal.Min() + shown.Signal.Max()) / 2;
        plot.Legends[0].LegendPlacement = LegendPlacement.Inside;
        plot.Legends[0].LegendPosition = endsHigh ? LegendPosition.RightBottom : LegendPosition.RightTop;
        return new(plot, PanelWidth, PanelHeight);
    }

    private static IEnumerable<(double, double)> ModelOf(FitResult fit) =>
        Search
            .Linear(fit.Trace.Times[0], fit.Trace.Times[^1], fit.Stream.IsSome ? ModelPointsOfStream : ModelPoints)
            .Select(time => (time, fit.SignalAt(time)));
}
