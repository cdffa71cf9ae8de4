using MediaMod.Core.Detection;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Links;

/// <summary>The photon counts of both symbols, the optimal threshold and its error rates (Sections IV-B and V).</summary>
internal readonly struct PaperDetection<T>
    where T : struct, IReal<T>
{
    /// <summary>The photon count of symbol 0: r ~ Binom(N^Sys, p_r,0), by Theorem 1.</summary>
    public readonly BinomialKernel<T> Counts0;

    /// <summary>The count of symbol 1. It builds on that of symbol 0, so the means differ even if p_r,1 rounds to p_r,0.</summary>
    public readonly BinomialKernel<T> Counts1;

    public readonly BinomialLikelihood<T> Likelihood;

    /// <summary>It has a meaning only where the likelihood ratio has a threshold.</summary>
    public readonly DoubleDouble<T> Threshold;

    public readonly T LogFalseAlarm;
    public readonly T LogMiss;
    public readonly T LogBer;

    public PaperDetection(ScenarioNumbers<T> s, in Excitation<T> excitation)
    {
        var difference = excitation.Difference;
        var photon0 = excitation.Symbol0.Photon;
        var photon1 = Probability<T>.Select(difference == 0, photon0, excitation.Symbol1.Photon);
        var molecules = new DoubleDouble<T>(s.Molecules, 0);
        Counts0 = BinomialKernel<T>.Of(molecules, photon0);
        Counts1 = Counts0.Raised(photon1, difference);

        Likelihood = BinomialLikelihood<T>.Of(photon0, photon1, difference);
        Threshold = Likelihood.Threshold(molecules);

        // Without a threshold the detector guesses.
        var hasThreshold = Likelihood.HasThreshold;
        LogFalseAlarm = hasThreshold.Select(Counts0.LogAtLeast(Threshold), ErrorRates.LogOfHalf);
        LogMiss = hasThreshold.Select(Counts1.LogBelow(Threshold), ErrorRates.LogOfHalf);
        LogBer = ErrorRates.LogBer(LogFalseAlarm, LogMiss);
    }
}
