using MediaMod.Core.Numerics;
using MediaMod.Core.Photochemistry;

namespace MediaMod.Core.Scenarios;

/// <summary>
/// The numbers of a <see cref="Scenario"/> that the closed form reads, and what follows from them. A sweep sets the
/// varied ones, so that each SIMD lane holds another point.
/// </summary>
internal sealed class ScenarioNumbers<T>(Scenario scenario)
    where T : struct, IReal<T>
{
    public T DuctHeight { get; set; } = scenario.DuctHeight;
    public T DuctWidth { get; set; } = scenario.DuctWidth;
    public T SystemLength { get; set; } = scenario.SystemLength;
    public T InitialA { get; set; } = scenario.InitialA;
    public T Diffusion { get; set; } = scenario.Diffusion;
    public T HalfLife { get; set; } = scenario.HalfLife;
    public T Lifetime { get; set; } = scenario.Lifetime;
    public T ExLength { get; set; } = scenario.ExLength;
    public T ExPower { get; set; } = scenario.ExPower;
    public T TxLength { get; set; } = scenario.TxLength;
    public T TxPower { get; set; } = scenario.TxPower;
    public T TxDuration { get; set; } = scenario.TxDuration;
    public T RxGap { get; set; } = scenario.RxGap;
    public T RxLength { get; set; } = scenario.RxLength;
    public T RxPower { get; set; } = scenario.RxPower;
    public T RxExcitationTime { get; set; } = scenario.RxExcitationTime;
    public T RxObservationTime { get; set; } = scenario.RxObservationTime;
    public T RxEfficiency { get; set; } = scenario.RxEfficiency;
    public T Chi { get; set; } = scenario.Chi;
    public T EquilibriumTolerance { get; set; } = scenario.EquilibriumTolerance;
    public Photoreaction<T> SwitchOff { get; set; } = scenario.SwitchOff.As<T>();
    public Photoreaction<T> SwitchOn { get; set; } = scenario.SwitchOn.As<T>();
    public Photoreaction<T> Fluorescence { get; set; } = scenario.Fluorescence.As<T>();

    /// <summary>The flow rate if the scenario has one, and otherwise the velocity.</summary>
    public T GivenFlow { get; set; } = scenario.FlowRate ?? scenario.FlowVelocity;

    /// <summary>The concentration if the scenario has one, and otherwise the number of molecules.</summary>
    public T GivenAmount { get; set; } = scenario.Concentration ?? scenario.Molecules;

    /// <summary>The sampling time, in s. It is unused unless the scenario fixes one.</summary>
    public T GivenTime { get; set; } = scenario.RxSamplingTime.Seconds ?? 0;

    public T CrossSection =>
        scenario.IsTube ? PI / 4 * scenario.DuctDiameter * scenario.DuctDiameter : DuctHeight * DuctWidth;

    public T LightPath => scenario.IsTube ? scenario.DuctDiameter : DuctHeight;

    public T FlowVelocity => scenario.FlowRate is null ? GivenFlow : GivenFlow / CrossSection;

    public T Molecules =>
        scenario.Concentration is null ? GivenAmount : T.Round(GivenAmount * MoleculesPerConcentration);

    public T MoleculesPerConcentration => CrossSection * SystemLength * Light.Avogadro;

    /// <summary>The concentration C^Sys, in mol/m³.</summary>
    public T SystemConcentration => Molecules / MoleculesPerConcentration;

    public T RxStart => TxLength + RxGap;

    /// <summary>The time d / v that the mean flow takes from TX's centre to RX's centre, in s.</summary>
    public T ArrivalTime => (RxGap + (TxLength + RxLength) * 0.5) / FlowVelocity;

    /// <summary>The sampling time t_s, in s. A best time must first be fixed with SampledAt.</summary>
    public T SampleTime => HasFixedTime ? GivenTime : ArrivalTime;

    /// <summary>RX's start minus v t_s, in m. The large terms cancel, so they are summed exactly.</summary>
    public DoubleDouble<T> RxStartAtPulse =>
        HasFixedTime
            ? DoubleDouble<T>.Sum(TxLength, RxGap) - new DoubleDouble<T>(FlowVelocity, 0) * GivenTime
            : DoubleDouble<T>.Sum(TxLength * 0.5, -RxLength * 0.5);

    public bool SeeksBestTime => scenario.RxSamplingTime.IsBest;

    public T LargestSwitchingAbsorption => Max(SwitchOn.Absorption, SwitchOff.Absorption);

    public T ExcitationRate => Fluorescence.AbsorptionRate(RxPower);

    /// <summary>The time T_eq,min in which excitation reaches equilibrium, in s (Appendix C).</summary>
    public T EquilibriumTime =>
        Photochemistry.Fluorescence.EquilibriumTime(ExcitationRate, Lifetime, Molecules, EquilibriumTolerance);

    private bool HasFixedTime => scenario.RxSamplingTime.Seconds is not null;

    /// <summary>The optical depth across the duct, if every molecule has the given molar absorption.</summary>
    public T OpticalDepth(in T absorption) => Light.OpticalDepth(absorption, LightPath, SystemConcentration);
}
