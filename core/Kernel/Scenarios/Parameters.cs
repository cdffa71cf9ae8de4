using static MediaMod.Core.Scenarios.ParameterRows;

namespace MediaMod.Core.Scenarios;

/// <summary>The table of all scenario keys. Files, flags, validation, sweeps and docs/keys.md follow from it.</summary>
internal static class Parameters
{
    public static Parameter[] All { get; } =
    [
        Key("model", "the closed form, or the duct as a lab builds it")
            .Choice(["paper", "physical"], s => (int)s.Model, (s, i) => s with { Model = (Model)i }),
        .. Duct(),
        .. Flow(),
        .. Loop(),
        .. Subvolume(),
        .. Molecule(),
        .. EraserAndTransmitter(),
        .. Receiver(),
        .. Modulation(),
        .. ConditionLimits(),
    ];

    public static Parameter? Find(string? key) => Array.Find(All, parameter => parameter.Key == key);

    /// <summary>The rows of the given keys, in that order.</summary>
    public static IEnumerable<Parameter> Named(IEnumerable<string> keys) => keys.Select(Find).OfType<Parameter>();

    private static Parameter[] Duct() =>
        [
            Key("duct.shape", "cross-section")
                .Choice(["rectangle", "tube"], s => (int)s.DuctShape, (s, i) => s with { DuctShape = (DuctShape)i })
                .Physical(),
            Key("duct.height", "height of a rectangle, the light's path", "H")
                .Number(Length, s => s.DuctHeight, (s, x) => s with { DuctHeight = x }),
            Key("duct.width", "width of a rectangle", "W")
                .Number(Length, s => s.DuctWidth, (s, x) => s with { DuctWidth = x }),
            Key("duct.diameter", "inner diameter of a tube")
                .Number(Length, s => s.DuctDiameter, (s, x) => s with { DuctDiameter = x })
                .Physical(),
        ];

    private static Parameter[] Flow() =>
        [
            Key("flow.profile", "velocity across the duct")
                .Choice(
                    ["uniform", "laminar", "turbulent"],
                    s => (int)s.FlowProfile,
                    (s, i) => s with { FlowProfile = (FlowProfile)i }
                )
                .Physical(),
            Key("flow.velocity", "mean velocity", "v")
                .Number(Velocity, s => s.FlowVelocity, (s, x) => s with { FlowVelocity = x, FlowRate = null }),
            Key("flow.rate", "volume flow")
                .Optional(new("m^3/s", 1e-30, 1e12), s => s.FlowRate, (s, x) => s with { FlowRate = x })
                .InPlaceOf("flow.velocity"),
            Key("flow.viscosity", "kinematic viscosity")
                .Number(new("m^2/s", 1e-12, 1e3), s => s.FlowViscosity, (s, x) => s with { FlowViscosity = x })
                .Physical(),
            Key("flow.dispersion", "axial dispersion by bends and fittings", "K")
                .Number(new("m^2/s", 0, 1e3), s => s.FlowDispersion, (s, x) => s with { FlowDispersion = x })
                .Physical(),
        ];

    private static Parameter[] Loop() =>
        [
            Key("loop.length", "tube from EX's entrance to reservoir")
                .Optional(Length, s => s.LoopLength, (s, x) => s with { LoopLength = x })
                .Physical(),
            Key("loop.reservoir", "stirred volume just ahead of EX", "V")
                .Number(new("m^3", 0, 1e3), s => s.LoopReservoir, (s, x) => s with { LoopReservoir = x })
                .Physical(),
        ];

    private static Parameter[] Subvolume() =>
        [
            Key("system.length", "length of the subvolume S", "L^Sys")
                .Number(Length, s => s.SystemLength, (s, x) => s with { SystemLength = x }),
            Key("system.molecules", "molecules in S", "N^Sys")
                .Number(MoleculeNumber, s => s.Molecules, (s, x) => s with { Molecules = x, Concentration = null }),
            Key("system.concentration", "concentration", "C^Sys")
                .Optional(new("mol/m^3", 1e-40, 1e6), s => s.Concentration, (s, x) => s with { Concentration = x })
                .InPlaceOf("system.molecules"),
            Key("system.initial_a", "fraction that enters EX in state A", "p_A^EX")
                .Number(Fraction, s => s.InitialA, (s, x) => s with { InitialA = x }),
            Key("system.age", "time for which a loop has already sent")
                .Number(new("s", 0, 1e18), s => s.Age, (s, x) => s with { Age = x })
                .Physical(),
        ];

    private static Parameter[] Molecule() =>
        [
            Key("molecule.diffusion", "diffusion coefficient", "D")
                .Number(new("m^2/s", 1e-20, 1e-2), s => s.Diffusion, (s, x) => s with { Diffusion = x }),
            Key("molecule.half_life", "half-life of state B", "T_1/2")
                .Number(HalfLife, s => s.HalfLife, (s, x) => s with { HalfLife = x }),
            Key("molecule.degradation_half_life", "half-life of an injected molecule")
                .Number(HalfLife, s => s.DegradationHalfLife, (s, x) => s with { DegradationHalfLife = x })
                .Physical(),
            Key("molecule.cycles", "switching cycles that half of the molecules survive")
                .Number(new("", 1, 1e18) { AllowsInfinity = true }, s => s.Cycles, (s, x) => s with { Cycles = x })
                .Physical(),
            Key("molecule.lifetime", "lifetime of the excited state", "tau")
                .Number(new("s", 1e-15, 1e3), s => s.Lifetime, (s, x) => s with { Lifetime = x }),
            Key("molecule.mass", "molar mass, to read a concentration in mg/mL")
                .Number(new("kg/mol", 1e-3, 1e9), s => s.MolarMass, (s, x) => s with { MolarMass = x }),
            .. Reaction(
                "molecule.switch_off",
                "A -> B",
                "EX",
                "A",
                s => s.SwitchOff,
                (s, light) => s with { SwitchOff = light }
            ),
            .. Reaction(
                "molecule.switch_on",
                "B -> A",
                "TX",
                "B",
                s => s.SwitchOn,
                (s, light) => s with { SwitchOn = light }
            ),
            .. Reaction(
                "molecule.fluorescence",
                "fluorescence",
                "RX",
                "F",
                s => s.Fluorescence,
                (s, light) => s with { Fluorescence = light }
            ),
        ];

    private static Parameter[] EraserAndTransmitter() =>
        [
            Key("ex.length", "length of the eraser", "l^EX")
                .Number(Length, s => s.ExLength, (s, x) => s with { ExLength = x }),
            Key("ex.power", "power density of the eraser", "P^EX")
                .Number(Power, s => s.ExPower, (s, x) => s with { ExPower = x }),
            Key("tx.length", "length of the transmitter", "l^TX")
                .Number(Length, s => s.TxLength, (s, x) => s with { TxLength = x }),
            Key("tx.power", "power density of the transmitter", "P^TX")
                .Number(Power, s => s.TxPower, (s, x) => s with { TxPower = x }),
            Key("tx.duration", "length of a pulse", "T^TX")
                .Number(Time, s => s.TxDuration, (s, x) => s with { TxDuration = x }),
            Key("tx.switches", "what a pulse does to the fluorescence")
                .Choice(["on", "off"], s => (int)s.TxSwitches, (s, i) => s with { TxSwitches = (SwitchDirection)i })
                .Physical(),
            Key("tx.injection", "flow of stock that TX injects")
                .Optional(new("m^3/s", 0, 1e12), s => s.TxInjection, (s, x) => s with { TxInjection = x })
                .Physical(),
        ];

    private static Parameter[] Receiver() =>
        [
            Key("rx.gap", "distance from TX's end to RX's start")
                .Number(Distance, s => s.RxGap, (s, x) => s with { RxGap = x }),
            Key("rx.length", "length of the receiver", "l^RX")
                .Number(Length, s => s.RxLength, (s, x) => s with { RxLength = x }),
            Key("rx.power", "power density of the receiver", "P^RX")
                .Number(Power, s => s.RxPower, (s, x) => s with { RxPower = x }),
            Key("rx.excitation_time", "time for which RX shines", "T_eq")
                .Number(Time, s => s.RxExcitationTime, (s, x) => s with { RxExcitationTime = x }),
            Key("rx.observation_time", "time for which RX counts", "T_obs")
                .Number(Time, s => s.RxObservationTime, (s, x) => s with { RxObservationTime = x }),
            Key("rx.exposure", "integration time of a continuously lit detector")
                .Optional(Time, s => s.RxExposure, (s, x) => s with { RxExposure = x })
                .Physical(),
            SamplingTimeRow(),
            Key("rx.efficiency", "fraction of emitted photons that is counted")
                .Number(Fraction, s => s.RxEfficiency, (s, x) => s with { RxEfficiency = x }),
            Key("rx.dark_counts", "mean dark counts in a sample")
                .Number(new("", 0, 1e18), s => s.RxDarkCounts, (s, x) => s with { RxDarkCounts = x })
                .Physical(),
            Key("rx.noise", "RMS noise of a sample, as a fraction of the full signal")
                .Number(new("", 0, 100), s => s.RxNoise, (s, x) => s with { RxNoise = x })
                .Physical(),
            Key("rx.fluctuation", "relative RMS fluctuation of the pulses' signal")
                .Number(new("", 0, 10), s => s.RxFluctuation, (s, x) => s with { RxFluctuation = x })
                .Physical(),
            Key("rx.fluctuation_time", "correlation time of that fluctuation")
                .Number(Time, s => s.RxFluctuationTime, (s, x) => s with { RxFluctuationTime = x })
                .Physical(),
            Key("rx.fluctuation_overlap", "how the fluctuations of overlapping pulses add")
                .Choice(
                    ["correlated", "independent"],
                    s => (int)s.RxFluctuationOverlap,
                    (s, i) => s with { RxFluctuationOverlap = (FluctuationOverlap)i }
                )
                .Physical(),
            Key("rx.holdup", "stagnant fraction of the liquid that RX sees", "f")
                .Number(Fraction, s => s.RxHoldup, (s, x) => s with { RxHoldup = x })
                .Physical(),
            Key("rx.holdup_time", "time in which that liquid is exchanged", "theta")
                .Number(Time, s => s.RxHoldupTime, (s, x) => s with { RxHoldupTime = x })
                .Physical(),
        ];

    private static Parameter[] Modulation() =>
        [
            Key("modulation.interval", "time from one pulse to the next")
                .Optional(Time, s => s.ModulationInterval, (s, x) => s with { ModulationInterval = x })
                .Physical(),
            Key("modulation.levels", "number of symbol levels")
                .Number(
                    new("", 2, 8) { IsWhole = true, Only = [2, 4, 8] },
                    s => s.ModulationLevels,
                    (s, x) => s with { ModulationLevels = (int)x }
                )
                .Physical(),
            Key("modulation.code_rate", "rate of the code that protects a message")
                .Choice(
                    ["1/2", "2/3", "3/4", "5/6", "7/8"],
                    s => (int)s.ModulationCodeRate,
                    (s, i) => s with { ModulationCodeRate = (CodeRate)i }
                )
                .Physical(),
        ];

    private static Parameter[] ConditionLimits() =>
        [
            Key("conditions.chi", "factor that stands for 'much greater'", "chi")
                .Number(new("", 1, 1e12), s => s.Chi, (s, x) => s with { Chi = x }),
            Key("conditions.equilibrium_tolerance", "rate of change that counts as equilibrium", "eps_eq")
                .Number(
                    new("1/s", 1e-30, 1e12),
                    s => s.EquilibriumTolerance,
                    (s, x) => s with { EquilibriumTolerance = x }
                ),
        ];
}
