namespace MediaMod.Core.Scenarios;

/// <summary>Finds keys that have no effect because of another key's value.</summary>
internal static class UnusedKeys
{
    private static readonly string[] KeysOfLight =
    [
        "system.initial_a",
        "system.age",
        "molecule.half_life",
        "molecule.cycles",
        .. from parameter in Parameters.All
        where parameter.Key.StartsWith("molecule.switch_", StringComparison.Ordinal)
        select parameter.Key,
        "ex.power",
        "tx.power",
        "tx.switches",
    ];

    private static readonly Rule[] Rules =
    [
        new(KeysOfLight, [Injects]),
        new(["ex.length"], [Injects, IsOpen]),
        new(["molecule.degradation_half_life"], [new("tx.injection", "is not set", s => s.TxInjection is null)]),
        new(["duct.height", "duct.width"], [new("duct.shape", "is \"tube\"", s => s.IsTube)]),
        new(["duct.diameter"], [new("duct.shape", "is \"rectangle\"", s => !s.IsTube)]),
        new(
            ["rx.excitation_time", "rx.observation_time"],
            [new("rx.exposure", "is set", s => s.RxExposure is not null)]
        ),
        new(["loop.reservoir", "system.age"], [IsOpen]),
        new(
            ["molecule.cycles", "system.age"],
            [new("modulation.interval", "is not set", s => s.ModulationInterval is null)]
        ),
        new(["system.age"], [new("molecule.cycles", "is inf", s => double.IsInfinity(s.Cycles))]),
        new(["system.initial_a"], [new("loop.length", "is set", s => s.LoopLength is not null)]),
        new(
            ["rx.fluctuation_time", "rx.fluctuation_overlap"],
            [new("rx.fluctuation", "is 0", s => s.RxFluctuation == 0)]
        ),
        new(["rx.holdup_time"], [new("rx.holdup", "is 0", s => s.RxHoldup == 0)]),
    ];

    private static Cause Injects => new("tx.injection", "is set", s => s.TxInjection is not null);

    private static Cause IsOpen => new("loop.length", "is not set", s => s.LoopLength is null);

    /// <summary>
    /// The unused keys of a scenario, each with its first reason. A key that is varied does not make any other key unused.
    /// </summary>
    public static IEnumerable<Unused> In(Scenario scenario, string[] varied)
    {
        var byOtherKeys =
            from rule in Rules
            where scenario.Model == Model.Physical
            where rule.Causes.All(cause => !varied.Contains(cause.Key) && cause.Applies(scenario))
            let reason = string.Join(" and ", rule.Causes.Select(cause => $"{cause.Key} {cause.State}"))
            from key in Parameters.Named(rule.Keys)
            select new Unused(key, reason);
        var onlyForReading = Parameters
            .Named(varied.Intersect(["molecule.mass"]))
            .Select(key => new Unused(key, "it serves only to read a concentration by mass"));
        return byOtherKeys.DistinctBy(unused => unused.Key.Key).Concat(onlyForReading);
    }

    public sealed record Unused(Parameter Key, string Reason);

    /// <summary>Keys that have no effect if all of the causes apply.</summary>
    private sealed record Rule(string[] Keys, Cause[] Causes);

    /// <summary>The state of a key, in words and as a test.</summary>
    private sealed record Cause(string Key, string State, Func<Scenario, bool> Applies);
}
