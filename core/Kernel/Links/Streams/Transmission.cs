using LanguageExt;
using MediaMod.Core.Detection;
using MediaMod.Core.Reception;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Links;

/// <summary>The detector that reads a stream.</summary>
public enum DetectorKind
{
    /// <summary>Symbol-by-symbol detection, with a <see cref="ThresholdDetector"/>.</summary>
    Threshold,

    /// <summary>Maximum-likelihood sequence estimation (MLSE), with a <see cref="SequenceDetector"/>.</summary>
    Sequence,

    /// <summary>
    /// The <see cref="Receiver"/>, which learns the channel from a simulated recording; see
    /// <see cref="StreamLink.SampledEvery"/>. The first 40 symbols are its pilot, or 60 for four levels and 80 for eight.
    /// </summary>
    Adaptive,
}

/// <summary>One symbol of a stream, from TX to the decision.</summary>
/// <param name="Symbol">The symbol that was sent.</param>
/// <param name="Share">The state-A fraction in RX at the sample, including intersymbol interference.</param>
/// <param name="Mean">The mean photon count.</param>
/// <param name="Count">The photons counted.</param>
/// <param name="Decision">The symbol that was detected.</param>
public readonly record struct Sample(int Symbol, double Share, double Mean, long Count, int Decision);

/// <summary>The result of sending a stream.</summary>
/// <param name="Samples">One sample for each symbol.</param>
/// <param name="Errors">The bit errors under the Gray code, with a confidence interval that allows for bursts. A pilot does not count.</param>
public sealed record Transmission(ImmutableArray<Sample> Samples, ErrorCount Errors)
{
    /// <summary>What the adaptive detector found, if it read the stream.</summary>
    internal Option<Decoding> Decoding { get; init; }
}
