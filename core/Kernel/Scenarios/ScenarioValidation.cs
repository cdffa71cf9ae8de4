using LanguageExt;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Scenarios;

/// <summary>The only way from a <see cref="Scenario"/> to a <see cref="ValidScenario"/>.</summary>
public static class ScenarioValidation
{
    /// <summary>
    /// Validates a scenario. It reports all invalid values or, if there are none, all failed conditions.
    /// </summary>
    public static Either<Seq<Problem>, ValidScenario> Validate(
        this Scenario scenario,
        Violations violations = Violations.Refuse
    )
    {
        var invalid = InvalidValues(scenario);
        return invalid.Count > 0 ? invalid.ToProblems() : ValidateTogether(scenario, violations);
    }

    /// <summary>
    /// Validates a scenario whose keys are already known to be in range. A sweep calls this for each point, so a valid
    /// scenario allocates no list.
    /// </summary>
    internal static Either<Seq<Problem>, ValidScenario> ValidateTogether(Scenario given, Violations violations)
    {
        var resolved = given.Resolved();
        var usesAlternativeKeys = !ReferenceEquals(resolved, given);
        if (Contradictions.In(resolved).Length > 0 || (usesAlternativeKeys && InvalidReplacements(given).Any()))
        {
            return InvalidValues(given).ToProblems();
        }

        if (violations != Violations.Allow && !Conditions.AllHold(resolved))
        {
            return FailedCondition.AllOf(given, Conditions.Of).ToProblems();
        }

        return new ValidScenario(given, resolved, violations);
    }

    /// <summary>The lanes of the paper's model that <see cref="ValidateTogether"/> accepts.</summary>
    internal static Mask<Lanes> AreValidTogether(ScenarioNumbers<Lanes> s, Violations violations)
    {
        var txFits = s.TxLength <= s.SystemLength;
        var replacementsInRange =
            ParameterRows.Velocity.Bounds(s.FlowVelocity) & ParameterRows.MoleculeNumber.Bounds(s.Molecules);
        var isConsistent = txFits & replacementsInRange;
        return violations == Violations.Allow ? isConsistent : isConsistent & new PaperConditions<Lanes>(s).AllHold;
    }

    /// <summary>Keys that are out of range or contradict each other.</summary>
    internal static List<InvalidValue> InvalidValues(Scenario given)
    {
        var invalid = InvalidKeys(given, Parameters.All);
        if (invalid.Count == 0)
        {
            invalid.AddRange(InvalidReplacements(given));
        }

        invalid.AddRange(Contradictions.In(given.Resolved()));
        return invalid;
    }

    /// <summary>
    /// Checks the keys that a study does not vary. If it varies the model, the physical model's keys are allowed.
    /// </summary>
    internal static List<InvalidValue> InvalidFixedValues(Scenario scenario, string[] varied)
    {
        var mostLenient = varied.Contains("model") ? scenario with { Model = Model.Physical } : scenario;
        var fixedKeys = Array.FindAll(Parameters.All, parameter => !varied.Contains(parameter.Key));
        return InvalidKeys(mostLenient, fixedKeys);
    }

    private static List<InvalidValue> InvalidKeys(Scenario scenario, Parameter[] parameters)
    {
        List<InvalidValue> invalid = [];
        foreach (var parameter in parameters)
        {
            var value = parameter.Get(scenario);
            if (!parameter.Allows(value))
            {
                invalid.Add(InvalidValue.OutOfRange(parameter, value));
            }
            else if (parameter.PhysicalOnly && scenario.Model == Model.Paper && value != parameter.Default)
            {
                var conflict = $"{parameter.Assignment(value)} needs model = \"physical\"";
                var allowed = parameter.Describe(parameter.Default);
                invalid.Add(new(parameter.Key, $"{conflict}; the paper's model allows only {allowed}"));
            }
        }

        return invalid;
    }

    /// <summary>Finds a flow rate or concentration that gives a velocity or molecule number out of range.</summary>
    private static IEnumerable<InvalidValue> InvalidReplacements(Scenario given)
    {
        var resolved = given.Resolved();
        foreach (var (alternative, replaced) in AlternativeKeys.In(given))
        {
            var derived = replaced.Get(resolved);
            if (!replaced.Allows(derived))
            {
                var conflict = $"{alternative.Assignment(alternative.Get(given))} gives {replaced.Assignment(derived)}";
                yield return new(
                    alternative.Key,
                    $"{conflict}; allowed: {replaced.Allowed}{Advice(resolved, replaced)}"
                );
            }
        }
    }

    /// <summary>A pipeline or a stock solution can hold too many molecules in S, although S is then only a unit of length.</summary>
    private static string Advice(Scenario resolved, Parameter replaced) =>
        resolved.Model == Model.Physical && replaced.Key == "system.molecules"
            ? $"; {(resolved.Molecules < 1 ? "raise" : "lower")} system.length, which changes nothing else in the physical model"
            : "";
}
