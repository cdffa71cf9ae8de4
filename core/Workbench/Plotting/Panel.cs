using MediaMod.Core.Studies;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace MediaMod.Workbench.Plotting;

/// <summary>Turns the curves of one figure into OxyPlot series.</summary>
/// <param name="figure">The curves and the vertical axis.</param>
/// <param name="x">The horizontal axis, which stacked panels have in common.</param>
/// <param name="margin">The space above and below the values, as a fraction of their range.</param>
internal sealed class Panel(Figure figure, ScaledAxis x, double margin)
{
    /// <summary>Two points overlap if they are closer than this fraction of the panel's height.</summary>
    private const double OverlapDistance = 0.005;

    /// <summary>A line hides another if it overlaps more than this fraction of the other's points.</summary>
    private const double HiddenFraction = 0.8;

    /// <summary>
    /// Markers belong to a line if their label is the line's label, this separator, and their source.
    /// </summary>
    private const string Separator = ", ";

    public ScaledAxis Y { get; } =
        ScaledAxis.For(figure.Y, figure.Curves.SelectMany(YValues), AxisPosition.Left, margin);

    /// <summary>The points of all curves but the guides, once the plot has been rendered.</summary>
    public IEnumerable<TooltipSeries> Tooltips =>
        figure.Curves.Where(curve => curve.Kind != CurveKind.Guide).Select(TooltipsOf);

    /// <summary>
    /// The source of the markers that belong to lines, such as "Monte Carlo". Empty if there are none.
    /// </summary>
    public string MarkerSource =>
        (
            from line in figure.Curves
            from markers in MarkersOf(line)
            select markers.Label[(line.Label + Separator).Length..]
        ).FirstOrDefault("");

    /// <summary>
    /// Adds the panel between two fractions of the plot's height. A line's markers are drawn over all lines.
    /// </summary>
    public void AddTo(PlotModel model, double bottom, double top)
    {
        Y.Axis.Key = figure.Y.Name;
        Y.Axis.StartPosition = bottom;
        Y.Axis.EndPosition = top;
        model.Axes.Add(Y.Axis);
        foreach (var (index, curve) in figure.Curves.Index().OrderBy(entry => LineOf(entry.Item) is not null))
        {
            var isLine = curve.Kind is CurveKind.Line or CurveKind.Guide;
            foreach (var series in isLine ? LineSeriesOf(curve, index) : PointSeriesOf(curve))
            {
                series.YAxisKey = figure.Y.Name;
                model.Series.Add(series);
            }
        }
    }

    private TooltipSeries TooltipsOf(Curve curve)
    {
        var points = Curves.ValuesOf(curve);
        var placed = points.Select(point => new[] { x.PixelOf(point.X), Y.PixelOf(point.Y), point.X, point.Y });
        return new(curve.Label, [figure.X, figure.Y], [.. placed.Where(point => point.All(double.IsFinite))]);
    }

    private LineSeries[] PointSeriesOf(Curve curve)
    {
        var points = Coordinates(curve);
        var series =
            curve.Kind == CurveKind.Bars
                ? SeriesStyles.Bars(curve, Curves.OutlineOfBars(curve).Select(CoordinatesOf))
                : SeriesStyles.Points(curve, points);
        series.Title = LineOf(curve) is null ? TitleOf(curve) : null;
        var errorBars = curve.Intervals.Select(
            (interval, i) => (points[i].X, Y.Coordinate(interval.Low), Y.Coordinate(interval.High))
        );
        return curve.Intervals.IsEmpty ? [series] : [SeriesStyles.ErrorBars(curve, errorBars, x.Length), series];
    }

    /// <summary>
    /// The legend entry is a series without points, so that it can show a line together with its markers.
    /// </summary>
    private LineSeries[] LineSeriesOf(Curve curve, int index)
    {
        var points = Coordinates(curve);
        var isolatedPoints = points.Where((_, i) => IsIsolated(points, i)).ToArray();
        var linesOnTop = figure.Curves.Skip(index + 1).Count(later => Hides(later, curve));
        var legendEntry = SeriesStyles.Line(curve, [], linesOnTop);
        legendEntry.Title = TitleOf(curve);
        if (isolatedPoints.Length > 0 || MarkersOf(curve).Any(markers => !markers.Points.IsEmpty))
        {
            SeriesStyles.AddMarkers(legendEntry, curve);
        }

        return [SeriesStyles.Line(curve, points, linesOnTop), SeriesStyles.Points(curve, isolatedPoints), legendEntry];
    }

    private bool Hides(Curve upper, Curve lower)
    {
        bool Overlap((DataPoint Upper, DataPoint Lower) pair) =>
            pair.Upper.X == pair.Lower.X && Math.Abs(pair.Upper.Y - pair.Lower.Y) < OverlapDistance * Y.Length;

        if (upper.Kind != CurveKind.Line || lower.Kind != CurveKind.Line)
        {
            return false;
        }

        var overlapping = Enumerable.Zip(Coordinates(upper), Coordinates(lower)).Count(Overlap);
        return overlapping > HiddenFraction * lower.Points.Length;
    }

    /// <summary>The line that a curve of markers belongs to, or null if it belongs to none.</summary>
    private Curve? LineOf(Curve markers) =>
        figure
            .Curves.Where(line => line.Kind == CurveKind.Line && markers.Kind == CurveKind.Markers)
            .Where(line => markers.Label.StartsWith(line.Label + Separator, StringComparison.Ordinal))
            .MaxBy(line => line.Label.Length);

    private IEnumerable<Curve> MarkersOf(Curve line) =>
        figure.Curves.Where(markers => ReferenceEquals(LineOf(markers), line));

    private DataPoint[] Coordinates(Curve curve) => [.. curve.Points.Select(CoordinatesOf)];

    private DataPoint CoordinatesOf((double X, double Y) point) => new(x.Coordinate(point.X), Y.Coordinate(point.Y));

    private static IEnumerable<double> YValues(Curve curve) =>
        curve.Points.Select(point => point.Y).Concat(curve.Intervals.SelectMany(bar => new[] { bar.Low, bar.High }));

    private static string? TitleOf(Curve curve) =>
        curve.Label == "" ? null : Labels.Escaped(Labels.WithPowers(curve.Label));

    /// <summary>No line segment reaches a point between two gaps, so it needs a marker.</summary>
    private static bool IsIsolated(DataPoint[] points, int i) =>
        points[i].IsDefined()
        && (i == 0 || !points[i - 1].IsDefined())
        && (i + 1 == points.Length || !points[i + 1].IsDefined());
}
