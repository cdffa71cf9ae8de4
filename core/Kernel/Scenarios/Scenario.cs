namespace MediaMod.Core.Scenarios;

/// <summary>
/// A link, in SI units. Start from <see cref="Paper"/>, change it with <c>with</c>, and validate it.
/// EX ends, and TX and the subvolume S start, at z = 0. Unless stated, a length lies from 1e-9 to 1e4 m,
/// a time from 1e-15 to 1e9 s, a power density from 0 to 1e18 W/m², and a fraction from 0 to 1.
/// </summary>
public sealed record Scenario
{
    /// <summary>Table I of the paper, with half of the molecules arriving in state A.</summary>
    public static Scenario Paper { get; } = new();

    /// <summary><c>model</c>: the paper's closed form, or the physical model.</summary>
    public Model Model { get; init; }

    /// <summary><c>duct.shape</c>. Physical model only.</summary>
    public DuctShape DuctShape { get; init; }

    /// <summary><c>duct.height</c>, H, in m: the light's path through a rectangle.</summary>
    public double DuctHeight { get; init; } = 1e-3;

    /// <summary><c>duct.width</c>, W, in m.</summary>
    public double DuctWidth { get; init; } = 1e-3;

    /// <summary><c>duct.diameter</c> of a tube, in m. Physical model only.</summary>
    public double DuctDiameter { get; init; } = 1e-3;

    /// <summary><c>flow.profile</c>. Physical model only.</summary>
    public FlowProfile FlowProfile { get; init; }

    /// <summary><c>flow.velocity</c>, v, the mean over the cross-section: 1e-12 to 1e4 m/s.</summary>
    public double FlowVelocity { get; init; } = 0.01;

    /// <summary><c>flow.rate</c>: 1e-30 to 1e12 m³/s. If given, it replaces <see cref="FlowVelocity"/>.</summary>
    public double? FlowRate { get; init; }

    /// <summary><c>flow.viscosity</c>, kinematic: 1e-12 to 1e3 m²/s. Physical model only.</summary>
    public double FlowViscosity { get; init; } = 1e-6;

    /// <summary>
    /// <c>flow.dispersion</c>, K, the axial dispersion coefficient: 0 to 1e3 m²/s. Physical model only.
    /// </summary>
    public double FlowDispersion { get; init; }

    /// <summary>
    /// <c>loop.length</c>, from EX's entrance to the reservoir, in m. Null selects an infinite duct. Physical model
    /// only.
    /// </summary>
    public double? LoopLength { get; init; }

    /// <summary><c>loop.reservoir</c>, V, a stirred tank upstream of EX: 0 to 1e3 m³. Physical model only.</summary>
    public double LoopReservoir { get; init; }

    /// <summary><c>system.length</c>, L^Sys, in m.</summary>
    public double SystemLength { get; init; } = 0.5;

    /// <summary><c>system.molecules</c>, N^Sys: a whole number from 1 to 1e18.</summary>
    public double Molecules { get; init; } = 1000;

    /// <summary>
    /// <c>system.concentration</c>: 1e-40 to 1e6 mol/m³. If given, it replaces <see cref="Molecules"/>.
    /// </summary>
    public double? Concentration { get; init; }

    /// <summary><c>system.initial_a</c>, p_A^EX: the fraction of molecules that enters EX in state A.</summary>
    public double InitialA { get; init; } = 0.5;

    /// <summary>
    /// <c>system.age</c>: the time for which a loop has already sent, and so bleached, 0 to 1e18 s. Physical model only.
    /// </summary>
    public double Age { get; init; }

    /// <summary><c>molecule.diffusion</c>, D: 1e-20 to 0.01 m²/s.</summary>
    public double Diffusion { get; init; } = 1e-10;

    /// <summary><c>molecule.half_life</c> of state B, T_1/2: 1e-9 to 1e18 s, or infinity.</summary>
    public double HalfLife { get; init; } = 600;

    /// <summary>
    /// <c>molecule.degradation_half_life</c> of an injected molecule: 1e-9 to 1e18 s, or infinity. Physical model only.
    /// </summary>
    public double DegradationHalfLife { get; init; } = double.PositiveInfinity;

    /// <summary>
    /// <c>molecule.cycles</c>: the switching cycles that half of the molecules survive, 1 to 1e18, or infinity. Physical
    /// model only.
    /// </summary>
    public double Cycles { get; init; } = double.PositiveInfinity;

    /// <summary><c>molecule.lifetime</c> of the excited state, τ: 1e-15 to 1000 s.</summary>
    public double Lifetime { get; init; } = 2.9e-9;

    /// <summary><c>molecule.mass</c>: 0.001 to 1e9 kg/mol. It only converts a concentration given by mass.</summary>
    public double MolarMass { get; init; } = 26.9;

    /// <summary><c>molecule.switch_off</c>: A → B.</summary>
    public Transition SwitchOff { get; init; } = new(405e-9, 1.9e3, 3.4e-3);

    /// <summary><c>molecule.switch_on</c>: B → A.</summary>
    public Transition SwitchOn { get; init; } = new(365e-9, 2.2e3, 2.4e-2);

    /// <summary><c>molecule.fluorescence</c>: the excitation of state A.</summary>
    public Transition Fluorescence { get; init; } = new(511e-9, 8.3e3, 0.47);

    /// <summary><c>ex.length</c>, l^EX, in m.</summary>
    public double ExLength { get; init; } = 0.01;

    /// <summary><c>ex.power</c>, P^EX, in W/m².</summary>
    public double ExPower { get; init; } = 1e6;

    /// <summary><c>tx.length</c>, l^TX, in m.</summary>
    public double TxLength { get; init; } = 0.05;

    /// <summary><c>tx.power</c>, P^TX, in W/m².</summary>
    public double TxPower { get; init; } = 1e6;

    /// <summary><c>tx.duration</c> of a pulse, T^TX, in s.</summary>
    public double TxDuration { get; init; } = 5e-3;

    /// <summary><c>tx.switches</c>. Physical model only.</summary>
    public SwitchDirection TxSwitches { get; init; }

    /// <summary>
    /// <c>tx.injection</c>, q: the volume flow of stock solution that a full pulse injects, 0 to 1e12 m³/s. Null selects
    /// a light. Physical model only.
    /// </summary>
    public double? TxInjection { get; init; }

    /// <summary><c>rx.gap</c> from TX's end to RX's start: 0 to 1e4 m.</summary>
    public double RxGap { get; init; } = 0.35;

    /// <summary><c>rx.length</c>, l^RX, in m.</summary>
    public double RxLength { get; init; } = 0.05;

    /// <summary><c>rx.power</c>, P^RX, in W/m².</summary>
    public double RxPower { get; init; } = 1e10;

    /// <summary><c>rx.excitation_time</c>, T_eq, in s.</summary>
    public double RxExcitationTime { get; init; } = 1e-6;

    /// <summary><c>rx.observation_time</c>, T_obs, in s.</summary>
    public double RxObservationTime { get; init; } = 1e-6;

    /// <summary>
    /// <c>rx.exposure</c>, in s: the integration time of a continuously lit RX, centred on the sampling time. Null
    /// selects the paper's RX, which flashes once. Physical model only.
    /// </summary>
    public double? RxExposure { get; init; }

    /// <summary><c>rx.sampling_time</c>, t_s.</summary>
    public SamplingTime RxSamplingTime { get; init; }

    /// <summary><c>rx.efficiency</c>: the fraction of emitted photons that is counted.</summary>
    public double RxEfficiency { get; init; } = 1;

    /// <summary><c>rx.dark_counts</c> in one sample, on average: 0 to 1e18. Physical model only.</summary>
    public double RxDarkCounts { get; init; }

    /// <summary><c>rx.noise</c>: a sample's RMS noise over the full signal, 0 to 100. Physical model only.</summary>
    public double RxNoise { get; init; }

    /// <summary>
    /// <c>rx.fluctuation</c>, σ: the relative RMS fluctuation of what the pulses add to the signal, 0 to 10. Physical
    /// model only.
    /// </summary>
    public double RxFluctuation { get; init; }

    /// <summary><c>rx.fluctuation_time</c>: the correlation time of that fluctuation, in s. Physical model only.</summary>
    public double RxFluctuationTime { get; init; } = 1;

    /// <summary><c>rx.fluctuation_overlap</c>: how the fluctuations of overlapping pulses add. Physical model only.</summary>
    public FluctuationOverlap RxFluctuationOverlap { get; init; }

    /// <summary><c>rx.holdup</c>, f: the stagnant fraction of the liquid that RX sees. Physical model only.</summary>
    public double RxHoldup { get; init; }

    /// <summary>
    /// <c>rx.holdup_time</c>, θ: the exchange time of the stagnant liquid, in s. Physical model only.
    /// </summary>
    public double RxHoldupTime { get; init; } = 1;

    /// <summary>
    /// <c>modulation.interval</c>, the symbol interval in s; null for one symbol. Physical model only.
    /// </summary>
    public double? ModulationInterval { get; init; }

    /// <summary><c>modulation.levels</c>: 2, 4 or 8. Physical model only.</summary>
    public int ModulationLevels { get; init; } = 2;

    /// <summary><c>modulation.code_rate</c>: of the code that protects a message. Physical model only.</summary>
    public CodeRate ModulationCodeRate { get; init; } = CodeRate.OneHalf;

    /// <summary><c>conditions.chi</c>, χ, the factor that stands for "much greater": 1 to 1e12.</summary>
    public double Chi { get; init; } = 100;

    /// <summary><c>conditions.equilibrium_tolerance</c>, ε_eq: 1e-30 to 1e12 1/s.</summary>
    public double EquilibriumTolerance { get; init; } = 1e-6;
}
