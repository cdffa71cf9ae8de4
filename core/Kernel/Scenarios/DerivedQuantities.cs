namespace MediaMod.Core.Scenarios;

/// <summary>Quantities that follow from a scenario without solving the channel. <c>evaluate</c> prints them.</summary>
public sealed class DerivedQuantities
{
    private readonly Scenario _scenario;

    internal DerivedQuantities(Scenario scenario) => _scenario = scenario;

    /// <summary><c>ex_rate</c>: the rate at which the eraser's light switches a molecule, in 1/s, or 0 without one.</summary>
    public double ExRate => _scenario.Transmitter.Kinetics.ExRate;

    /// <summary><c>tx_rate</c>: the rate at which a full pulse switches a molecule, or replaces the liquid in TX, in 1/s.</summary>
    public double TxRate => _scenario.Transmitter.PulseRate;

    /// <summary><c>turbulent_dispersion</c>: Taylor's axial dispersion coefficient in m²/s, or 0 without turbulence.</summary>
    public double TurbulentDispersion => _scenario.TurbulentDispersion;

    /// <summary><c>molecules_in_rx</c>: the mean number of molecules in RX, in either state.</summary>
    public double MoleculesInRx => _scenario.MoleculesInRx;

    /// <summary>
    /// <c>p_detected</c>: the probability that a flash yields a counted photon from a state-A molecule.
    /// </summary>
    public double PhotonYield => _scenario.PhotonYield;

    /// <summary>
    /// <c>count_rate</c>: one state-A molecule's counts per second, under continuous light in a thin RX.
    /// </summary>
    public double CountRate => _scenario.CountRate;

    /// <summary><c>equilibrium_time</c>: the time T_eq,min in which excitation settles, in s (Appendix C).</summary>
    public double EquilibriumTime => _scenario.EquilibriumTime;
}
