namespace MediaMod.Core.Scenarios;

/// <summary>A scenario whose values are in range. Only validation makes one.</summary>
public sealed class ValidScenario
{
    internal ValidScenario(Scenario scenario) => Scenario = scenario;

    /// <summary>The values, with a flow rate or concentration turned into the velocity or molecule number.</summary>
    public Scenario Scenario { get; }

    /// <summary>The conditions of its model. All hold, unless violations were allowed.</summary>
    public ImmutableArray<Condition> Conditions => Scenarios.Conditions.Of(Scenario);
}

/// <summary>What validation does with a scenario that breaks a condition.</summary>
public enum Violations
{
    /// <summary>It is a problem.</summary>
    Refuse,

    /// <summary>Go on, and carry the failed conditions in the report.</summary>
    Allow,
}
