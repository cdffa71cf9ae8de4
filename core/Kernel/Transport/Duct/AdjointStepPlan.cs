using static MediaMod.Core.Numerics.Extremes;

namespace MediaMod.Core.Transport;

/// <summary>The time steps with which the <see cref="AdjointSolver"/> starts.</summary>
/// <param name="DeadTime">The delay before which nothing can arrive, in s.</param>
/// <param name="DeadTimeSteps">The number of long steps that cross the dead time.</param>
/// <param name="FirstStep">The step after the dead time, in s. Later steps double.</param>
internal readonly record struct AdjointStepPlan(double DeadTime, int DeadTimeSteps, double FirstStep)
{
    /// <summary>The margin for the front of a pulse, in cells and in standard deviations of the velocity.</summary>
    private const double Headroom = 4;

    /// <summary>Less than 1e-11 of the molecules diffuse further than this many standard deviations.</summary>
    private const double DiffusionCutoff = 7;

    /// <summary>The largest diffusion number D Δt / Δz².</summary>
    private const double MaxDiffusionNumber = 4;

    /// <summary>A process that takes less than this fraction of the transit time need not be resolved.</summary>
    private const double NegligibleFraction = 0.01;

    /// <summary>Transverse mixing is resolved over this many of its time constants.</summary>
    private const double MixingTimes = 4;

    public static AdjointStepPlan For(DuctProblem problem, Streamlines streamlines, AdjointGrid grid)
    {
        var cellLength = grid.CellLength;
        var cellsPerFeature = grid.CellsPerFeature;
        var deadTime = DeadTimeOf(problem, streamlines, cellLength);
        var crossesOneCell = cellLength / streamlines.MaxVelocity;
        var limitsDiffusion = MaxDiffusionNumber * cellLength * cellLength / problem.Diffusion;
        var resolvesDecay = Max(1 / problem.RelaxationRate, NegligibleFraction * deadTime) / cellsPerFeature;
        if (streamlines.Count == 1)
        {
            // In plug flow one step of any length is exact.
            return new(deadTime, 1, Minimum(crossesOneCell, limitsDiffusion, resolvesDecay));
        }

        var transitTime = problem.Distance / problem.Velocity;
        var resolvesMixing =
            Max(MixingTimes / streamlines.MixingRate, NegligibleFraction * transitTime) / cellsPerFeature;
        var resolvesArrival = problem.Distance / streamlines.MaxVelocity / (2 * cellsPerFeature);
        var firstStep = Minimum(crossesOneCell, limitsDiffusion, resolvesDecay, resolvesMixing, resolvesArrival);

        var wantedSteps = Max(3 * cellsPerFeature, deadTime / resolvesMixing);
        return new(deadTime, (int)Ceiling(Min(deadTime / firstStep, wantedSteps)), firstStep);
    }

    /// <summary>The earliest arrival: the root t of front · t + DiffusionCutoff · √(2 D t) = gap.</summary>
    private static double DeadTimeOf(DuctProblem problem, Streamlines streamlines, double cellLength)
    {
        var gap = Max(0, problem.Gap - Headroom * cellLength);
        var front = streamlines
            .Velocities.Zip(streamlines.VelocityDeviations, (velocity, deviation) => velocity + Headroom * deviation)
            .Max();
        var cutoffSquared = 2 * DiffusionCutoff * DiffusionCutoff * problem.Diffusion;
        return Pow(2 * gap / (Sqrt(cutoffSquared + 4 * front * gap) + Sqrt(cutoffSquared)), 2);
    }
}
