using System.Collections.Immutable;
using MediaMod.Core.Studies;

namespace MediaMod.Workbench.Plotting;

/// <summary>The values of <see cref="Curve.Colour"/>, in the order of the palette.</summary>
internal enum Colour
{
    Blue,
    Vermilion,
    Green,
    Purple,
    Orange,
    SkyBlue,
    Black,
}

/// <summary>The first values of a line's <see cref="Curve.Pattern"/>.</summary>
internal enum Dash
{
    Solid,
    Dashed,
    Dotted,
}

/// <summary>Builds the kinds of curve that the charts are made of.</summary>
internal static class Curves
{
    public static Curve Line(string label, Colour colour, IEnumerable<(double, double)> points, Dash dash = default) =>
        new(label, CurveKind.Line, (int)colour, (int)dash, [.. points]);

    public static Curve Guide(string label, Dash dash, IEnumerable<(double, double)> points) =>
        new(label, CurveKind.Guide, Colour: 0, (int)dash, [.. points]);

    public static Curve Circles(string label, Colour colour, IEnumerable<(double, double)> points) =>
        new(label, CurveKind.Markers, (int)colour, Pattern: 0, [.. points]);

    /// <summary>Every chart marks symbol errors with vermilion squares.</summary>
    public static Curve Errors(string label, IEnumerable<(double, double)> points) =>
        new(label, CurveKind.Markers, (int)Colour.Vermilion, Pattern: 1, [.. points]);

    /// <summary>The points that stand for a curve's values. A histogram's are the middles of the tops of its bars.</summary>
    public static IEnumerable<(double X, double Y)> ValuesOf(Curve curve) =>
        curve.Kind == CurveKind.Bars
            ? Enumerable.Zip(curve.Points, curve.Points.Skip(1), (bar, next) => ((bar.X + next.X) / 2, bar.Y))
            : curve.Points;

    /// <summary>The outline of a histogram, as the points of a line.</summary>
    public static IEnumerable<(double X, double Y)> OutlineOfBars(Curve bars) =>
        bars.Points.SelectMany((bar, i) => new[] { (bar.X, i == 0 ? 0 : bars.Points[i - 1].Y), bar });

    /// <summary>Drops the curves that have no points, so that the legend does not list them.</summary>
    public static ImmutableArray<Curve> NonEmpty(params Curve[] all) => [.. all.Where(curve => !curve.Points.IsEmpty)];
}
