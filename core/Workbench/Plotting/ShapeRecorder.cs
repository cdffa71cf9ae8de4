using System.Globalization;
using System.Text;
using OxyPlot;
using static System.FormattableString;

namespace MediaMod.Workbench.Plotting;

/// <summary>Records what OxyPlot draws as shapes. A browser paints those sooner than it loads an SVG.</summary>
internal sealed class ShapeRecorder : ClippingRenderContext
{
    private readonly TextMeasurer _measurer = new();
    private readonly List<Shape> _shapes = [];

    private ShapeRecorder() => RendersToScreen = true;

    public static Shape[] Record(Drawing drawing)
    {
        var recorder = new ShapeRecorder();
        IPlotModel model = drawing.Model;
        model.Update(updateData: true);
        model.Render(recorder, new(0, 0, drawing.Width, drawing.Height));
        return [.. recorder._shapes];
    }

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    ) => Add(PathThrough(points, edgeRenderingMode), OxyColors.Undefined, stroke, thickness, dashArray);

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    ) => Add(PathThrough(points, edgeRenderingMode) + "Z", fill, stroke, thickness, dashArray);

    public override void DrawEllipse(
        OxyRect rect,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode
    )
    {
        var halfTurn = Invariant($"a{rect.Width / 2:0.##} {rect.Height / 2:0.##} 0 0 0 ");
        var path = Invariant(
            $"M{rect.Left:0.##} {rect.Center.Y:0.##}{halfTurn}{rect.Width:0.##} 0{halfTurn}{-rect.Width:0.##} 0"
        );
        Add(path, fill, stroke, thickness, dashArray: null);
    }

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string? fontFamily,
        double fontSize,
        double fontWeight,
        double rotation,
        HorizontalAlignment horizontalAlignment,
        VerticalAlignment verticalAlignment,
        OxySize? maxSize
    )
    {
        var align = horizontalAlignment.ToString().ToLowerInvariant();
        var baseline = verticalAlignment.ToString().ToLowerInvariant();
        _shapes.Add(new TextShape(text, p.X, p.Y, rotation, fontSize, ColourOf(fill), align, baseline));
    }

    /// <summary>OxyPlot draws its heat maps and colour bars whole and opaque.</summary>
    public override void DrawImage(
        OxyImage source,
        double srcX,
        double srcY,
        double srcWidth,
        double srcHeight,
        double destX,
        double destY,
        double destWidth,
        double destHeight,
        double opacity,
        bool interpolate
    ) => _shapes.Add(new ImageShape(source.GetData(), AreaOf(new(destX, destY, destWidth, destHeight))));

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : _measurer.MeasureText(text, fontFamily, fontSize, fontWeight);

    public static PlotArea AreaOf(OxyRect rect) => new(rect.Left, rect.Top, rect.Right, rect.Bottom);

    protected override void SetClip(OxyRect clippingRectangle) => _shapes.Add(new ClipShape(AreaOf(clippingRectangle)));

    protected override void ResetClip() => _shapes.Add(new ClipShape(Area: null));

    private static string? ColourOf(OxyColor colour) =>
        colour.IsVisible() ? Invariant($"#{colour.R:x2}{colour.G:x2}{colour.B:x2}{colour.A:x2}") : null;

    /// <summary>A frame or a grid line runs through the middles of pixels, so that it is sharp.</summary>
    private string PathThrough(IList<ScreenPoint> points, EdgeRenderingMode mode)
    {
        var isSharp = !ShouldUseAntiAliasingForLine(mode, points);
        double Placed(double pixels) => isSharp ? Math.Floor(pixels) + 0.5 : pixels;

        var path = new StringBuilder("M");
        foreach (var point in points)
        {
            path.Append(CultureInfo.InvariantCulture, $"{Placed(point.X):F1} {Placed(point.Y):F1} ");
        }

        return path.ToString();
    }

    private void Add(string path, OxyColor fill, OxyColor stroke, double thickness, double[]? dashArray)
    {
        var outline = thickness > 0 ? ColourOf(stroke) : null;
        _shapes.Add(new PathShape(path, ColourOf(fill), outline, thickness, dashArray ?? []));
    }
}
