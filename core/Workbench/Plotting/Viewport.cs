namespace MediaMod.Workbench.Plotting;

/// <summary>How a chart is to be shown on a screen.</summary>
/// <param name="Width">The width in pixels.</param>
/// <param name="Height">The height in pixels.</param>
internal sealed record Viewport(double Width, double Height)
{
    private static readonly NumberRange Pixels = new("", 100, 10_000);

    /// <summary>The part of the horizontal axis to show. Without it, all is shown.</summary>
    public Extent? Zoom { get; init; }

    public IReadOnlyList<Mark> Marks { get; init; } = [];

    /// <summary>The same chart of another link, to draw for comparison.</summary>
    public Chart? Pinned { get; init; }

    public Either<Seq<Problem>, Viewport> Valid()
    {
        if (!Pixels.Contains(Width) || !Pixels.Contains(Height))
        {
            return BadInput.Of($"a plot's width and height must be {Pixels} pixels");
        }

        return Zoom is { IsProper: false } ? BadInput.Of("a zoom needs two finite ends, the lower one first") : this;
    }
}

/// <summary>A part of an axis, in the unit of its values.</summary>
internal sealed record Extent(double From, double To)
{
    public bool IsProper => double.IsFinite(To - From) && From < To;

    public bool Contains(double value) => value >= From && value <= To;
}

/// <summary>A point to mark, in the units of the axes. Its height may be unknown.</summary>
internal sealed record Mark(string Label, double X, double? Y = null);
