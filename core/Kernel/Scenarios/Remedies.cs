using LanguageExt;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Scenarios;

/// <summary>A value for one key that makes a failed condition hold.</summary>
internal sealed record Remedy(Parameter Key, double Value, bool Raises)
{
    public override string ToString() => $"{(Raises ? "raise" : "lower")} {Key.Key} to {Key.Describe(Value)}";
}

/// <summary>Finds how to change a single key so that a failed condition holds.</summary>
internal static class Remedies
{
    /// <summary>Enough doublings to span the range of any key.</summary>
    private const int MaxDoublings = 200;

    /// <summary>For each condition, the keys that affect it, with the easiest to change first.</summary>
    private static readonly Dictionary<string, string[]> KeysByCondition = new()
    {
        ["peclet"] = ["flow.velocity", "ex.length", "molecule.diffusion"],
        ["static_tx"] = ["tx.duration", "flow.velocity", "tx.length"],
        ["stable_in_tx"] = ["flow.velocity", "tx.length", "molecule.half_life"],
        ["stable_in_ex"] = ["flow.velocity", "ex.length", "molecule.half_life"],
        [Conditions.StaticRx] = ["rx.excitation_time", "rx.observation_time", "flow.velocity", "rx.length"],
        ["equilibrium"] = ["rx.excitation_time", "rx.power"],
        ["observation"] = ["rx.observation_time", "molecule.lifetime", "molecule.fluorescence.quantum_yield"],
        ["optically_thin"] = ["system.molecules", "duct.height", "duct.diameter"],
        ["rx_sees_system"] = ["rx.sampling_time", "system.length", "rx.length"],
        [FlowRegime.LaminarCondition] = ["flow.velocity", "duct.height", "duct.diameter"],
        [FlowRegime.TurbulentCondition] = ["flow.velocity", "duct.diameter"],
        [Injector.InjectionCondition] = ["tx.injection", "flow.velocity"],
        ["many_counts"] = ["system.molecules", "rx.power", "rx.efficiency", "rx.noise", "system.age"],
        ["slow_bleaching"] = ["molecule.cycles"],
    };

    /// <param name="name">The failed condition.</param>
    /// <param name="given">The unresolved scenario, so that a user who gave a flow rate is advised a flow rate.</param>
    /// <param name="conditionsOf">Lists the conditions of a resolved scenario.</param>
    public static Remedy[] For(string name, Scenario given, Func<Scenario, ImmutableArray<Condition>> conditionsOf)
    {
        bool Holds(Scenario changed) =>
            ScenarioValidation.InvalidValues(changed).Count == 0
            && conditionsOf(changed.Resolved()).All(condition => condition.Name != name || condition.Holds);

        return [.. KeysOf(name, given).SelectMany(key => Nearest(key, given, Holds))];
    }

    /// <summary>The keys that affect a condition, in the form in which the user gave them.</summary>
    public static IEnumerable<Parameter> KeysOf(string name, Scenario given) =>
        Parameters.Named(KeysByCondition.GetValueOrDefault(name, [])).Select(key => AsGiven(key, given));

    private static Parameter AsGiven(Parameter key, Scenario given) =>
        Array.Find(Parameters.All, other => other.Replaces == key.Key && other.Get(given).IsNumber) ?? key;

    private static Option<Remedy> Nearest(Parameter key, Scenario given, Func<Scenario, bool> holds)
    {
        var setting = key.Get(given);
        if (!setting.IsNumber || key.Range is not { } range)
        {
            return Option<Remedy>.None;
        }

        bool HoldsAt(double value) => holds(key.Set(given, key.Snap(value)));

        var current = setting.Number;
        foreach (var candidate in Candidates(current, range, given.ArrivalTime).Where(HoldsAt))
        {
            var boundary = Search.Boundary(HoldsAt, current, candidate, tolerance: 1e-9).Holds;
            var raises = candidate > current;
            return new Remedy(key, key.Snap(RoundOutwards(boundary, raises, HoldsAt)), raises);
        }

        return Option<Remedy>.None;
    }

    /// <summary>
    /// Ever more distant values, then the arrival time: RX may see S only in a narrow window around it.
    /// </summary>
    private static IEnumerable<double> Candidates(double current, NumberRange range, double arrival)
    {
        const double StartIfZero = 1e-9;
        var start = current > 0 ? current : StartIfZero;
        for (var doublings = 1; doublings <= MaxDoublings; doublings++)
        {
            yield return Min(ScaleB(start, doublings), range.Maximum);
            yield return Max(ScaleB(start, -doublings), range.Minimum);
        }

        yield return arrival;
    }

    /// <summary>Rounds a boundary outwards to the fewest digits, at least two, at which the condition holds.</summary>
    private static double RoundOutwards(double boundary, bool upwards, Func<double, bool> holds)
    {
        const int MaxDigits = 12;

        double Rounded(int digits)
        {
            var unit = Pow(10, Floor(Log10(boundary)) - digits + 1);
            var units = upwards ? Ceiling(boundary / unit) : Floor(boundary / unit);
            return NumberText.ToDigits(units * unit, digits);
        }

        return Enumerable.Range(2, MaxDigits - 1).Select(Rounded).FirstOrDefault(holds, boundary);
    }
}
