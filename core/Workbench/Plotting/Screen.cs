using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace MediaMod.Workbench.Plotting;

/// <summary>A chart as an image, with what a page needs to follow the pointer over it.</summary>
/// <param name="Svg">The image.</param>
/// <param name="Area">The frame of the data, in pixels.</param>
/// <param name="Extent">The coordinates at the frame's left and right. On a linear axis they are its values.</param>
/// <param name="Series">The points.</param>
/// <param name="ShowsPinned">Whether the pinned link's curves are drawn.</param>
internal sealed record ScreenPlot(string Svg, PlotArea Area, Extent Extent, TooltipSeries[] Series, bool ShowsPinned);

/// <summary>The edges of a rectangle, in pixels from the left and from the top.</summary>
internal sealed record PlotArea(double Left, double Top, double Right, double Bottom);

/// <summary>Draws charts for a page, which gives them their size and their heading. Sizes are in pixels.</summary>
internal static class Screen
{
    private const double FontSize = 12;

    public static Either<Seq<Problem>, ScreenPlot> Draw(Chart chart, Viewport viewport) =>
        viewport.Valid().Map(valid => Render(chart.LayOut(valid), valid));

    private static ScreenPlot Render(PlotLayout layout, Viewport viewport)
    {
        foreach (var (index, mark) in viewport.Marks.Index())
        {
            AddMark(layout, mark, isFirst: index == 0);
        }

        MakeCompact(layout.Model);
        var svg = Svg.Export(new(layout.Model, viewport.Width, viewport.Height));

        var area = layout.Model.PlotArea;
        return new(
            svg,
            new(area.Left, area.Top, area.Right, area.Bottom),
            new(layout.X.Axis.Minimum, layout.X.Axis.Maximum),
            [.. layout.Tooltips],
            layout.ShowsPinned
        );
    }

    /// <summary>The first mark is a vermilion circle, and the others are white squares.</summary>
    private static void AddMark(PlotLayout layout, Mark mark, bool isFirst)
    {
        var x = layout.X.Coordinate(mark.X);
        var y = layout.Y.Coordinate(mark.Y ?? double.NaN);
        var colour = isFirst ? OxyColor.Parse("#D55E00") : OxyColors.Black;
        if (double.IsFinite(x))
        {
            layout.Model.Annotations.Add(
                new LineAnnotation
                {
                    Type = LineAnnotationType.Vertical,
                    X = x,
                    Color = colour,
                    YAxisKey = layout.Y.Axis.Key,
                    Layer = AnnotationLayer.BelowSeries,
                }
            );
        }

        layout.Model.Series.Add(
            new LineSeries
            {
                Title = Labels.Escaped(mark.Label),
                Points = { new(x, y) },
                YAxisKey = layout.Y.Axis.Key,
                Color = OxyColors.Transparent,
                MarkerType = isFirst ? MarkerType.Circle : MarkerType.Square,
                MarkerSize = isFirst ? 7 : 5,
                MarkerFill = isFirst ? colour : OxyColors.White,
                MarkerStroke = isFirst ? OxyColors.White : colour,
                MarkerStrokeThickness = 2,
            }
        );
    }

    /// <summary>Drops the title, and moves the legend above the data, where it names each label once.</summary>
    private static void MakeCompact(PlotModel model)
    {
        model.Title = null;
        model.DefaultFontSize = FontSize;
        model.Padding = new(6, 0, 6, 2);
        model.PlotMargins = model.PlotMargins.WithBottom(44);
        model.PlotAreaBorderColor = OxyColors.DarkGray;

        var legend = model.Legends[0];
        legend.LegendPosition = LegendPosition.TopLeft;
        legend.LegendOrientation = LegendOrientation.Horizontal;
        legend.LegendFontSize = FontSize;
        legend.LegendSymbolLength = 22;
        legend.LegendItemSpacing = 4;
        legend.LegendLineSpacing = 4;
        legend.LegendMargin = 0;
        legend.LegendPadding = 4;

        var repeats = model.Series.GroupBy(series => series.Title).SelectMany(alike => alike.Skip(1));
        foreach (var series in repeats)
        {
            series.Title = null;
        }
    }

    private static OxyThickness WithBottom(this OxyThickness margins, double bottom) =>
        new(margins.Left, margins.Top, margins.Right, bottom);
}
