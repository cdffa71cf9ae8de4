using MediaMod.Workbench.Input;
using MediaMod.Workbench.Output;

namespace MediaMod.Workbench.Explorer;

/// <summary>A key as a form offers it.</summary>
/// <param name="Key">Its name.</param>
/// <param name="Group">The part of the rig to which it belongs.</param>
/// <param name="Description">Its meaning, in a few words.</param>
/// <param name="Help">Its meaning, its symbol and the values that it allows.</param>
/// <param name="Words">The words that it takes. A key with few allowed numbers lists them as words.</param>
/// <param name="Scale">Null if it takes only words.</param>
/// <param name="Prominence">Whether it is among the few that matter most.</param>
/// <param name="IsPhysicalOnly">Whether the paper's model lacks it.</param>
/// <param name="Replaces">The key whose place it takes when it is set, if any.</param>
internal sealed record KeyDescription(
    string Key,
    string Group,
    string Description,
    string Help,
    string[] Words,
    KeyScale? Scale,
    Prominence Prominence,
    bool IsPhysicalOnly,
    string? Replaces
);

/// <summary>Whether a form shows a key ahead of the others.</summary>
internal enum Prominence
{
    Ordinary,
    Main,

    /// <summary>The key takes the place of a main key when it is set.</summary>
    MainIfSet,
}

/// <summary>The numbers that a key takes, in SI units.</summary>
/// <param name="Minimum">The least that it allows.</param>
/// <param name="Maximum">The largest finite number that it allows.</param>
/// <param name="Typical">Where a slider starts while the key is 0 or a word.</param>
/// <param name="IsWhole">Whether it takes only whole numbers.</param>
/// <param name="Units">The units in which to show it, from the smallest up.</param>
internal sealed record KeyScale(double Minimum, double Maximum, double Typical, bool IsWhole, DisplayUnit[] Units);

/// <summary>A unit's name, and its size in SI units.</summary>
internal sealed record DisplayUnit(string Name, double Size);

/// <summary>Describes the table of parameters for a form. A key that none of the lists here names gets the defaults.</summary>
internal static class KeyCatalogue
{
    private static readonly string[] MainKeys =
    [
        "model",
        "flow.profile",
        "flow.velocity",
        "system.molecules",
        "tx.power",
        "tx.duration",
        "rx.gap",
        "rx.noise",
        "modulation.interval",
    ];

    private static readonly Dictionary<string, string> GroupsByPrefix = new()
    {
        ["model"] = "Model",
        ["duct"] = "Duct",
        ["flow"] = "Flow",
        ["loop"] = "Loop",
        ["system"] = "Medium",
        ["molecule"] = "Molecule",
        ["ex"] = "Eraser (EX)",
        ["tx"] = "Transmitter (TX)",
        ["rx"] = "Receiver (RX)",
        ["modulation"] = "Modulation",
        ["conditions"] = "Conditions",
    };

    /// <summary>Values of a bench rig, for the keys whose default gives no order of magnitude.</summary>
    private static readonly Dictionary<string, double> TypicalValues = new()
    {
        ["flow.rate"] = 1e-8,
        ["flow.dispersion"] = 1e-4,
        ["loop.length"] = 5,
        ["loop.reservoir"] = 1e-5,
        ["system.concentration"] = 1e-3,
        ["system.age"] = 1e4,
        ["molecule.degradation_half_life"] = 600,
        ["molecule.cycles"] = 200,
        ["tx.injection"] = 1e-9,
        ["rx.exposure"] = 0.1,
        ["rx.sampling_time"] = 10,
        ["rx.dark_counts"] = 10,
        ["rx.noise"] = 0.01,
        ["rx.fluctuation"] = 0.1,
        ["modulation.interval"] = 10,
    };

    private static readonly Dictionary<string, string> UnitNamesBySi = new()
    {
        ["m"] = "nm µm mm cm m",
        ["s"] = "ns µs ms s",
        ["m/s"] = "µm/s mm/s cm/s m/s",
        ["m^2/s"] = "µm²/s mm²/s m²/s",
        ["m^3"] = "µL mL L",
        ["m^3/s"] = "µL/min mL/min L/min",
        ["W/m^2"] = "W/m² kW/m² MW/m² GW/m²",
        ["mol/m^3"] = "fM pM nM µM mM M",
        ["m^2/mol"] = "m²/mol",
    };

    public static KeyDescription[] All => field ??= Array.ConvertAll(Parameters.All, Describe);

    public static KeyDescription Describe(Parameter parameter)
    {
        var prefix = parameter.Key.Split('.')[0];
        var range = parameter.Range;
        string[] infinity = range is { AllowsInfinity: true } ? [NumberText.Exact(double.PositiveInfinity)] : [];
        var listedNumbers = (range?.Only ?? []).Select(NumberText.Exact);
        return new(
            parameter.Key,
            Group: GroupsByPrefix.GetValueOrDefault(prefix, prefix),
            parameter.Description,
            Help: $"{ScenarioTemplate.Explanation(parameter)}; allowed: {parameter.Allowed}",
            Words: [.. parameter.Words, .. infinity, .. listedNumbers],
            Scale: range is { Only: [] } ? ScaleOf(parameter, range) : null,
            ProminenceOf(parameter),
            parameter.PhysicalOnly,
            parameter.Replaces
        );
    }

    private static Prominence ProminenceOf(Parameter parameter)
    {
        if (MainKeys.Contains(parameter.Key))
        {
            return Prominence.Main;
        }

        var standsIn = parameter.Key == "tx.injection" || MainKeys.Contains(parameter.Replaces);
        return standsIn ? Prominence.MainIfSet : Prominence.Ordinary;
    }

    private static KeyScale ScaleOf(Parameter parameter, NumberRange range)
    {
        var byDefault = parameter.Default.Number;
        var hasMagnitude = byDefault > 0 && double.IsFinite(byDefault);
        var fallback = hasMagnitude ? byDefault : Math.Clamp(1, range.Minimum, range.Maximum);
        var typical = TypicalValues.GetValueOrDefault(parameter.Key, fallback);
        return new(range.Minimum, range.Maximum, typical, range.IsWhole, UnitsOf(range.Unit));
    }

    private static DisplayUnit[] UnitsOf(string si) =>
        UnitNamesBySi.TryGetValue(si, out var names)
            ?
            [
                .. from name in names.Split(' ')
                from unit in Units.Find(name, si).RightAsEnumerable()
                select new DisplayUnit(name, unit.ToSi("1", exponent: 0)),
            ]
            : [new(si, 1)];
}
