using MediaMod.Core.Numerics;

namespace MediaMod.Core.Scenarios;

/// <summary>Common ranges, and factories for the rows of <see cref="Parameters"/>.</summary>
internal static class ParameterRows
{
    public static readonly NumberRange Length = new("m", 1e-9, 1e4);
    public static readonly NumberRange Distance = Length with { Minimum = 0 };
    public static readonly NumberRange Time = new("s", 1e-15, 1e9);
    public static readonly NumberRange HalfLife = new("s", 1e-9, 1e18) { AllowsInfinity = true };
    public static readonly NumberRange Power = new("W/m^2", 0, 1e18);
    public static readonly NumberRange Velocity = new("m/s", 1e-12, 1e4);
    public static readonly NumberRange MoleculeNumber = new("", 1, 1e18) { IsWhole = true };
    public static readonly NumberRange Fraction = new("", 0, 1);

    /// <summary>Starts a row, which a method of <see cref="KeyLabel"/> completes.</summary>
    public static KeyLabel Key(string key, string description, string symbol = "") => new(key, description, symbol);

    /// <summary>The three keys of a photoreaction. The module and the state become part of their symbols.</summary>
    public static Parameter[] Reaction(
        string prefix,
        string name,
        string module,
        string state,
        Func<Scenario, Transition> get,
        Func<Scenario, Transition, Scenario> set
    ) =>
        [
            Key(prefix + ".wavelength", "wavelength for " + name, "lambda^" + module)
                .Number(new("m", 1e-9, 1e-3), s => get(s).Wavelength, (s, x) => set(s, get(s) with { Wavelength = x })),
            Key(prefix + ".absorption", "molar absorption for " + name, "eps^" + module)
                .Number(
                    new("m^2/mol", 0, 1e12),
                    s => get(s).Absorption,
                    (s, x) => set(s, get(s) with { Absorption = x })
                ),
            Key(prefix + ".quantum_yield", "quantum yield of " + name, "phi_" + state)
                .Number(Fraction, s => get(s).QuantumYield, (s, x) => set(s, get(s) with { QuantumYield = x })),
        ];

    public static Parameter SamplingTimeRow()
    {
        const string Arrival = "arrival";
        const string Best = "best";

        static Setting Get(Scenario scenario) =>
            scenario.RxSamplingTime.Seconds ?? Setting.Of(scenario.RxSamplingTime.IsBest ? Best : Arrival);

        static Scenario Set(Scenario scenario, Setting value) =>
            value.Word switch
            {
                null => scenario.SampledAt(value.Number),
                Best => scenario with { RxSamplingTime = SamplingTime.Best },
                _ => scenario with { RxSamplingTime = SamplingTime.Arrival },
            };

        return new("rx.sampling_time", "t_s", "time from the pulse's start to the sample", new("s", 0, 1e12), Get, Set)
        {
            Words = [Arrival, Best],
        };
    }

    public static Parameter Physical(this Parameter row) => row with { PhysicalOnly = true };

    public static Parameter InPlaceOf(this Parameter row, string key) => row with { Replaces = key };
}

/// <summary>A key with its description and the paper's symbol. Each method makes a row from it.</summary>
internal sealed record KeyLabel(string Key, string Description, string Symbol)
{
    public Parameter Number(NumberRange range, Func<Scenario, double> get, Func<Scenario, double, Scenario> set) =>
        new(Key, Symbol, Description, range, s => get(s), (s, value) => set(s, value.Number));

    /// <summary>The key takes a number, or the word "none".</summary>
    public Parameter Optional(NumberRange range, Func<Scenario, double?> get, Func<Scenario, double?, Scenario> set)
    {
        Setting Get(Scenario scenario) => get(scenario) ?? Setting.Of(Parameter.None);
        Scenario Set(Scenario scenario, Setting value) => set(scenario, value.IsNumber ? value.Number : null);

        return new(Key, Symbol, Description, range, Get, Set) { Words = [Parameter.None] };
    }

    /// <summary>The key takes one of several words, which are listed in the order of an enum's members.</summary>
    public Parameter Choice(string[] words, Func<Scenario, int> get, Func<Scenario, int, Scenario> set)
    {
        Setting Get(Scenario scenario)
        {
            var index = get(scenario);
            var isMember = index >= 0 && index < words.Length;
            return Setting.Of(isMember ? words[index] : NumberText.Whole(index));
        }

        Scenario Set(Scenario scenario, Setting value) => set(scenario, Array.IndexOf(words, value.Word));

        return new(Key, Symbol, Description, null, Get, Set) { Words = words };
    }
}
