using System.Xml;
using MediaMod.Core.Studies;
using MediaMod.Shell.Output;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace MediaMod.Shell.Plotting;

/// <summary>Draws a figure as SVG. The legend stands beside the data, never on it.</summary>
internal static class Svg
{
    private const double FontSize = 14;
    private const double LegendFontSize = 13;

    /// <summary>The palette of Okabe and Ito, which stays distinct under every common colour blindness.</summary>
    private static readonly OxyColor[] Colours = Array.ConvertAll(
        ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"],
        OxyColor.Parse
    );
    private static readonly double[]?[] Dashes =
    [
        null,
        [8, 4],
        [2.5, 2.5],
        [10, 3, 2.5, 3],
        [16, 4],
        [10, 3, 2.5, 3, 2.5, 3],
    ];
    private static readonly MarkerType[] Markers =
    [
        MarkerType.Circle,
        MarkerType.Square,
        MarkerType.Triangle,
        MarkerType.Diamond,
    ];

    /// <summary>A second figure goes below the first, on the same horizontal axis.</summary>
    public static void WritePlot(this OutputFile file, Figure figure, Figure? below = null) =>
        file.WriteText(text => text.Write(Of(figure, below)));

    public static string Of(Figure figure, Figure? below = null)
    {
        var model = new PlotModel
        {
            Title = Inert(figure.Title),
            TitleFontSize = 16,
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = FontSize,
            Background = OxyColors.White,
            Padding = new(12, 12, 8, 8),
            PlotMargins = new(double.NaN, 8, 24, 54),
        };
        model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.RightTop,
                LegendFontSize = LegendFontSize,
                LegendSymbolLength = 34,
                LegendLineSpacing = 7,
            }
        );
        var x = ScaledAxis.For(
            figure.X,
            figure.Curves.SelectMany(curve => curve.Points.Select(point => point.X)),
            AxisPosition.Bottom
        );
        model.Axes.Add(x.Axis);
        AddPanel(model, figure, x, below is null ? 0 : 0.32, 1);
        if (below is not null)
        {
            AddPanel(model, below, x, 0, 0.26);
        }

        string[] legend = [.. model.Series.Select(series => series.Title).OfType<string>()];
        return new SvgExporter
            {
                Width = Math.Ceiling(
                    690 + legend.Select(label => 70 + TextMeasure.Width(label, LegendFontSize)).DefaultIfEmpty(0).Max()
                ),
                Height = Math.Max(below is null ? 480 : 580, 150 + 21 * legend.Length),
                IsDocument = false,
                TextMeasurer = new TextMeasure(),
                UseVerticalTextAlignmentWorkaround = true,
            }
                .ExportToString(model)
                .ReplaceLineEndings("\n") + "\n";
    }

    /// <summary>Text that is valid XML and that OxyPlot does not take for a formula.</summary>
    public static string Inert(string text) =>
        string.Concat(
                Terminal
                    .Printable(text)
                    .EnumerateRunes()
                    .Select(rune => rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value) ? "\uFFFD" : rune.ToString())
            )
            .Replace("^{", "^\u200B{", StringComparison.Ordinal)
            .Replace("_{", "_\u200B{", StringComparison.Ordinal);

    private static void AddPanel(PlotModel model, Figure figure, ScaledAxis x, double bottom, double top)
    {
        var y = ScaledAxis.For(
            figure.Y,
            figure.Curves.SelectMany(curve => curve.Points.Select(point => point.Y)),
            AxisPosition.Left
        );
        (y.Axis.Key, y.Axis.StartPosition, y.Axis.EndPosition) = (figure.Y.Name, bottom, top);
        model.Axes.Add(y.Axis);

        // Markers labelled "its line, what they are" share one entry, for what they are.
        string? KindOfMarker(Curve curve) =>
            curve.Kind != CurveKind.Markers
                ? null
                : figure
                    .Curves.Where(line =>
                        line.Kind == CurveKind.Line
                        && curve.Label.StartsWith(line.Label + ", ", StringComparison.Ordinal)
                    )
                    .Select(line => curve.Label[(line.Label.Length + 2)..])
                    .MinBy(kind => kind.Length);
        var entries = figure
            .Curves.Select(KindOfMarker)
            .OfType<string>()
            .Distinct()
            .Select(kind => new Curve(kind, CurveKind.Markers, Colours.Length - 1, 0, []));
        foreach (var curve in figure.Curves.Concat(entries))
        {
            var series = SeriesOf(
                curve,
                [.. curve.Points.Select(point => new DataPoint(x.Place(point.X), y.Place(point.Y)))]
            );
            (series.YAxisKey, series.Title) = (
                figure.Y.Name,
                curve.Label == "" || KindOfMarker(curve) is not null ? null : Inert(curve.Label)
            );
            model.Series.Add(series);
        }
    }

    private static LineSeries SeriesOf(Curve curve, DataPoint[] points)
    {
        var colour = curve.Kind == CurveKind.Guide ? OxyColors.DimGray : Colours[curve.Colour % Colours.Length];
        var pattern = curve.Pattern + curve.Colour / Colours.Length;
        if (curve.Kind == CurveKind.Bars)
        {
            var bars = new AreaSeries
            {
                Color = OxyColor.FromAColor(110, colour),
                Color2 = OxyColors.Transparent,
                Fill = OxyColor.FromAColor(80, colour),
                StrokeThickness = 0.8,
            };
            bars.Points.AddRange(
                points.SelectMany((point, i) => new DataPoint[] { new(point.X, i == 0 ? 0 : points[i - 1].Y), point })
            );
            return bars;
        }

        // A point between two gaps has no line to show it.
        var isLone = Enumerable
            .Range(0, points.Length)
            .Any(i =>
                points[i].IsDefined()
                && (i == 0 || !points[i - 1].IsDefined())
                && (i + 1 == points.Length || !points[i + 1].IsDefined())
            );
        var series = new LineSeries
        {
            Color = colour,
            StrokeThickness = curve.Kind switch
            {
                CurveKind.Markers => 0,
                CurveKind.Guide => 1.2,
                _ => 1.8,
            },
            LineStyle = curve.Kind == CurveKind.Markers ? LineStyle.None : LineStyle.Solid,
            Dashes = curve.Kind == CurveKind.Markers ? null : Dashes[pattern % Dashes.Length],
            MarkerType =
                curve.Kind == CurveKind.Markers || isLone ? Markers[pattern % Markers.Length] : MarkerType.None,
            MarkerSize = points.Length > 150 ? 1.6 : 3.2,
            MarkerFill = OxyColors.Transparent,
            MarkerStroke = colour,
            MinimumSegmentLength = 0.5,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        series.Points.AddRange(points);
        return series;
    }
}
