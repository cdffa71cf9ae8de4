using MediaMod.Core.Detection;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Links;

/// <summary>The results that both models give: a count distribution for each symbol, a detector, and its error rate.</summary>
public abstract class LinkReport
{
    private protected LinkReport() { }

    /// <summary>The sampling time t_s, in s from the start of the pulse.</summary>
    public double SamplingTime => Sampled.SampleTime;

    /// <summary>The model's conditions at the sampling time, including any whose violation was allowed.</summary>
    public ImmutableArray<Condition> Conditions => ConditionsOf(Sampled);

    /// <summary>The distribution of the photon count of each isolated symbol, from symbol 0 up.</summary>
    public ImmutableArray<CountDistribution> Counts => CountsOfSymbols;

    /// <summary>The optimal fixed thresholds.</summary>
    public abstract ThresholdDetector Detector { get; }

    /// <summary>The lowest of the detector's thresholds. It is null where the symbols are indistinguishable.</summary>
    public long? Threshold { get; private protected init; }

    /// <summary>The bit error rate (BER), from 0 to 1/2. Where it underflows to 0, use <see cref="Log10Ber"/>.</summary>
    public double Ber => Exp(LogBer);

    /// <summary>The decimal logarithm of the bit error rate. It is −∞ only where no error can happen.</summary>
    public double Log10Ber => LogBer / Elementary.Ln10;

    /// <summary>The scenario, with a best sampling time replaced by the time found.</summary>
    internal abstract Scenario Sampled { get; }

    /// <summary>Whether the sampling time was optimised, so that it is a result and not an input.</summary>
    internal bool TimeWasOptimised { get; init; }

    /// <summary>The count distribution of each symbol, including any intersymbol interference.</summary>
    internal virtual ImmutableArray<Mixture> Mixtures => [.. Counts.Select(counts => new Mixture(counts))];

    /// <summary>The largest cause of errors.</summary>
    internal abstract ErrorCause LargestCause { get; }

    internal double LogBer { get; private protected init; }

    internal virtual bool AllConditionsHold => Scenarios.Conditions.AllHold(Sampled);

    private protected abstract ImmutableArray<CountDistribution> CountsOfSymbols { get; }

    /// <summary>The variance of an isolated symbol's count, by cause.</summary>
    internal abstract CountVariance VarianceOf(int symbol);

    /// <summary>The failed conditions. Their remedies name the keys that the user gave.</summary>
    internal IEnumerable<FailedCondition> FailuresIn(Scenario given) => FailedCondition.AllOf(given, ConditionsOf);

    /// <summary>The conditions of a resolved scenario. Those that need a solved link use this link's solution.</summary>
    private protected virtual ImmutableArray<Condition> ConditionsOf(Scenario resolved) =>
        Scenarios.Conditions.Of(resolved);
}
