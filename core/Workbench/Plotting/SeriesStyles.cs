using MediaMod.Core.Studies;
using OxyPlot;
using OxyPlot.Series;
using static OxyPlot.MarkerType;

namespace MediaMod.Workbench.Plotting;

/// <summary>
/// Builds the OxyPlot series for each kind of curve, with its colour, dashes and markers. Sizes are in pixels.
/// </summary>
internal static class SeriesStyles
{
    private const double LineThickness = 1.7;
    private const double GuideThickness = 1.2;
    private const double ThicknessPerLineOnTop = 2.6;
    private const int MaxLinesOnTop = 3;
    private const int MaxLargeMarkers = 90;

    /// <summary>
    /// A palette that is safe for colour-blind readers (Okabe and Ito, "Color Universal Design", 2008).
    /// </summary>
    private static readonly string[] Palette =
    [
        "#0072B2",
        "#D55E00",
        "#009E73",
        "#CC79A7",
        "#E69F00",
        "#56B4E9",
        "#000000",
    ];

    private static readonly double[][] Dashes =
    [
        [],
        [8, 4],
        [2.5, 2.5],
        [10, 3, 2.5, 3],
        [16, 4],
        [10, 3, 2.5, 3, 2.5, 3],
    ];

    private static readonly MarkerType[] Markers = [Circle, Square, Triangle, Diamond];

    /// <summary>
    /// A line is drawn wider for each later line that would hide it, so that all of them stay visible.
    /// </summary>
    public static LineSeries Line(Curve curve, IEnumerable<DataPoint> points, int linesOnTop = 0)
    {
        var widening = ThicknessPerLineOnTop * Math.Min(linesOnTop, MaxLinesOnTop);
        var thickness = curve.Kind == CurveKind.Guide ? GuideThickness : LineThickness + widening;
        var dashes = Dashes[PatternOf(curve) % Dashes.Length];
        var series = Solid(ColourOf(curve), thickness, points);

        // OxyPlot multiplies dashes by the thickness. Undo that, so that the dashes of stacked lines align.
        series.Dashes = dashes.Length == 0 ? null : Array.ConvertAll(dashes, dash => dash * LineThickness / thickness);
        return series;
    }

    public static LineSeries Points(Curve curve, IEnumerable<DataPoint> points)
    {
        var series = Solid(ColourOf(curve), thickness: 0, points);
        series.LineStyle = LineStyle.None;
        AddMarkers(series, curve);
        return series;
    }

    public static void AddMarkers(LineSeries series, Curve curve)
    {
        series.MarkerType = Markers[PatternOf(curve) % Markers.Length];
        series.MarkerSize = series.Points.Count > MaxLargeMarkers ? 1.6 : 3.2;
        series.MarkerFill = OxyColors.Transparent;
        series.MarkerStroke = ColourOf(curve);
    }

    /// <summary>Fills the outline of a histogram.</summary>
    public static AreaSeries Bars(Curve curve, IEnumerable<DataPoint> outline)
    {
        var bars = new AreaSeries
        {
            Color = OxyColor.FromAColor(150, ColourOf(curve)),
            Color2 = OxyColors.Transparent,
            Fill = OxyColor.FromAColor(80, ColourOf(curve)),
            StrokeThickness = 0.8,
        };
        bars.Points.AddRange(outline);
        return bars;
    }

    /// <summary>
    /// Draws each interval as a vertical line with two caps, which are sized by the length of the x axis.
    /// </summary>
    public static LineSeries ErrorBars(Curve curve, IEnumerable<(double, double, double)> intervals, double xLength)
    {
        var halfCap = 0.008 * xLength;
        DataPoint[] Bar((double X, double Low, double High) bar) =>
            [
                new(bar.X - halfCap, bar.Low),
                new(bar.X + halfCap, bar.Low),
                new(bar.X, bar.Low),
                new(bar.X, bar.High),
                new(bar.X - halfCap, bar.High),
                new(bar.X + halfCap, bar.High),
                DataPoint.Undefined,
            ];

        return Solid(ColourOf(curve), thickness: 1, intervals.SelectMany(Bar));
    }

    public static LineSeries Solid(OxyColor colour, double thickness, IEnumerable<DataPoint> points)
    {
        var series = new LineSeries
        {
            Color = colour,
            StrokeThickness = thickness,
            LineStyle = LineStyle.Solid,
            MinimumSegmentLength = 0.5,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        series.Points.AddRange(points);
        return series;
    }

    public static OxyColor ColourOf(Colour colour) => OxyColor.Parse(Palette[(int)colour % Palette.Length]);

    private static OxyColor ColourOf(Curve curve) =>
        curve.Kind == CurveKind.Guide ? OxyColors.DimGray : ColourOf((Colour)curve.Colour);

    /// <summary>When the colours run out and repeat, the next pattern tells the curves apart.</summary>
    private static int PatternOf(Curve curve) => curve.Pattern + curve.Colour / Palette.Length;
}
