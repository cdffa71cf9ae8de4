namespace MediaMod.Core.Scenarios;

/// <summary>
/// The first-order kinetics of the state-A fraction, which is all that the solvers and the particles know of a
/// transmitter besides its pulses. Everywhere, the metastable state relaxes to the stable one. A pulse drives the
/// fraction one way, and EX drives it the other way.
/// </summary>
/// <param name="PulseDarkens">Whether a pulse turns state A into B.</param>
/// <param name="StableStateIsA">Whether relaxation turns state B into A.</param>
/// <param name="RelaxationRate">The rate of that relaxation, in 1/s.</param>
/// <param name="InitialA">The state-A fraction that enters an open duct.</param>
/// <param name="HasEraser">Whether there is an eraser. Without one, EX is a plain length of duct.</param>
/// <param name="ExLength">The length from the duct's inlet to TX, in m.</param>
/// <param name="ExRate">The rate at which EX switches a molecule, in 1/s.</param>
internal sealed record Kinetics(
    bool PulseDarkens,
    bool StableStateIsA,
    double RelaxationRate,
    double InitialA,
    bool HasEraser,
    double ExLength,
    double ExRate
)
{
    /// <summary>The state-A fraction once every molecule has relaxed.</summary>
    public double StableFraction => StableStateIsA ? 1 : 0;

    /// <summary>Whether a pulse makes the metastable state, which EX then removes.</summary>
    public bool PulseMakesMetastable => PulseDarkens == StableStateIsA;

    /// <summary>Whether all molecules end up in the stable state unless there are pulses.</summary>
    public bool RestsInStableState => PulseMakesMetastable || ExRate == 0;

    /// <summary>The probability that an event in EX is due to its light, and not to relaxation.</summary>
    public double ErasedFraction => ExRate > 0 ? ExRate / (ExRate + RelaxationRate) : 0;

    /// <summary>
    /// How fast EX switches molecules in the steady state, as a fraction times a velocity. It follows from a balance over
    /// EX, given by how much the flux of the metastable state rises between EX's entrance and its exit.
    /// </summary>
    public double SteadyErasure(double riseOfFlux)
    {
        // An eraser that makes the metastable state must also make up for what relaxes in it.
        var events = PulseMakesMetastable ? -riseOfFlux : riseOfFlux + RelaxationRate * ExLength;
        return ErasedFraction * Max(0, events);
    }

    /// <summary>Converts a metastable fraction to the state-A fraction, or back.</summary>
    public double Converted(double fraction) => StableStateIsA ? 1 - fraction : fraction;
}
