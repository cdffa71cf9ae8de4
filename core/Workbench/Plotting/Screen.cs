using OxyPlot;
using OxyPlot.Legends;

namespace MediaMod.Workbench.Plotting;

/// <summary>A chart as shapes to paint, with what a page needs to follow the pointer over it.</summary>
/// <param name="Shapes">The picture.</param>
/// <param name="Area">The frame of the data, in pixels.</param>
/// <param name="Extent">The coordinates at the frame's left and right. On a linear axis they are its values.</param>
/// <param name="Series">The points.</param>
/// <param name="ShowsPinned">Whether the pinned link's curves are drawn.</param>
internal sealed record ScreenPlot(
    Shape[] Shapes,
    PlotArea Area,
    Extent Extent,
    TooltipSeries[] Series,
    bool ShowsPinned
);

/// <summary>Draws charts for a page, which gives them their size and their heading. Sizes are in pixels.</summary>
internal static class Screen
{
    private const double FontSize = 12;

    public static Either<Seq<Problem>, ScreenPlot> Draw(Chart chart, Viewport viewport) =>
        from layout in LayOut(chart, viewport)
        let shapes = ShapeRecorder.Record(new(layout.Model, viewport.Width, viewport.Height))
        select new ScreenPlot(
            shapes,
            ShapeRecorder.AreaOf(layout.Model.PlotArea),
            new(layout.X.Axis.Minimum, layout.X.Axis.Maximum),
            [.. layout.Tooltips],
            layout.ShowsPinned
        );

    /// <summary>The same picture as a file.</summary>
    public static Either<Seq<Problem>, string> ToSvg(Chart chart, Viewport viewport) =>
        from layout in LayOut(chart, viewport)
        select Svg.Export(new(layout.Model, viewport.Width, viewport.Height));

    private static Either<Seq<Problem>, PlotLayout> LayOut(Chart chart, Viewport viewport) =>
        viewport
            .Valid()
            .Map(chart.LayOut)
            .Do(layout => Marks.AddTo(layout, viewport.Marks))
            .Do(layout => MakeCompact(layout.Model));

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
