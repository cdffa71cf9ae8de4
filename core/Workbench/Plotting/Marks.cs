using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;

namespace MediaMod.Workbench.Plotting;

/// <summary>Marks points in a plot. The first is a vermilion circle with a crosshair, and the others are white squares.</summary>
internal static class Marks
{
    private const double OutlineThickness = 2;

    private static readonly Style First = new(
        MarkerType.Circle,
        Size: 7,
        SeriesStyles.ColourOf(Colour.Vermilion),
        OxyColors.White
    );
    private static readonly Style Other = new(MarkerType.Square, Size: 5, OxyColors.White, OxyColors.Black);

    /// <summary>The marks are annotations, so that they lie above a map's labels. The first lies on top.</summary>
    public static void AddTo(PlotLayout layout, IReadOnlyList<Mark> marks)
    {
        List<Annotation> annotations = [];
        foreach (var (index, mark) in marks.Index())
        {
            var style = index == 0 ? First : Other;
            var point = new DataPoint(layout.X.Coordinate(mark.X), layout.Y.Coordinate(mark.Y ?? double.NaN));
            layout.Model.Series.Add(LegendEntry(mark.Label, style));
            annotations.InsertRange(0, [.. index == 0 ? Crosshair(point) : [], .. Marker(point, style)]);
        }

        foreach (var annotation in annotations)
        {
            annotation.YAxisKey = layout.Y.Axis.Key;
            layout.Model.Annotations.Add(annotation);
        }
    }

    private static IEnumerable<Annotation> Crosshair(DataPoint point)
    {
        var colour = OxyColor.FromAColor(110, OxyColors.Black);
        LineAnnotation[] lines =
        [
            new()
            {
                Type = LineAnnotationType.Vertical,
                X = point.X,
                Color = colour,
            },
            new()
            {
                Type = LineAnnotationType.Horizontal,
                Y = point.Y,
                Color = colour,
            },
        ];
        return lines.Where(line => double.IsFinite(line.X) && double.IsFinite(line.Y));
    }

    private static IEnumerable<Annotation> Marker(DataPoint point, Style style)
    {
        if (point.IsDefined())
        {
            yield return new PointAnnotation
            {
                X = point.X,
                Y = point.Y,
                Shape = style.Shape,
                Size = style.Size,
                Fill = style.Fill,
                Stroke = style.Outline,
                StrokeThickness = OutlineThickness,
            };
        }
    }

    private static LineSeries LegendEntry(string label, Style style) =>
        new()
        {
            Title = Labels.Escaped(label),
            Color = OxyColors.Transparent,
            MarkerType = style.Shape,
            MarkerSize = style.Size,
            MarkerFill = style.Fill,
            MarkerStroke = style.Outline,
            MarkerStrokeThickness = OutlineThickness,
        };

    private sealed record Style(MarkerType Shape, double Size, OxyColor Fill, OxyColor Outline);
}
