namespace MediaMod.Core.Transport;

/// <summary>A duct solved at one resolution, ready for any pulses.</summary>
internal sealed record Channel(double Background, Writer Writer, Sensitivity Sensitivity)
{
    private const int MaxCellsOnAxis = 240;
    private const int MaxStreamlines = 6000;

    /// <summary>Null where that resolution is beyond the limits on work and memory.</summary>
    public static Channel? Solve(DuctProblem problem, Resolution resolution)
    {
        var (across, along) = Streamlines.Cells(problem, resolution);
        if (Max(across, along) > MaxCellsOnAxis || across * along > MaxStreamlines)
        {
            return null;
        }

        // Plug flow keeps the edges of a pulse sharp, but has only one streamline to pay for.
        var (streamlines, fineness) = (new Streamlines(problem, resolution), resolution.Of(problem.IsLaminar ? 4 : 48));
        if (Sensitivity.Solve(problem, streamlines, fineness) is not { } sensitivity)
        {
            return null;
        }

        var background = new Background(problem, streamlines, resolution, fineness);
        return Writer.Create(problem, streamlines, background, sensitivity) is { } writer
            ? new(background.InRx, writer, sensitivity)
            : null;
    }

    /// <summary>The course of one pulse into a dark duct; null beyond the limit on work.</summary>
    public Course? Respond(Pulse pulse) =>
        Writer.Light(pulse)(Writer.NewState(), true) is { } sources ? new(Sensitivity, sources) : null;
}
