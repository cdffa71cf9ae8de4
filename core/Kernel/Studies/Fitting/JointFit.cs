using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Studies;

/// <summary>The result of fitting one scenario to several traces.</summary>
/// <param name="Traces">The result for each trace. Its keys start with the shared ones.</param>
/// <param name="Shared">The estimates of the shared keys, and of the delay if it is shared.</param>
/// <param name="Fitted">The scenario with the shared keys, and the median of each key that differs by trace.</param>
/// <param name="IsPartial">Whether the search was stopped, so that this is only the best fit so far.</param>
internal sealed record JointFit(
    ImmutableArray<FitResult> Traces,
    ImmutableArray<Estimate> Shared,
    FittedScenario Fitted,
    bool IsPartial
)
{
    public static JointFit Of(Scenario scenario, ScreenedSolution solved)
    {
        var solution = solved.Solution;
        var problem = solution.Objective.Problem;
        var covariance = new FitCovariance(solution.Objective, solution.Best);
        var traces = problem.Cases.Select((_, trace) => new FitResult(solved, covariance, trace)).ToImmutableArray();

        var sharedKeys = traces[0].Keys[..problem.SharedKeys];
        var shared = problem.Delay.IsPerTrace ? sharedKeys : sharedKeys.Add(traces[0].Delay);

        Scenario[] ofTraces = [.. traces.Select(trace => trace.Fitted.WithoutNoise)];
        var fitted = new FittedScenario(
            Parameters.All.Aggregate(scenario, (changed, key) => WithMedian(changed, key, ofTraces)),
            Robust.Median(traces.Select(trace => trace.Noise)),
            traces.Max(trace => trace.Fitted.MaxFraction)
        )
        {
            Components = traces[0].Fitted.Components,
        };
        return new(traces, shared, fitted, solution.IsPartial);
    }

    /// <summary>Sets a key to its median over the traces. For a word or an integer, that is the lower median.</summary>
    private static Scenario WithMedian(Scenario scenario, Parameter key, Scenario[] ofTraces)
    {
        var values = ofTraces.Select(key.Get).ToArray();
        var sorted = values.OrderBy(value => value.Word, StringComparer.Ordinal).ThenBy(value => value.Number);
        var median =
            values.All(value => value.IsNumber) && !key.IsWhole
                ? Robust.Median(sorted.Select(value => value.Number))
                : sorted.ElementAt((values.Length - 1) / 2);
        return median == key.Get(scenario) ? scenario : key.Set(scenario, median);
    }
}
