using LanguageExt;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Scenarios;

/// <summary>The only way from a <see cref="Scenario"/> to a <see cref="ValidScenario"/>.</summary>
public static class ScenarioValidation
{
    /// <summary>Every invalid value at once; if there is none, every failed condition; if there is none, the valid scenario.</summary>
    public static Either<Seq<Problem>, ValidScenario> Validate(
        this Scenario scenario,
        Violations violations = Violations.Refuse
    ) =>
        Check(scenario, violations, Parameters.All, out var resolved) is { } problems
            ? problems.ToSeq().Strict()
            : new ValidScenario(resolved);

    /// <summary>
    /// The problems, or null, where all but the given keys are known to be in range. A sweep calls it for each point,
    /// where an <c>Either</c> would cost a tenth of the time.
    /// </summary>
    internal static List<Problem>? Check(
        Scenario scenario,
        Violations violations,
        Parameter[] keys,
        out Scenario resolved
    )
    {
        var problems = InvalidValues(scenario, keys);
        resolved = scenario.Resolved();
        if (problems is null && !ReferenceEquals(resolved, scenario))
        {
            problems = InvalidReplacements(scenario, resolved);
        }

        if (Contradiction(resolved) is { } contradiction)
        {
            (problems ??= []).Add(contradiction);
        }

        return problems
            ?? (
                violations == Violations.Allow || Conditions.AllHold(resolved)
                    ? null
                    : [.. Failures(Conditions.Of(resolved))]
            );
    }

    internal static Seq<Problem> Failures(ImmutableArray<Condition> conditions) =>
        conditions
            .Where(condition => !condition.Holds)
            .Select(Problem (condition) => new FailedCondition(condition))
            .ToSeq()
            .Strict();

    /// <summary>The problems that no value of the varied keys can mend. A varied model may make any physical key right.</summary>
    internal static List<Problem> InvalidFixedValues(Scenario scenario, string[] varied) =>
        InvalidValues(
            varied.Contains("model") ? scenario with { Model = Model.Physical } : scenario,
            Array.FindAll(Parameters.All, parameter => !varied.Contains(parameter.Key))
        ) ?? [];

    /// <summary>The problems of single keys, or null.</summary>
    private static List<Problem>? InvalidValues(Scenario scenario, Parameter[] parameters)
    {
        List<Problem>? problems = null;
        foreach (var parameter in parameters)
        {
            var value = parameter.Get(scenario);
            if (!parameter.Allows(value))
            {
                (problems ??= []).Add(InvalidValue.OutOfRange(parameter, value));
            }
            else if (parameter.PhysicalOnly && scenario.Model == Model.Paper && value != parameter.Get(Scenario.Paper))
            {
                (problems ??= []).Add(
                    new InvalidValue(
                        parameter.Key,
                        $"{parameter.Key} = {parameter.Describe(value)} needs model = \"physical\"; "
                            + $"the paper's model allows only {parameter.Describe(parameter.Get(Scenario.Paper))}"
                    )
                );
            }
        }

        return problems;
    }

    private static List<Problem>? InvalidReplacements(Scenario given, Scenario resolved)
    {
        List<Problem>? problems = null;
        foreach (var parameter in Parameters.All)
        {
            if (
                parameter.StandsFor is { } key
                && parameter.Get(given) is { Word: null } value
                && Parameters.Find(key) is { } replaced
                && !replaced.Allows(replaced.Get(resolved))
            )
            {
                (problems ??= []).Add(
                    new InvalidValue(
                        parameter.Key,
                        $"{parameter.Key} = {parameter.Describe(value)} gives {key} = {replaced.Describe(replaced.Get(resolved))}; allowed: {replaced.Allowed}"
                    )
                );
            }
        }

        return problems;
    }

    private static InvalidValue? Contradiction(Scenario s) =>
        s.Model switch
        {
            Model.Paper when s.TxLength > s.SystemLength && s.SystemLength > 0 => new(
                "tx.length",
                $"tx.length = {NumberText.Exact(s.TxLength)} m is longer than system.length = {NumberText.Exact(s.SystemLength)} m, which must hold it"
            ),
            Model.Physical when s.ModulationInterval is > 0 and var interval && s.TxDuration > interval => new(
                "tx.duration",
                $"tx.duration = {NumberText.Exact(s.TxDuration)} s is longer than modulation.interval = {NumberText.Exact(interval)} s, which must hold the pulse"
            ),
            _ => null,
        };
}
