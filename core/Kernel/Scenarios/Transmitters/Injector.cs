using LanguageExt;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Scenarios;

/// <summary>
/// A transmitter that injects stock solution into a clean medium. The stock enters evenly throughout TX, and displaces
/// the liquid there. State A stands for the stock, so the state-A fraction is the concentration over the stock's. It
/// falls as the molecules degrade.
/// </summary>
/// <param name="s">The resolved scenario.</param>
/// <param name="injection">q: the volume flow of stock during a full pulse, in m³/s.</param>
internal sealed class Injector(Scenario s, double injection) : Transmitter
{
    public const string InjectionCondition = "injection";

    /// <summary>Only 2e-9 of the molecules disperse further than this against the flow, in units of K / v.</summary>
    private const double UpstreamReach = 20;

    public override string[] PulseKeys => ["tx.injection"];

    public override double Injection => injection;

    /// <summary>q / V_TX: the rate at which stock replaces the liquid in TX.</summary>
    public override double PulseRate => injection / (s.CrossSection * s.TxLength);

    public override Kinetics Kinetics =>
        new(
            PulseDarkens: false,
            StableStateIsA: false,
            RelaxationRate: Elementary.Ln2 / s.DegradationHalfLife,
            InitialA: 0,
            HasEraser: false,
            ExLength: InletLength,
            ExRate: 0
        );

    public override double SwitchingAbsorption => 0;

    public override double BleachingProbability => 0;

    // Abs turns an injection of −0 into +0, so that the ratio is +∞.
    public override Condition[] Conditions =>
        [new(InjectionCondition, s.VolumeFlow / Abs(injection), limit: 1, "tx.injection is less than the flow")];

    /// <summary>An open duct is endless, so its inlet is put where no molecule reaches it. A loop has its reservoir there.</summary>
    private double InletLength => s.LoopLength is null ? UpstreamReach * s.AxialDiffusion / s.FlowVelocity : s.ExLength;

    public override Option<double> LightEnergy(double strength, double interval) => Option<double>.None;
}
