using MediaMod.Core.Detection;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Links;

/// <summary>The results of the paper's closed form: the probability of each stage, and the error rates.</summary>
public sealed class PaperReport : LinkReport
{
    private readonly Func<long, Scenario>? _scenarioAt;
    private readonly long _point;
    private Stages? _stages;

    internal PaperReport(Scenario sampled)
    {
        _stages = new(sampled);
        Threshold = Detection.Likelihood.HasThreshold.All ? Detection.Threshold.ToCount() : null;
        LogBer = Detection.LogBer;
    }

    /// <summary>The report of a point of a sweep. Its intermediate results are computed only if they are read.</summary>
    internal PaperReport(long? threshold, double logBer, Func<long, Scenario> scenarioAt, long point)
    {
        _scenarioAt = scenarioAt;
        _point = point;
        Threshold = threshold;
        LogBer = logBer;
    }

    /// <summary>p_s^EX: the probability that EX switches a passing molecule from state A to B.</summary>
    public Probability Erased => new(Computed.Tree.Erased);

    /// <summary>p^TX: the probability that a molecule is inside TX during the pulse.</summary>
    public Probability InTx => new(Computed.Channel.InTx);

    /// <summary>p_s^TX: the probability that a pulse switches a molecule in TX from state B to A.</summary>
    public Probability Switched => new(Computed.Tree.Switched);

    /// <summary>p_s,SP^RX: the probability that a molecule switches spontaneously from B to A between EX and RX.</summary>
    public Probability Spontaneous => new(Computed.Channel.Spontaneous);

    /// <summary>h0, the channel impulse response: the probability that a molecule from TX is in RX when it samples.</summary>
    public Probability H0 => new(Computed.Channel.H0);

    /// <summary>h1: the probability that a molecule from the part of S outside TX is in RX when it samples.</summary>
    public Probability H1 => new(Computed.Channel.H1);

    /// <summary>h2: the probability that a molecule from anywhere in S is in RX when it samples.</summary>
    public Probability H2 => new(Computed.Channel.H2);

    /// <summary>The read-out when TX stays dark.</summary>
    public ReadOut Symbol0 => ReadOut.Of(Computed.Excitation.Symbol0);

    /// <summary>The read-out after a pulse.</summary>
    public ReadOut Symbol1 => ReadOut.Of(Computed.Excitation.Symbol1);

    /// <summary>The likelihood ratio of symbol 1 to symbol 0.</summary>
    public LikelihoodRatio LikelihoodRatio => LikelihoodRatio.Of((long)Sampled.Molecules, Detection.Likelihood);

    /// <inheritdoc/>
    public override ThresholdDetector Detector =>
        field ??= new(levels: 2, Threshold is { } threshold ? [threshold] : [], pulseDarkens: false);

    /// <summary>The variance of the number of molecules that a pulse switches: the TX noise of Section IV-B.</summary>
    public double TxNoiseVariance =>
        new Binomial((long)Sampled.Molecules, new Probability(Computed.Tree.InStateB))
            .Thin(InTx)
            .Thin(Switched)
            .Variance;

    /// <summary>The probability that symbol 0 is read as 1. It is 1/2 where the symbols are indistinguishable.</summary>
    public double FalseAlarm => Exp(LogError(0));

    /// <summary>The probability that symbol 1 is read as 0. It is 1/2 where the symbols are indistinguishable.</summary>
    public double Miss => Exp(LogError(1));

    /// <summary>
    /// Whether laminar flow would give another result than the paper's plug flow. That is so if diffusion across the duct
    /// takes longer than the travel to RX, or if Taylor dispersion spreads the pulse by more than a twentieth of TX or
    /// RX, whichever is longer (Taylor 1953, "Dispersion of soluble matter in solvent flowing slowly through a tube").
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

    internal override Scenario Sampled => Computed.Sampled;

    internal override ErrorCause LargestCause
    {
        get
        {
            var photons = VarianceOf(0).Photons + VarianceOf(1).Photons;
            var molecules = VarianceOf(0).Molecules + VarianceOf(1).Molecules;
            return molecules > photons ? ErrorCause.Molecules : ErrorCause.Photons;
        }
    }

    private protected override ImmutableArray<CountDistribution> CountsOfSymbols =>
        field.IsDefault ? field = [new Binomial(Detection.Counts0), new Binomial(Detection.Counts1)] : field;

    private Stages Computed => _stages ??= new(_scenarioAt!(_point));

    private ref readonly PaperDetection<Scalar> Detection => ref Computed.Detection;

    /// <summary>The natural logarithm of the probability that a symbol is misread.</summary>
    internal double LogError(int symbol) => symbol == 0 ? Detection.LogFalseAlarm : Detection.LogMiss;

    /// <summary>The law of total variance, over the number of state-A molecules in RX.</summary>
    internal override CountVariance VarianceOf(int symbol)
    {
        var read = symbol == 0 ? Symbol0 : Symbol1;
        var inRx = new Binomial((long)Sampled.Molecules, read.InRxAsA);
        var givesPhoton = read.Excited.AndThen(new(Computed.Excitation.Counted));
        return new(
            Photons: inRx.Mean * givesPhoton.Value * givesPhoton.Complement,
            Molecules: inRx.Variance * givesPhoton.Value * givesPhoton.Value,
            Instrument: 0
        );
    }

    /// <summary>The paper's closed form, from EX to the detector (Sections III to V).</summary>
    private sealed class Stages
    {
        public readonly Scenario Sampled;
        public readonly PaperChannel<Scalar> Channel;
        public readonly ProbabilityTree<Scalar> Tree;
        public readonly Excitation<Scalar> Excitation;
        public readonly PaperDetection<Scalar> Detection;

        public Stages(Scenario sampled)
        {
            var numbers = sampled.Numbers;
            Sampled = sampled;
            Channel = new(numbers);
            Tree = new(numbers, Channel);
            Excitation = new(numbers, Tree);
            Detection = new(numbers, Excitation);
        }
    }
}
