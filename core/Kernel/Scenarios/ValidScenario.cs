namespace MediaMod.Core.Scenarios;

/// <summary>A scenario whose values are in range. Only <see cref="ScenarioValidation"/> creates one.</summary>
public sealed class ValidScenario
{
    internal ValidScenario(Scenario given, Scenario resolved, Violations violations)
    {
        Given = given;
        Scenario = resolved;
        Violations = violations;
    }

    /// <summary>The values, with any flow rate or concentration converted to a velocity or molecule number.</summary>
    public Scenario Scenario { get; }

    /// <summary>The conditions that need no solved channel. All hold, unless violations were allowed.</summary>
    public ImmutableArray<Condition> Conditions => Scenarios.Conditions.Of(Scenario);

    /// <summary>The quantities that follow from the values without solving the channel.</summary>
    public DerivedQuantities Derived => new(Scenario);

    /// <summary>The values as the user gave them, with any flow rate and concentration.</summary>
    internal Scenario Given { get; }

    /// <summary>How failed conditions are treated, including those that only the solved link can evaluate.</summary>
    internal Violations Violations { get; }

    internal IEnumerable<FailedCondition> Failures => FailedCondition.AllOf(Given, Scenarios.Conditions.Of);
}

/// <summary>How validation treats a scenario that violates a condition.</summary>
public enum Violations
{
    /// <summary>Each failed condition is returned as a problem.</summary>
    Refuse,

    /// <summary>The scenario is accepted, and the report lists the failed conditions.</summary>
    Allow,
}
