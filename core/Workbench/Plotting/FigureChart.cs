using MediaMod.Core.Studies;

namespace MediaMod.Workbench.Plotting;

/// <summary>A chart of one figure, and of any smaller ones below it on the same horizontal axis.</summary>
internal sealed class FigureChart(Figure main, params Figure[] below) : Chart
{
    private const string PinnedLabel = "pinned link";

    /// <summary>Further panels, for which a screen has no room.</summary>
    public Figure[] BelowInFile { get; init; } = [];

    private Figure Main => main;

    public override string ToSvg() => Svg.Of(main, [.. below, .. BelowInFile]);

    /// <summary>The pinned link is drawn only if its axes mean the same, which those of standardised counts do not.</summary>
    public override PlotLayout LayOut(Viewport viewport)
    {
        Curve[] pinned =
            viewport.Pinned is FigureChart other && other.Main.X == main.X && other.Main.Y == main.Y
                ? [.. other.Main.Curves.Where(curve => curve.Kind is CurveKind.Line or CurveKind.Bars).Select(AsPinned)]
                : [];
        var compared = main with { Curves = [.. main.Curves, .. pinned] };

        Figure Visible(Figure figure) => viewport.Zoom is { } zoom ? Cropped(figure, zoom) : figure;
        var layout = Svg.LayOut(Visible(compared), Array.ConvertAll(below, Visible), viewport.Zoom);
        return layout with { ShowsPinned = pinned.Length > 0 };
    }

    private static Curve AsPinned(Curve curve) =>
        Curves.Line(PinnedLabel, Colour.Black, Curves.ValuesOf(curve), Dash.Dotted);

    /// <summary>Drops the points outside a zoom, so that the vertical axis fits the others.</summary>
    private static Figure Cropped(Figure figure, Extent zoom)
    {
        Curve Crop(Curve curve) => curve with { Points = [.. curve.Points.Where(point => zoom.Contains(point.X))] };

        return figure with
        {
            Curves = Curves.NonEmpty([.. figure.Curves.Select(Crop)]),
        };
    }
}
