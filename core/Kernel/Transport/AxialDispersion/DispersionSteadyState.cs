namespace MediaMod.Core.Transport;

/// <summary>
/// The steady state of the axial dispersion model without pulses, in closed form (after Wehner and Wilhelm 1956,
/// "Boundary conditions of flow reactor"). It works with the metastable fraction, which only decays outside EX.
/// </summary>
internal sealed class DispersionSteadyState(DispersionProblem model)
{
    private readonly double _fluxIntoTx = FluxIntoTx(model, Entering(model));

    /// <summary>The state-A fraction in RX.</summary>
    public double InRx => model.Kinetics.Converted(Metastable(model.TxLength + model.Gap, model.RxLength));

    /// <summary>How fast EX switches molecules, as a fraction times a velocity.</summary>
    public double Erasure => model.Kinetics.SteadyErasure(_fluxIntoTx - model.Velocity * Entering(model));

    /// <summary>The mean fraction that a pulse could switch, in a window measured from TX's start.</summary>
    public double Switchable(double start, double width) =>
        model.Kinetics.PulseMakesMetastable ? 1 - Metastable(start, width) : Metastable(start, width);

    /// <summary>The metastable fraction that enters EX. In a loop it is the fixed point of one (affine) pass.</summary>
    private static double Entering(DispersionProblem model)
    {
        if (model.Loop is null)
        {
            return model.Kinetics.Converted(model.Kinetics.InitialA);
        }

        var returning = model.Returning(LengthBehindEx(model)) / model.Velocity;
        var fromNone = returning * FluxIntoTx(model, 0);
        var fromAll = returning * FluxIntoTx(model, 1);

        // Where nothing makes the metastable state, the whole loop has relaxed.
        return fromNone > 0 ? fromNone / (fromNone + Max(0, 1 - fromAll)) : 0;
    }

    /// <summary>
    /// The metastable flux out of EX. In EX the fraction is its equilibrium plus a falling and a rising mode. Their
    /// amplitudes match the flux at the entrance, and the fraction and flux of the unlit segment at the exit.
    /// </summary>
    private static double FluxIntoTx(DispersionProblem model, double entering)
    {
        var equilibrium = model.Kinetics.RestsInStableState ? 0 : model.Kinetics.ExRate / model.ExSegment.DecayRate;
        var (falling, rising) = model.ExSegment.Modes(0);
        var fluxOfFalling = model.Dispersion * rising.Real;
        var fluxOfRising = model.Dispersion * falling.Real;
        var fractionPerFlux = model.UnlitSegment.MeanFraction(0, 0, 0, LengthBehindEx(model)).Real;

        var fallingAtExit =
            model.Velocity * (entering - equilibrium) / fluxOfFalling * Exp(falling.Real * model.Kinetics.ExLength);
        var fluxWithoutRising = model.Velocity * equilibrium + fluxOfFalling * fallingAtExit;
        var risingAtExit =
            (fractionPerFlux * fluxWithoutRising - equilibrium - fallingAtExit) / (1 - fractionPerFlux * fluxOfRising);
        return fluxWithoutRising + fluxOfRising * risingAtExit;
    }

    private static double LengthBehindEx(DispersionProblem model) => model.TxLength + model.LengthBehindTx;

    private double Metastable(double start, double width) =>
        Clamp(_fluxIntoTx * model.UnlitSegment.MeanFraction(0, start, width, LengthBehindEx(model)).Real, 0, 1);
}
