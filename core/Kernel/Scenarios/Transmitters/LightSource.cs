using LanguageExt;
using MediaMod.Core.Numerics;
using MediaMod.Core.Photochemistry;
using static MediaMod.Core.Scenarios.Conditions;

namespace MediaMod.Core.Scenarios;

/// <summary>
/// The transmitter of media modulation. Its light switches molecules that already flow in the duct, and the eraser's
/// light switches them back. State B relaxes to state A spontaneously.
/// </summary>
internal sealed class LightSource(Scenario s) : Transmitter
{
    /// <summary>Below an optical depth of 1/5, the inner filter effect slows switching by less than 10 %.</summary>
    private const double MinInverseOpticalDepth = 5;

    public override string[] PulseKeys => ["tx.power", "tx.switches"];

    public override double Power => s.TxPower;

    public override double PulseRate => (PulseDarkens ? s.SwitchOff : s.SwitchOn).SwitchingRate(s.TxPower);

    public override Kinetics Kinetics =>
        new(
            PulseDarkens,
            StableStateIsA: true,
            RelaxationRate: Switching.SpontaneousRate<Scalar>(s.HalfLife),
            s.InitialA,
            HasEraser: true,
            s.ExLength,
            ExRate: (PulseDarkens ? s.SwitchOn : s.SwitchOff).SwitchingRate(s.ExPower)
        );

    public override double SwitchingAbsorption => s.LargestSwitchingAbsorption;

    public override double BleachingProbability => Elementary.Ln2 / s.Cycles;

    /// <summary>A flash has its own, stricter condition on the optical depth, which covers the switching lights too.</summary>
    public override Condition[] Conditions =>
        s.RxExposure is null ? [Peclet(s)] : [Peclet(s), OpticallyThin(s, SwitchingAbsorption, MinInverseOpticalDepth)];

    private bool PulseDarkens => s.TxSwitches == SwitchDirection.Off;

    public override Option<double> LightEnergy(double strength, double interval)
    {
        var litWidth = s.IsTube ? s.DuctDiameter : s.DuctWidth;
        var ofEx = s.ExPower * s.ExLength * litWidth * interval;
        var ofTx = strength * s.TxPower * s.TxLength * litWidth * s.TxDuration;
        return ofEx + ofTx;
    }
}
