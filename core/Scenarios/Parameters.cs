using MediaMod.Core.Numerics;

namespace MediaMod.Core.Scenarios;

/// <summary>The one table of parameters. It drives files, flags, validation, sweeps and the reference page.</summary>
internal static class Parameters
{
    private static readonly NumberRange Length = new("m", 1e-9, 1e4);
    private static readonly NumberRange Time = new("s", 1e-15, 1e9);
    private static readonly NumberRange Power = new("W/m^2", 0, 1e18);
    private static readonly NumberRange Share = new("", 0, 1);

    public static Parameter[] All { get; } =
    [
        Choice(
            "model",
            "the closed form, or the duct as a lab builds it",
            ["paper", "physical"],
            s => (int)s.Model,
            (s, i) => s with { Model = (Model)i },
            physicalOnly: false
        ),
        Choice(
            "duct.shape",
            "cross-section",
            ["rectangle", "tube"],
            s => (int)s.DuctShape,
            (s, i) => s with { DuctShape = (DuctShape)i },
            physicalOnly: true
        ),
        new(
            "duct.height",
            "H",
            "height of a rectangle, the light's path",
            Length,
            s => s.DuctHeight,
            (s, v) => s with { DuctHeight = v.Number }
        ),
        new(
            "duct.width",
            "W",
            "width of a rectangle",
            Length,
            s => s.DuctWidth,
            (s, v) => s with { DuctWidth = v.Number }
        ),
        new(
            "duct.diameter",
            "",
            "inner diameter of a tube",
            Length,
            s => s.DuctDiameter,
            (s, v) => s with { DuctDiameter = v.Number }
        )
        {
            PhysicalOnly = true,
        },
        Choice(
            "flow.profile",
            "velocity across the duct",
            ["uniform", "laminar"],
            s => (int)s.FlowProfile,
            (s, i) => s with { FlowProfile = (FlowProfile)i },
            physicalOnly: true
        ),
        new(
            "flow.velocity",
            "v",
            "mean velocity",
            new("m/s", 1e-12, 1e4),
            s => s.FlowVelocity,
            (s, v) => s with { FlowVelocity = v.Number, FlowRate = null }
        ),
        new(
            "flow.rate",
            "",
            "volume flow",
            new("m^3/s", 1e-30, 1e12),
            s => Optional(s.FlowRate),
            (s, v) => s with { FlowRate = v.Word is null ? v.Number : null }
        )
        {
            Words = [Parameter.None],
            StandsFor = "flow.velocity",
        },
        new(
            "flow.viscosity",
            "",
            "kinematic viscosity",
            new("m^2/s", 1e-12, 1e3),
            s => s.FlowViscosity,
            (s, v) => s with { FlowViscosity = v.Number }
        )
        {
            PhysicalOnly = true,
        },
        new(
            "system.length",
            "L^Sys",
            "length of the subvolume S",
            Length,
            s => s.SystemLength,
            (s, v) => s with { SystemLength = v.Number }
        ),
        new(
            "system.molecules",
            "N^Sys",
            "molecules in S",
            new("", 1, 1e18) { IsWhole = true },
            s => s.Molecules,
            (s, v) => s with { Molecules = v.Number, Concentration = null }
        ),
        new(
            "system.concentration",
            "C^Sys",
            "concentration",
            new("mol/m^3", 1e-40, 1e6),
            s => Optional(s.Concentration),
            (s, v) => s with { Concentration = v.Word is null ? v.Number : null }
        )
        {
            Words = [Parameter.None],
            StandsFor = "system.molecules",
        },
        new(
            "system.initial_a",
            "p_A^EX",
            "share that enters EX in state A",
            Share,
            s => s.InitialA,
            (s, v) => s with { InitialA = v.Number }
        ),
        new(
            "molecule.diffusion",
            "D",
            "diffusion coefficient",
            new("m^2/s", 1e-20, 1e-2),
            s => s.Diffusion,
            (s, v) => s with { Diffusion = v.Number }
        ),
        new(
            "molecule.half_life",
            "T_1/2",
            "half-life of state B",
            new("s", 1e-9, 1e18) { AllowsInfinity = true },
            s => s.HalfLife,
            (s, v) => s with { HalfLife = v.Number }
        ),
        new(
            "molecule.lifetime",
            "tau",
            "lifetime of the excited state",
            new("s", 1e-15, 1e3),
            s => s.Lifetime,
            (s, v) => s with { Lifetime = v.Number }
        ),
        .. Reaction("molecule.switch_off", "A -> B", "EX", "A", s => s.SwitchOff, (s, t) => s with { SwitchOff = t }),
        .. Reaction("molecule.switch_on", "B -> A", "TX", "B", s => s.SwitchOn, (s, t) => s with { SwitchOn = t }),
        .. Reaction(
            "molecule.fluorescence",
            "fluorescence",
            "RX",
            "F",
            s => s.Fluorescence,
            (s, t) => s with { Fluorescence = t }
        ),
        new(
            "ex.length",
            "l^EX",
            "length of the eraser",
            Length,
            s => s.ExLength,
            (s, v) => s with { ExLength = v.Number }
        ),
        new(
            "ex.power",
            "P^EX",
            "power density of the eraser",
            Power,
            s => s.ExPower,
            (s, v) => s with { ExPower = v.Number }
        ),
        new(
            "tx.length",
            "l^TX",
            "length of the transmitter",
            Length,
            s => s.TxLength,
            (s, v) => s with { TxLength = v.Number }
        ),
        new(
            "tx.power",
            "P^TX",
            "power density of the transmitter",
            Power,
            s => s.TxPower,
            (s, v) => s with { TxPower = v.Number }
        ),
        new(
            "tx.duration",
            "T^TX",
            "length of a pulse",
            Time,
            s => s.TxDuration,
            (s, v) => s with { TxDuration = v.Number }
        ),
        Choice(
            "tx.switches",
            "what a pulse does to the fluorescence",
            ["on", "off"],
            s => (int)s.TxSwitches,
            (s, i) => s with { TxSwitches = (SwitchDirection)i },
            physicalOnly: true
        ),
        new(
            "rx.gap",
            "",
            "distance from TX's end to RX's start",
            Length with
            {
                Minimum = 0,
            },
            s => s.RxGap,
            (s, v) => s with { RxGap = v.Number }
        ),
        new(
            "rx.length",
            "l^RX",
            "length of the receiver",
            Length,
            s => s.RxLength,
            (s, v) => s with { RxLength = v.Number }
        ),
        new(
            "rx.power",
            "P^RX",
            "power density of the receiver",
            Power,
            s => s.RxPower,
            (s, v) => s with { RxPower = v.Number }
        ),
        new(
            "rx.excitation_time",
            "T_eq",
            "time for which RX shines",
            Time,
            s => s.RxExcitationTime,
            (s, v) => s with { RxExcitationTime = v.Number }
        ),
        new(
            "rx.observation_time",
            "T_obs",
            "time for which RX counts",
            Time,
            s => s.RxObservationTime,
            (s, v) => s with { RxObservationTime = v.Number }
        ),
        new(
            "rx.sampling_time",
            "t_s",
            "time from the pulse's start to the sample",
            new("s", 0, 1e12),
            s => s.RxSamplingTime.Seconds ?? Setting.Of(s.RxSamplingTime.IsBest ? "best" : "arrival"),
            (s, v) =>
                v.Word is null
                    ? s.SampledAt(v.Number)
                    : s with
                    {
                        RxSamplingTime = v.Word == "best" ? SamplingTime.Best : default,
                    }
        )
        {
            Words = ["arrival", "best"],
        },
        new(
            "rx.efficiency",
            "",
            "share of emitted photons that is counted",
            Share,
            s => s.RxEfficiency,
            (s, v) => s with { RxEfficiency = v.Number }
        ),
        new(
            "rx.dark_counts",
            "",
            "mean dark counts in a sample",
            new("", 0, 1e18),
            s => s.RxDarkCounts,
            (s, v) => s with { RxDarkCounts = v.Number }
        )
        {
            PhysicalOnly = true,
        },
        new(
            "modulation.interval",
            "",
            "time from one pulse to the next",
            Time,
            s => Optional(s.ModulationInterval),
            (s, v) => s with { ModulationInterval = v.Word is null ? v.Number : null }
        )
        {
            Words = [Parameter.None],
            PhysicalOnly = true,
        },
        new(
            "modulation.levels",
            "",
            "levels of TX power",
            new("", 2, 8) { IsWhole = true, Only = [2, 4, 8] },
            s => s.ModulationLevels,
            (s, v) => s with { ModulationLevels = (int)v.Number }
        )
        {
            PhysicalOnly = true,
        },
        new(
            "conditions.chi",
            "chi",
            "factor that stands for 'much greater'",
            new("", 1, 1e12),
            s => s.Chi,
            (s, v) => s with { Chi = v.Number }
        ),
        new(
            "conditions.equilibrium_tolerance",
            "eps_eq",
            "rate of change that counts as equilibrium",
            new("1/s", 1e-30, 1e12),
            s => s.EquilibriumTolerance,
            (s, v) => s with { EquilibriumTolerance = v.Number }
        ),
    ];

    public static Parameter? Find(string? key) => Array.Find(All, parameter => parameter.Key == key);

    private static Setting Optional(double? number) => number ?? Setting.Of(Parameter.None);

    private static Parameter Choice(
        string key,
        string description,
        string[] words,
        Func<Scenario, int> get,
        Func<Scenario, int, Scenario> set,
        bool physicalOnly
    ) =>
        new(
            key,
            "",
            description,
            null,
            s => Setting.Of(get(s) is var index && (uint)index < words.Length ? words[index] : NumberText.Whole(index)),
            (s, v) => set(s, Array.IndexOf(words, v.Word))
        )
        {
            Words = words,
            PhysicalOnly = physicalOnly,
        };

    private static Parameter[] Reaction(
        string prefix,
        string name,
        string module,
        string state,
        Func<Scenario, Transition> get,
        Func<Scenario, Transition, Scenario> set
    ) =>
        [
            new(
                prefix + ".wavelength",
                "lambda^" + module,
                "wavelength for " + name,
                new("m", 1e-9, 1e-3),
                s => get(s).Wavelength,
                (s, v) => set(s, get(s) with { Wavelength = v.Number })
            ),
            new(
                prefix + ".absorption",
                "eps^" + module,
                "molar absorption for " + name,
                new("m^2/mol", 0, 1e12),
                s => get(s).Absorption,
                (s, v) => set(s, get(s) with { Absorption = v.Number })
            ),
            new(
                prefix + ".quantum_yield",
                "phi_" + state,
                "quantum yield of " + name,
                Share,
                s => get(s).QuantumYield,
                (s, v) => set(s, get(s) with { QuantumYield = v.Number })
            ),
        ];
}
