using MediaMod.Core.Detection;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Links;

/// <summary>The paper's closed form: every stage of a molecule's fate, and what follows from their tree.</summary>
public sealed class PaperReport : LinkReport
{
    private readonly Writing _writing;
    private readonly Travel _travel;
    private readonly Reading _reading;

    internal PaperReport(Scenario scenario)
        : this(scenario, Travel.Of(scenario)) { }

    internal PaperReport(Scenario scenario, in Travel travel)
        : base(scenario)
    {
        _writing = Writing.Of(scenario);
        _travel = travel;
        _reading = Reading.Of(scenario, dark: InRxAsA(Probability.Never), lit: InRxAsA(Switched), Written);

        var dark = new Binomial((long)scenario.Molecules, Symbol0.Photon);
        var lit = _reading.Gain == 0 ? dark : dark.Raised(Symbol1.Photon, _reading.Gain);
        Counts = [dark, lit];
        LikelihoodRatio = LikelihoodRatio.Of(dark, lit, _reading.Gain);
        Detector = new(levels: 2, LikelihoodRatio.Threshold is { } threshold ? [threshold] : [], pulseDarkens: false);
        LogBer = ErrorRates.LogBer(Detector, Counts.AsSpan());
    }

    /// <summary>p_s^EX: a molecule in state A is switched to B on its way through EX.</summary>
    public Probability Erased => _writing.Erased;

    /// <summary>p^TX: a molecule is inside TX at the pulse.</summary>
    public Probability InTx => _writing.InTx;

    /// <summary>p_s^TX: a pulse switches a molecule in TX from B to A.</summary>
    public Probability Switched => _writing.Switched;

    /// <summary>p_s,SP^RX: a molecule in state B turns to A by itself between EX and RX.</summary>
    public Probability Spontaneous => _travel.Spontaneous;

    /// <summary>h0: a molecule from TX is in RX at the sampling time.</summary>
    public Probability H0 => _travel.H0;

    /// <summary>h1: the same for a molecule from the rest of S.</summary>
    public Probability H1 => _travel.H1;

    /// <summary>h2: the same for a molecule from anywhere in S.</summary>
    public Probability H2 => InTx.Branch(H0, H1);

    /// <summary>The read-out when TX stays dark.</summary>
    public ReadOut Symbol0 => _reading.Symbol0;

    /// <summary>The read-out after a pulse.</summary>
    public ReadOut Symbol1 => _reading.Symbol1;

    /// <summary>The likelihood of symbol 1 against symbol 0.</summary>
    public LikelihoodRatio LikelihoodRatio { get; }

    /// <inheritdoc/>
    public override ThresholdDetector Detector { get; }

    /// <summary>The variance of the number of molecules that a pulse switches: the TX noise of Section IV-B.</summary>
    public double TxNoiseVariance =>
        new Binomial((long)Sampled.Molecules, _writing.InStateB).Thin(InTx).Thin(Switched).Variance;

    /// <summary>The probability that symbol 0 is read as 1; 1/2 where the symbols look alike.</summary>
    public double FalseAlarm => Exp(LogError(0));

    /// <summary>The probability that symbol 1 is read as 0; 1/2 where the symbols look alike.</summary>
    public double Miss => Exp(LogError(1));

    /// <summary>
    /// Whether the duct's real, laminar flow would give another answer: diffusion across the duct is slow against the
    /// travel time, or Taylor dispersion spreads the pulse by more than a twentieth of TX or RX, whichever is longer.
    /// </summary>
    public bool PlugFlowIsDoubtful
    {
        get
        {
            var mixingTime = Pow(Sampled.HalfHeight, 2) / Sampled.Diffusion;
            var taylorSpread = Sampled.FlowVelocity * Sqrt(mixingTime * Sampled.ArrivalTime / 24);
            return mixingTime > Sampled.ArrivalTime || taylorSpread > Max(Sampled.TxLength, Sampled.RxLength) / 20;
        }
    }

    /// <summary>The one path on which the symbols differ. Subtracting the two trees would lose a faint pulse.</summary>
    private double Written => _writing.InStateB.Value * InTx.Value * Switched.Value * Spontaneous.Complement * H0.Value;

    internal double LogError(int symbol) => ErrorRates.LogOfSymbol(Detector, symbol, Counts[symbol]);

    /// <summary>The probability tree of Fig. 4, down to "in RX in state A".</summary>
    private Probability InRxAsA(Probability switched) =>
        _writing.InStateB.Branch(
            passed: InTx.Branch(
                passed: switched.Branch(Probability.Always, Spontaneous).AndThen(H0),
                stopped: Spontaneous.AndThen(H1)
            ),
            stopped: H2
        );
}
