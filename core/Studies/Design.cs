using LanguageExt;
using MediaMod.Core.Links;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Studies;

/// <summary>Searches over one key. They stay where the conditions hold, unless violations are allowed.</summary>
public static class Design
{
    /// <summary>The value with the lowest bit error rate. The observer, if any, is told the share of the work done.</summary>
    public static Either<Seq<Problem>, DesignResult> Minimise(
        Scenario scenario,
        Adjustment adjustment,
        Violations violations = Violations.Refuse,
        Action<double>? progress = null
    ) => Start(scenario, adjustment, violations, progress).Bind(search => search.Lowest());

    /// <summary>
    /// The smallest value whose bit error rate is at most a target between 0 and 1/2. If there is none, the
    /// <see cref="NoSolution"/> names the best one found.
    /// </summary>
    public static Either<Seq<Problem>, DesignResult> Reach(
        Scenario scenario,
        Adjustment adjustment,
        double targetBer,
        Violations violations = Violations.Refuse,
        Action<double>? progress = null
    ) =>
        targetBer is > 0 and < 0.5
            ? Start(scenario, adjustment, violations, progress).Bind(search => search.Least(targetBer))
            : InvalidValue.OutOfRange("target BER", NumberText.Exact(targetBer), "above 0 and below 0.5").Alone();

    private static Either<Seq<Problem>, DesignSearch> Start(
        Scenario scenario,
        Adjustment adjustment,
        Violations violations,
        Action<double>? progress
    ) =>
        Adjustment
            .Resolve(scenario, [adjustment])
            .Map(parameters => new DesignSearch(scenario, parameters[0], adjustment, violations, progress));
}

/// <summary>What a design search found.</summary>
/// <param name="Value">The key's value, in SI units.</param>
/// <param name="Scenario">The scenario with that value.</param>
/// <param name="Report">Its evaluation.</param>
/// <param name="AtEndOfRange">Whether a bound, and not the link, is what stopped the search.</param>
/// <param name="StoppedBy">The conditions or other problems just beyond the value, if those stopped it.</param>
public sealed record DesignResult(
    double Value,
    Scenario Scenario,
    LinkReport Report,
    bool AtEndOfRange,
    ImmutableArray<Problem> StoppedBy
);
