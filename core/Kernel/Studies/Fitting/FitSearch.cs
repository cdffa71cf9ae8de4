using LanguageExt;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Studies;

/// <summary>
/// A multistart search, which needs no first guess. On the solver's coarsest grid it samples the whole box of bounds,
/// descends from the best samples, and then looks along each shared key for a deeper local minimum. Finally it refines
/// the best point on an accurate grid.
/// </summary>
internal sealed class FitSearch(FitProblem problem, FitMonitor monitor)
{
    private const int CoarseBins = 600;
    private const int FineBins = 4000;
    private const int PointsAlongKey = 12;

    /// <summary>A finer grid is of no use if it changes the model by less than a fifth of the RMS residual.</summary>
    private const double NegligibleChange = 1.0 / (5 * 5);

    private readonly Budget _budget =
        problem.IsCostly ? new(SamplesPerKey: 6, Starts: 2, Iterations: 8, Differences.Forward)
        : problem.Stream.IsSome ? new(SamplesPerKey: 8, Starts: 2, Iterations: 20, Differences.Central)
        : new(SamplesPerKey: 16, Starts: 5, Iterations: 20, Differences.Central);
    private readonly FitObjective _coarse = FitObjective.Coarsest(problem, CoarseBins);

    public Either<Seq<Problem>, FitSolution> Run() =>
        from starts in StartingPoints(monitor.Part(0, 0.15))
        let descended = DescendFromEach(starts, monitor.Part(0.15, 0.55))
        let deepest = problem.IsCostly ? descended : TryOtherMinima(descended, monitor.Part(0.55, 0.8))
        from solution in Refine(deepest, monitor.Part(0.8, 1.0))
        select solution;

    /// <summary>
    /// The scenario's own values, and the best Halton points of the box. If no point is allowed, the result holds the
    /// problems of the scenario's own values.
    /// </summary>
    private Either<Seq<Problem>, Candidate[]> StartingPoints(FitMonitor part)
    {
        var given = _coarse.Evaluate(problem.Start);
        var count = _budget.SamplesPerKey * problem.Keys.Length;
        Candidate[] best = [];
        bool IsInterrupted() => part.ShouldStop() && (given.IsRight || best.Length > 0);

        for (var index = 1; index <= count && !IsInterrupted(); index++)
        {
            part.Progress((double)index / count);
            var tried = _coarse.Evaluate(problem.PointAt(Halton.Point(index, problem.Keys.Length))).RightAsEnumerable();
            best = [.. best.Concat(tried).OrderBy(candidate => candidate.Cost).Take(_budget.Starts - 1)];
        }

        return best.Length == 0 ? given.Map(only => new[] { only }) : best.Concat(given.RightAsEnumerable()).ToArray();
    }

    private Candidate DescendFromEach(Candidate[] starts, FitMonitor part) =>
        starts.Select((start, i) => Descend(start, _budget.Iterations, part.Part(i, starts.Length))).Aggregate(Better);

    private Candidate Descend(Candidate start, int iterations, FitMonitor part) =>
        Minimise(new(_coarse, Differences.Forward), start, iterations, part);

    private Candidate Minimise(PulseLeastSquares leastSquares, Candidate start, int iterations, FitMonitor part) =>
        problem.Keys.Length == 0 && problem.Stream.IsNone
            ? start
            : new LevenbergMarquardt(iterations).Minimise(leastSquares, start, part);

    /// <summary>A loop's echo at the wrong time is a local minimum, which no gradient leads out of.</summary>
    private Candidate TryOtherMinima(Candidate best, FitMonitor part)
    {
        for (var key = 0; key < problem.SharedKeys && problem.Keys.Length > 1 && !part.ShouldStop(); key++)
        {
            if (OtherMinimum(best, key).Case is Candidate start)
            {
                best = Better(best, Descend(start, _budget.Iterations / 2, part.Part(key, problem.SharedKeys)));
            }
        }

        return Descend(best, _budget.Iterations, part.Part(1.0, 1.0));
    }

    /// <summary>The lowest local minimum along one shared key, other than the best point itself.</summary>
    private Option<Candidate> OtherMinimum(Candidate best, int key)
    {
        var shared = best.Point.Shared;
        var others =
            from coordinate in Search.Linear(0, 1, PointsAlongKey)
            let point = best.Point with
            {
                Shared = [.. shared[..key], coordinate, .. shared[(key + 1)..]],
            }
            from candidate in _coarse.Evaluate(point).RightAsEnumerable()
            select candidate;
        Candidate[] line = [.. others.Append(best).OrderBy(candidate => candidate.Point.Shared[key])];
        bool IsLocalMinimum(Candidate at, int i) =>
            (i == 0 || at.Cost < line[i - 1].Cost) && (i == line.Length - 1 || at.Cost < line[i + 1].Cost);

        var minima = line.Where(IsLocalMinimum).Where(candidate => !ReferenceEquals(candidate, best));
        return Prelude.Optional(minima.MinBy(candidate => candidate.Cost));
    }

    private Either<Seq<Problem>, FitSolution> Refine(Candidate rough, FitMonitor part)
    {
        static double[] DelaysOf(Candidate candidate) => Array.ConvertAll(candidate.Pulses, pulse => pulse.Delay);

        // A rectangle's accurate grids take seconds each, so its derivatives come from the second coarsest.
        var fine = FitObjective.Coarsest(problem, FineBins);
        var secondCoarsest = fine with { Resolution = Resolution.Coarsest.Finer };
        return from accurate in part.ShouldStop() ? fine : OnAccurateGrid(fine, rough)
            let working = problem.IsCostly && !part.ShouldStop() ? secondCoarsest : accurate
            from start in working.Evaluate(rough.Point, DelaysOf(rough))
            let leastSquares = new PulseLeastSquares(working, _budget.FinalDifferences)
            let refined = Minimise(leastSquares, start, _budget.Iterations / 4, part.Part(0.1, 0.85))
            from best in accurate.Evaluate(refined.Point, DelaysOf(refined))
            select new FitSolution(working, best, IsPartial: part.ShouldStop());
    }

    private Either<Seq<Problem>, FitObjective> OnAccurateGrid(FitObjective objective, Candidate candidate) =>
        objective
            .Traces.Select((data, trace) => ResolutionFor(trace, data, candidate))
            .AllOrFirstFailure()
            .Map(needed => objective with { Resolution = needed.MaxBy(resolution => resolution.Level) });

    /// <summary>The coarsest grid that is accurate for a trace, or whose error is small beside the residuals.</summary>
    private Either<Seq<Problem>, Resolution> ResolutionFor(int trace, Trace data, Candidate candidate)
    {
        var coordinates = candidate.Point.CoordinatesOf(trace);
        Option<FittedPulse> PulseAt(Resolution resolution) =>
            from shape in problem.ShapeAt(trace, coordinates, resolution, candidate.Point.Stretch).ToOption()
            select FittedPulse.Of(shape, data, candidate.Pulses[trace].Delay);
        bool Agree(FittedPulse coarse, FittedPulse fine) =>
            data.Times.Sum(time => Pow(fine.At(time) - coarse.At(time), 2)) < NegligibleChange * fine.SumOfSquares;
        bool IsEnough(Resolution resolution) =>
            PulseAt(resolution.Coarser).Exists(coarse => PulseAt(resolution).Exists(fine => Agree(coarse, fine)));

        return problem.ResolutionAt(trace, coordinates, IsEnough);
    }

    private static Candidate Better(Candidate first, Candidate second) => second.Cost < first.Cost ? second : first;

    private sealed record Budget(int SamplesPerKey, int Starts, int Iterations, Differences FinalDifferences);
}

/// <summary>The best candidate, the objective for its derivatives, and whether the search was stopped early.</summary>
internal sealed record FitSolution(FitObjective Objective, Candidate Best, bool IsPartial);
