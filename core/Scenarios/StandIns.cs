namespace MediaMod.Core.Scenarios;

/// <summary>The keys that a user may give in place of others: a flow rate and a concentration.</summary>
internal static class StandIns
{
    private static readonly (Parameter StandIn, Parameter Replaced)[] Pairs =
    [
        .. from standIn in Parameters.All
        from replaced in Parameters.All
        where standIn.StandsFor == replaced.Key
        select (standIn, replaced),
    ];

    /// <summary>Those that a scenario uses, each with the key that it replaces.</summary>
    public static IEnumerable<(Parameter StandIn, Parameter Replaced)> In(Scenario scenario) =>
        Pairs.Where(pair => pair.StandIn.Get(scenario).IsNumber);
}
