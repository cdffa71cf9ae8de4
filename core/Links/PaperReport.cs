using MediaMod.Core.Detection;
using MediaMod.Core.Photochemistry;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Links;

/// <summary>The paper's closed form: every stage of a molecule's fate, and what follows from their tree.</summary>
public sealed class PaperReport : LinkReport
{
    private readonly Probability _inStateB;

    internal PaperReport(Scenario s)
        : base(s)
    {
        var (initialA, concentration) = (Probability.Of(s.InitialA), s.SystemConcentration);
        double Depth(Transition light, double share) =>
            Light.OpticalDepth(light.Absorption, s.DuctHeight, concentration * share);

        Erased = Switching.ByLight(s.ExRate * s.ExLength / s.FlowVelocity, Depth(s.SwitchOff, initialA.Value));
        _inStateB = initialA.Branch(Erased, Probability.Always);
        InTx = new(s.TxLength / s.SystemLength, (s.SystemLength - s.TxLength) / s.SystemLength);
        Switched = Switching.ByLight(s.TxRate * s.TxDuration, Depth(s.SwitchOn, _inStateB.Value));
        Spontaneous = Switching.Spontaneous(s.HalfLife, s.RxStart / s.FlowVelocity);
        (H0, H1) = (ImpulseResponse.FromTx(s), ImpulseResponse.FromRest(s));
        H2 = InTx.Branch(H0, H1);

        var (dark, lit) = (InRxAsA(Probability.Never), InRxAsA(Switched));

        // The one path on which the symbols differ. Subtracting the two trees would lose a faint pulse.
        var written = _inStateB.Value * InTx.Value * Switched.Value * Spontaneous.Complement * H0.Value;

        var (pumping, fullDepth) = (s.ExcitationRate * s.Lifetime, Depth(s.Fluorescence, s.SystemLength / s.RxLength));
        var excitedDark = Fluorescence.Excited(pumping, fullDepth * dark.Value);
        var excitedWritten = Fluorescence.ExcitedBehind(
            excitedDark,
            fullDepth * dark.Value,
            pumping,
            fullDepth * written
        );
        var counted = Probability.Of(s.Fluorescence.QuantumYield).AndThen(Probability.Of(s.RxEfficiency));
        Symbol0 = Read(dark, excitedDark, counted);
        Symbol1 = Read(lit, Mixed(written, excitedWritten, dark.Value, excitedDark), counted);

        var gain = written * excitedWritten.Value * counted.Value is var difference and >= 1e-305 ? difference : 0;
        var darkCounts = new Binomial((long)s.Molecules, Symbol0.Photon);
        var litCounts = gain == 0 ? darkCounts : darkCounts.Raised(Symbol1.Photon, gain);
        Counts = [darkCounts, litCounts];
        LikelihoodRatio = LikelihoodRatio.Of(darkCounts, litCounts, gain);
        Detector = new(2, LikelihoodRatio.Threshold is { } threshold ? [threshold] : [], pulseDarkens: false);
        LogBer = ErrorRates.LogBer(Detector, Counts.AsSpan());
    }

    /// <summary>p_s^EX: a molecule in state A is switched to B on its way through EX.</summary>
    public Probability Erased { get; }

    /// <summary>p^TX: a molecule is inside TX at the pulse.</summary>
    public Probability InTx { get; }

    /// <summary>p_s^TX: a pulse switches a molecule in TX from B to A.</summary>
    public Probability Switched { get; }

    /// <summary>p_s,SP^RX: a molecule in state B turns to A by itself between EX and RX.</summary>
    public Probability Spontaneous { get; }

    /// <summary>h0: a molecule from TX is in RX at the sampling time.</summary>
    public Probability H0 { get; }

    /// <summary>h1: the same for a molecule from the rest of S.</summary>
    public Probability H1 { get; }

    /// <summary>h2: the same for a molecule from anywhere in S.</summary>
    public Probability H2 { get; }

    /// <summary>The read-out when TX stays dark.</summary>
    public ReadOut Symbol0 { get; }

    /// <summary>The read-out after a pulse.</summary>
    public ReadOut Symbol1 { get; }

    /// <summary>The likelihood of symbol 1 against symbol 0.</summary>
    public LikelihoodRatio LikelihoodRatio { get; }

    /// <inheritdoc/>
    public override ThresholdDetector Detector { get; }

    /// <summary>The variance of the number of molecules that a pulse switches: the TX noise of Section IV-B.</summary>
    public double TxNoiseVariance =>
        new Binomial((long)Sampled.Molecules, _inStateB).Thin(InTx).Thin(Switched).Variance;

    /// <summary>The probability that symbol 0 is read as 1; 1/2 where the symbols look alike.</summary>
    public double FalseAlarm => Exp(LogError(0));

    /// <summary>The probability that symbol 1 is read as 0; 1/2 where the symbols look alike.</summary>
    public double Miss => Exp(LogError(1));

    /// <summary>
    /// Whether the duct's real, laminar flow would give another answer: diffusion across the duct is slow against the
    /// travel time, or Taylor dispersion spreads the pulse by more than a twentieth of TX or RX, whichever is longer.
    /// </summary>
    public bool PlugFlowIsDoubtful =>
        Pow(Sampled.HalfHeight, 2) / Sampled.Diffusion is var mixing
        && (
            mixing > Sampled.ArrivalTime
            || Sampled.FlowVelocity * Sqrt(mixing * Sampled.ArrivalTime / 24)
                > Max(Sampled.TxLength, Sampled.RxLength) / 20
        );

    internal double LogError(int symbol) => ErrorRates.LogOfSymbol(Detector, symbol, Counts[symbol]);

    private static ReadOut Read(Probability inRxAsA, Probability excited, Probability counted) =>
        new(inRxAsA, excited, inRxAsA.AndThen(excited).AndThen(counted));

    private static Probability Mixed(double some, Probability ofSome, double others, Probability ofOthers) =>
        some == 0
            ? ofOthers
            : new Probability(some / (some + others), others / (some + others)).Branch(ofSome, ofOthers);

    /// <summary>The probability tree of Fig. 4, down to "in RX in state A".</summary>
    private Probability InRxAsA(Probability switched) =>
        _inStateB.Branch(
            passed: InTx.Branch(
                passed: switched.Branch(Probability.Always, Spontaneous).AndThen(H0),
                stopped: Spontaneous.AndThen(H1)
            ),
            stopped: H2
        );
}

/// <summary>The last stages of one molecule, for one symbol.</summary>
/// <param name="InRxAsA">p_A^RX: it is in RX, in state A.</param>
/// <param name="Excited">p_A*: such a molecule is excited when RX's light stops.</param>
/// <param name="Photon">p_r: all stages together, so a photon of it is counted.</param>
public readonly record struct ReadOut(Probability InRxAsA, Probability Excited, Probability Photon);
