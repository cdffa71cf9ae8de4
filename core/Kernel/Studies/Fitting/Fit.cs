using LanguageExt;
using MediaMod.Core.Scenarios;
using static MediaMod.Core.Numerics.NumberText;

namespace MediaMod.Core.Studies;

/// <summary>Fits offset + gain × signal(t − delay) of the physical model to measured pulses.</summary>
public static class Fit
{
    internal const int MaxSharedKeys = 16;
    internal const int MaxPerTraceKeys = 6;
    internal const int MaxTraces = 100;
    internal const string DelayName = "delay";

    /// <summary>
    /// Fits the gain, offset and delay, and up to 16 keys of a physical scenario within their bounds. Isolated outliers
    /// are left out, and clipped samples count as bounds; the result lists both. The fit is deterministic.
    /// <paramref name="progress"/> receives the fraction of the work that is done.
    /// </summary>
    public static Either<Seq<Problem>, FitResult> Pulse(
        Scenario scenario,
        Trace trace,
        IReadOnlyList<Adjustment> adjustments,
        Violations violations = Violations.Refuse,
        Action<double>? progress = null
    )
    {
        var monitor = new FitMonitor(progress ?? (_ => { }), ShouldStop: () => false);
        return Jointly(scenario, [new(scenario, trace)], adjustments, [], violations, monitor)
            .Map(joint => joint.Traces[0]);
    }

    /// <summary>Fits several traces at once. The per-trace keys may include the delay.</summary>
    internal static Either<Seq<Problem>, JointFit> Jointly(
        Scenario scenario,
        FitCase[] cases,
        IReadOnlyList<Adjustment> shared,
        IReadOnlyList<Adjustment> perTrace,
        Violations violations,
        FitMonitor monitor
    )
    {
        Adjustment[] delays = [.. perTrace.Where(adjustment => adjustment.Key == DelayName)];
        Adjustment[] perTraceKeys = [.. perTrace.Where(adjustment => adjustment.Key != DelayName)];
        var delay = delays is [var bounds] ? new DelayRule(IsPerTrace: true, bounds.From, bounds.To) : DelayRule.Shared;

        Either<Seq<Problem>, FitSolution> Search(KeyRange[] ranges, Trace[] traces, FitMonitor part)
        {
            FitCase[] screened = [.. cases.Zip(traces, (measured, trace) => measured with { Trace = trace })];
            var problem = new FitProblem(screened, ranges[..shared.Count], ranges[shared.Count..], delay, violations);
            return new FitSearch(problem, part).Run();
        }

        var fitted =
            from first in Check(cases, shared.Count, perTraceKeys.Length, delays).OrElse(() => cases[0].Scenario)
            from ranges in Adjustment.Resolve(first, [.. shared, .. perTraceKeys])
            let robustFit = new RobustFit((traces, part) => Search(ranges, traces, part), monitor)
            from solved in robustFit.Run(Array.ConvertAll(cases, measured => measured.Trace))
            let best = solved.Solution.Best
            let transmitter = ranges.Apply(first, best.Point.CoordinatesOf(0)).Transmitter
            from joint in MissingPulses(best, transmitter).OrElse(() => JointFit.Of(scenario, solved))
            select joint;
        monitor.Progress(1);

        // A search that was stopped early may have found no pulse, which says nothing about the data.
        return fitted.IsLeft && monitor.ShouldStop() ? Cancelled.Problem : fitted;
    }

    private static IEnumerable<InvalidValue> Check(FitCase[] cases, int shared, int perTrace, Adjustment[] delays)
    {
        if (cases.Length is < 1 or > MaxTraces)
        {
            yield return new("traces", $"a fit takes from 1 to {MaxTraces} traces, not {Whole(cases.Length)}");
        }

        if (cases.Any(measured => measured.Scenario.Model != Model.Physical))
        {
            yield return new(
                "model",
                "a fit needs model = \"physical\": the paper's model has no pulse length or flow profile"
            );
        }

        if (shared > MaxSharedKeys || perTrace > MaxPerTraceKeys)
        {
            yield return new(
                "adjustments",
                $"a fit adjusts at most {MaxSharedKeys} keys, and {MaxPerTraceKeys} more for each trace"
            );
        }

        if (delays.Length > 1)
        {
            yield return new(DelayName, "delay is varied twice");
        }

        foreach (var problem in delays.SelectMany(delay => delay.ProblemsOfOrder()))
        {
            yield return problem;
        }
    }

    private static IEnumerable<NoSolution> MissingPulses(Candidate best, Transmitter transmitter)
    {
        string Where(int trace) => best.Pulses.Length > 1 ? $" in trace {Whole(trace + 1)}" : "";
        var aboutDelays = best.Pulses.Length > 1 ? ", and give each trace its own delay if their clocks differ" : "";
        var advice = string.Join(" and ", transmitter.PulseKeys) + aboutDelays;
        return from trace in Enumerable.Range(0, best.Pulses.Length)
            where best.Pulses[trace].Gain == 0
            select new NoSolution(
                $"the model shows no pulse{Where(trace)} within these bounds, so there is nothing to match; check {advice}"
            );
    }
}
