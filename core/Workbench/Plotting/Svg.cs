using System.Text;
using System.Text.RegularExpressions;
using MediaMod.Core.Studies;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using static System.FormattableString;

namespace MediaMod.Workbench.Plotting;

/// <summary>A plot and its size in pixels.</summary>
internal sealed record Drawing(PlotModel Model, double Width, double Height);

/// <summary>Draws figures as SVG, with the legend beside the data. Sizes are in pixels.</summary>
internal static partial class Svg
{
    public const double PlotWidth = 690;

    private const double LegendFontSize = 13;
    private const double LegendSymbolWidth = 70;
    private const double LegendLineHeight = 21;
    private const double HeightAroundLegend = 150;

    /// <summary>The space between stacked panels, as a fraction of the plot's height.</summary>
    private const double PanelGap = 0.06;

    /// <summary>Draws a figure, and optionally smaller ones below it on the same horizontal axis.</summary>
    public static string Of(Figure figure, params Figure[] below) => Export(Draw(figure, below));

    public static Drawing Draw(Figure figure, params Figure[] below)
    {
        var model = LayOut(figure, below, zoom: null).Model;
        string[] legend = [.. model.Series.Select(series => series.Title).OfType<string>()];
        var entryWidths = legend.Select(label => LegendSymbolWidth + TextMeasurer.Width(label, LegendFontSize));
        var width = PlotWidth + Math.Ceiling(entryWidths.DefaultIfEmpty(0).Max());
        var height = Math.Max(below.Length == 0 ? 480 : 580, HeightAroundLegend + LegendLineHeight * legend.Length);
        return new(model, width, height);
    }

    /// <summary>Stacks a figure on those below it. Without a zoom, the horizontal axis spans their points.</summary>
    public static PlotLayout LayOut(Figure figure, Figure[] below, Extent? zoom)
    {
        var model = NewModel(Labels.WithPowers(figure.Title));
        var x = zoom is null
            ? HorizontalAxis(figure.X, [.. figure.Curves, .. below.SelectMany(lower => lower.Curves)])
            : ScaledAxis.For(figure.X, [zoom.From, zoom.To], AxisPosition.Bottom, margin: 0);
        model.Axes.Add(x.Axis);

        var main = new Panel(figure, x, margin: 0.04);
        var lowerPanels = Array.ConvertAll(below, lower => new Panel(lower, x, margin: 0.1));
        var lowerHeight = below.Length == 1 ? 0.26 : 0.2;
        main.AddTo(model, bottom: below.Length * (lowerHeight + PanelGap), top: 1);
        foreach (var (index, panel) in lowerPanels.Index())
        {
            var bottom = (below.Length - 1 - index) * (lowerHeight + PanelGap);
            panel.AddTo(model, bottom, top: bottom + lowerHeight);
        }

        if (main.MarkerSource != "")
        {
            var note = $"markers: {main.MarkerSource}, 95 % interval";
            model.Series.Add(
                new LineSeries
                {
                    Title = note,
                    Color = OxyColors.Transparent,
                    YAxisKey = figure.Y.Name,
                }
            );
        }

        return new(model, x, main.Y, lowerPanels.Prepend(main).SelectMany(panel => panel.Tooltips));
    }

    public static PlotModel NewModel(string title) =>
        new()
        {
            Title = Labels.Escaped(title),
            TitleFontSize = 16,
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = 14,
            Background = OxyColors.White,
            Padding = new(12, 12, 8, 8),
            PlotMargins = new(double.NaN, 8, 24, 54),
            Legends =
            {
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.RightTop,
                    LegendFontSize = LegendFontSize,
                    LegendSymbolLength = 34,
                    LegendLineSpacing = 7,
                },
            },
        };

    /// <summary>Lays several drawings out in one document, row by row, in columns of equal width.</summary>
    public static string Grid(IReadOnlyList<Drawing> drawings, int columns)
    {
        var columnWidth = drawings.Max(drawing => drawing.Width);
        var body = new StringBuilder();
        var top = 0.0;
        foreach (var row in drawings.Chunk(columns))
        {
            foreach (var (column, drawing) in row.Index())
            {
                body.Append(Invariant($"<g transform=\"translate({column * columnWidth},{top})\">\n"));
                body.Append(Nested(Export(drawing), id: body.Length));
                body.Append("</g>\n");
            }

            top += row.Max(drawing => drawing.Height);
        }

        var size = Invariant($"width=\"{Math.Min(columns, drawings.Count) * columnWidth}\" height=\"{top}\"");
        return $"<svg xmlns=\"http://www.w3.org/2000/svg\" {size}>\n<rect {size} fill=\"white\"/>\n{body}</svg>\n";
    }

    public static string Export(Drawing drawing)
    {
        var exporter = new SvgExporter
        {
            Width = drawing.Width,
            Height = drawing.Height,
            IsDocument = false,
            TextMeasurer = new TextMeasurer(),
            UseVerticalTextAlignmentWorkaround = true,
        };
        return exporter.ExportToString(drawing.Model).ReplaceLineEndings("\n") + "\n";
    }

    /// <summary>The axis has a margin only if there may be markers, which the frame would cut in half.</summary>
    private static ScaledAxis HorizontalAxis(FigureAxis axis, Curve[] curves)
    {
        var points = curves.SelectMany(curve => curve.Points);
        var hasGaps = points.Any(point => double.IsNaN(point.Y));
        var hasMarkers = curves.Any(curve => curve.Kind == CurveKind.Markers || curve.Points.Length == 1);
        var margin = hasMarkers || hasGaps ? 0.02 : 0;
        return ScaledAxis.For(axis, points.Select(point => point.X), AxisPosition.Bottom, margin);
    }

    /// <summary>
    /// Prepares an SVG for nesting: drops its XML declaration, and gives its clipping paths unique names.
    /// </summary>
    private static string Nested(string svg, int id) =>
        ClipPathName().Replace(svg[svg.IndexOf("<svg", StringComparison.Ordinal)..], Invariant($"$1p{id}-clipPath"));

    [GeneratedRegex("( id=\"|=\"url\\(#)clipPath")]
    private static partial Regex ClipPathName();
}
