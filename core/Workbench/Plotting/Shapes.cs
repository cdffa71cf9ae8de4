using System.Text.Json.Serialization;

namespace MediaMod.Workbench.Plotting;

/// <summary>One step of painting a plot on a page's canvas. Lengths are in pixels, and colours are written as in CSS.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(PathShape), "path")]
[JsonDerivedType(typeof(TextShape), "text")]
[JsonDerivedType(typeof(ImageShape), "image")]
[JsonDerivedType(typeof(ClipShape), "clip")]
internal abstract record Shape;

/// <summary>A path in the notation of SVG. It is filled, stroked or both, whichever has a colour.</summary>
internal sealed record PathShape(string Path, string? Fill, string? Stroke, double Thickness, double[] Dashes) : Shape;

/// <summary>A text, turned clockwise by some degrees about its anchor. Its alignments have the canvas's names.</summary>
internal sealed record TextShape(
    string Text,
    double X,
    double Y,
    double Degrees,
    double Size,
    string? Fill,
    string Align,
    string Baseline
) : Shape;

/// <summary>A PNG image, stretched over an area.</summary>
internal sealed record ImageShape(byte[] Png, PlotArea Area) : Shape;

/// <summary>Confines the following shapes to an area. Without one, it frees them again.</summary>
internal sealed record ClipShape(PlotArea? Area) : Shape;

/// <summary>The edges of a rectangle, in pixels from the left and from the top.</summary>
internal sealed record PlotArea(double Left, double Top, double Right, double Bottom);
