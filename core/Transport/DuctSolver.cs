using LanguageExt;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Transport;

/// <summary>Refines a duct's solution until two resolutions agree.</summary>
internal sealed class DuctSolver(DuctProblem problem, Memo memo)
{
    private const int FinestLevel = 6;
    private const double LeastPeclet = 10;

    /// <summary>The share of the promised tolerance that is aimed at while a finer resolution is still affordable.</summary>
    private const double Aim = 0.6;

    public DuctProblem Problem { get; } = problem;

    public Memo Memo { get; } = memo;

    /// <summary>A solution that is accurate over its course and at the time it is sampled, or enough for the caller; or why there is none.</summary>
    public Either<Seq<Problem>, PulseSolution> Solve(
        Pulse pulse,
        Func<PulseSolution, double> sampleTime,
        Func<Resolution, bool>? isEnough = null
    )
    {
        if (Problem.ExLength * Problem.Velocity / Problem.Diffusion < LeastPeclet)
        {
            return new NoSolution("the duct solver needs flow to outrun diffusion in EX (peclet at least 10)").Alone();
        }

        PulseSolution? finest = null;
        for (var level = 1; level <= FinestLevel && Compare(pulse, level) is { } solution; level++)
        {
            finest = solution;
            if (
                (solution.IsAccurate(Aim) && solution.IsAccurateAt(sampleTime(solution), Aim))
                || isEnough?.Invoke(solution.Resolution) == true
            )
            {
                return solution;
            }
        }

        if (finest is not null && finest.IsAccurateAt(sampleTime(finest), 1))
        {
            return finest;
        }

        var reached = finest is null
            ? ""
            : $" (it reached ±{NumberText.Rounded(finest.BackgroundError + finest.WrittenError(sampleTime(finest)), 2)})";
        return new NoSolution(
            $"the duct solver cannot reach its accuracy of 0.5 % within its limits on work{reached}; the usual causes are a TX and RX "
                + "very short against their distance, or a sample right on a sharp edge of the pulse"
        ).Alone();
    }

    public Channel? ChannelAt(Resolution resolution) =>
        Memo.Get(
            new ChannelKey(Problem, resolution),
            () => Channel.Solve(Problem, resolution),
            channel => channel?.Sensitivity.Bytes ?? 0
        );

    private PulseSolution? Compare(Pulse pulse, int level) =>
        Memo.Get(new SolutionKey(Problem, pulse, level), () =>
            Respond(pulse, level - 1) is { } coarse && Respond(pulse, level) is { } fine
                ? new PulseSolution(Problem, pulse, new(level), coarse, fine)
                : null
        );

    public (double Background, Course Course)? Respond(Pulse pulse, int level) =>
        Memo.Get(
            new CourseKey(Problem, pulse, level),
            (double Background, Course Course)? () =>
                ChannelAt(new(level)) is { } channel && channel.Respond(pulse) is { } course
                    ? (channel.Background, course)
                    : null,
            found => found?.Course.Bytes ?? 0
        );

    private sealed record ChannelKey(DuctProblem Problem, Resolution Resolution);

    private sealed record CourseKey(DuctProblem Problem, Pulse Pulse, int Level);

    private sealed record SolutionKey(DuctProblem Problem, Pulse Pulse, int Level);
}
