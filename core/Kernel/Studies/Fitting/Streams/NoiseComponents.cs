using LanguageExt;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Studies;

/// <summary>The three parts of a stream's residuals.</summary>
/// <param name="White">The RMS white noise of one sample, as a fraction of the gain. It estimates <c>rx.noise</c>.</param>
/// <param name="Fluctuation">It estimates <c>rx.fluctuation</c>, and is 0 unless the data shows one.</param>
/// <param name="FluctuationTime">The fluctuation's correlation time in s, if there is one.</param>
/// <param name="Misfit">The RMS of the residuals' part that is not random, as a fraction of the gain.</param>
internal sealed record NoiseComponents(
    Estimate White,
    Estimate Fluctuation,
    Option<Estimate> FluctuationTime,
    Estimate Misfit
)
{
    /// <summary>A fluctuation is accepted if it lowers the deviance by this much, which chance does once in a hundred.</summary>
    private const double DevianceOfFluctuation = 9;

    /// <summary>A fluctuation of this many standard errors needs no such test.</summary>
    private const double EvidentErrors = 10;

    /// <summary>Independent pulses are the milder case, so they too must lower the deviance, by two standard deviations.</summary>
    private const double DevianceOfIndependence = 4;

    /// <summary>Below this height in peaks of one pulse, the pulses overlap too little to show how their fluctuations add.</summary>
    private const double MinOverlap = 1.15;

    /// <summary>How the fluctuations of overlapping pulses add, if the data shows that.</summary>
    public Option<FluctuationOverlap> Overlap { get; private init; }

    public static NoiseComponents Of(Trace trace, FittedPulse fit, KnownStream stream)
    {
        var data = new StreamResiduals(trace, fit, stream);
        var toGain = trace.Range / Abs(fit.Gain);
        NoiseComponents Fluctuating(NoiseFit noise) =>
            new(noise.White(toGain), noise.Sigma, noise.CorrelationTime, noise.Misfit(toGain));

        var correlated = new NoiseSearch(data).Fluctuating();
        if (SteadyIfAsLikely(data, correlated).Case is NoiseFit steady)
        {
            return new(steady.White(toGain), correlated.NoSigma, Option<Estimate>.None, steady.Misfit(toGain));
        }

        if (data.Overlap < MinOverlap)
        {
            return Fluctuating(correlated);
        }

        var independent = new NoiseSearch(data.WithIndependentPulses()).Fluctuating(similar: correlated);
        var isIndependent = correlated.Deviance - independent.Deviance > DevianceOfIndependence;
        var overlap = isIndependent ? FluctuationOverlap.Independent : FluctuationOverlap.Correlated;
        return Fluctuating(isIndependent ? independent : correlated) with { Overlap = overlap };
    }

    /// <summary>The fit without a fluctuation, unless a likelihood-ratio test rejects it.</summary>
    private static Option<NoiseFit> SteadyIfAsLikely(StreamResiduals data, NoiseFit fluctuating)
    {
        if (fluctuating.Sigma.Value > EvidentErrors * fluctuating.Sigma.StandardError)
        {
            return Option<NoiseFit>.None;
        }

        var steady = new NoiseSearch(data).Steady();
        return steady.Deviance - fluctuating.Deviance < DevianceOfFluctuation ? steady : Option<NoiseFit>.None;
    }
}
