using LanguageExt;
using MediaMod.Core.Detection;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Links;

/// <summary>Symbols back to back through the physical model. TX is dark before and after a sequence of at most 1e6 symbols.</summary>
public sealed class StreamLink
{
    internal const int MaxSymbols = 1_000_000;

    private readonly Interference _interference;

    private StreamLink(PhysicalReport link, Interference interference) =>
        (Link, _interference, SequenceDetector) = (link, interference, new(interference.Sampled, link.Photometry));

    /// <summary>The link, whose detector holds the thresholds that are optimal under the interference.</summary>
    public PhysicalReport Link { get; }

    /// <summary>The detector that reads all counts together.</summary>
    public SequenceDetector SequenceDetector { get; }

    /// <summary>A problem unless the link is a physical one with a modulation interval.</summary>
    public static Either<Seq<Problem>, StreamLink> Over(LinkReport link) =>
        link is PhysicalReport { Interference: { } interference } physical
            ? new StreamLink(physical, interference)
            : new InvalidValue(
                "modulation.interval",
                "a stream needs model = \"physical\" and a modulation.interval, such as \"30 s\""
            ).Alone();

    /// <summary>
    /// Sends symbols, each from 0 to below the number of levels. The means are exact. The counts are drawn from the seed,
    /// each independently of the others.
    /// </summary>
    public Either<Seq<Problem>, Transmission> Send(IReadOnlyList<int> symbols, DetectorKind detector, long seed)
    {
        var levels = Link.Counts.Length;
        if (LengthProblem(symbols.Count) is { } problem)
        {
            return problem.Alone();
        }

        if (
            Enumerable.Range(0, symbols.Count).FirstOrDefault(place => (uint)symbols[place] >= levels, -1)
            is var beyond
                and >= 0
        )
        {
            return new InvalidValue(
                "symbols",
                $"symbol number {NumberText.Whole(beyond + 1)} is {NumberText.Whole(symbols[beyond])}, "
                    + $"but modulation.levels = {NumberText.Whole(levels)} allows only 0 to {NumberText.Whole(levels - 1)}"
            ).Alone();
        }

        var (written, lead, random) = (
            _interference.Sampled.Written(symbols),
            SequenceDetector.Lead,
            new RandomStream(seed, -1, 0)
        );
        var counts = Array.ConvertAll(written, share =>
            new CountSampler(Link.Photometry.Counts(share)).Next(ref random)
        );
        var decisions =
            detector == DetectorKind.Sequence
                ? SequenceDetector.Decide(counts[lead..], counts[..lead])
                : [.. counts.Skip(lead).Select(Link.Detector.Decide)];
        ImmutableArray<Sample> samples =
        [
            .. symbols.Select(
                (symbol, place) =>
                    new Sample(
                        symbol,
                        Link.Photometry.Share(written[lead + place]),
                        Link.Photometry.Mean(written[lead + place]),
                        counts[lead + place],
                        decisions[place]
                    )
            ),
        ];
        return new Transmission(samples, CountErrors(samples, detector));
    }

    /// <summary>Sends from 1 to 1e6 equally likely symbols, drawn from the seed.</summary>
    public Either<Seq<Problem>, Transmission> SendRandom(int count, DetectorKind detector, long seed)
    {
        var random = new RandomStream(seed, -2, 0);
        return LengthProblem(count) is { } problem
            ? problem.Alone()
            : Send([.. Enumerable.Range(0, count).Select(_ => random.NextBelow(Link.Counts.Length))], detector, seed);
    }

    /// <summary>The mean count from the first pulse to an interval after the last sample, at some points in each interval.</summary>
    internal (double Time, double Mean)[] Trace(IReadOnlyList<int> symbols, int shown, int pointsInInterval)
    {
        var (interval, sampled) = (Link.Sampled.ModulationInterval ?? 0, Link.SamplingTime);
        IEnumerable<(double Time, double Mean)> Phase(int point)
        {
            var time = sampled + interval * point / pointsInInterval;
            return SampledTrain.Of(_interference.Train, time, interval) is { } samples
                ? samples
                    .Written([.. symbols.Take(shown + samples.Lead)])
                    .Take(shown + samples.Lead)
                    .Select(
                        (written, place) => (time + (place - samples.Lead) * interval, Link.Photometry.Mean(written))
                    )
                : [];
        }

        return
        [
            (0, Link.Photometry.Mean(0)),
            .. Enumerable.Range(0, pointsInInterval).SelectMany(Phase).Where(point => point.Time > 0).Order(),
        ];
    }

    private static InvalidValue? LengthProblem(int count) =>
        count is < 1 or > MaxSymbols
            ? InvalidValue.OutOfRange("symbols", NumberText.Whole(count), "a stream of 1 to 1e6 symbols")
            : null;

    /// <summary>
    /// Errors closer than the detector's reach count as one burst, and the variance of their number is the sum of the
    /// squared burst sizes. Without errors, a burst is taken to be as long as that reach.
    /// </summary>
    private ErrorCount CountErrors(ImmutableArray<Sample> samples, DetectorKind detector)
    {
        var reach = detector == DetectorKind.Sequence ? SequenceDetector.Memory : 1;
        var (errors, squares, burst, lastError) = (0L, 0.0, 0L, 0);
        for (var place = 0; place < samples.Length; place++)
        {
            if (Gray.WrongBits(samples[place].Symbol, samples[place].Decision) is var wrong and > 0)
            {
                burst = place - lastError < reach ? burst : 0;
                (errors, squares, burst, lastError) = (
                    errors + wrong,
                    squares + (2.0 * burst + wrong) * wrong,
                    burst + wrong,
                    place
                );
            }
        }

        return new(
            errors,
            (long)samples.Length * Gray.BitsPerSymbol(Link.Counts.Length),
            errors == 0 ? reach : squares / errors
        );
    }
}

/// <summary>How a stream is read.</summary>
public enum DetectorKind
{
    /// <summary>Each count by itself, with a <see cref="ThresholdDetector"/>.</summary>
    Threshold,

    /// <summary>All counts together, with a <see cref="SequenceDetector"/>.</summary>
    Sequence,
}

/// <summary>One symbol of a stream, from TX to the decision.</summary>
/// <param name="Symbol">What was sent.</param>
/// <param name="Share">The share of RX's molecules in state A at its sample, with all interference.</param>
/// <param name="Mean">The mean photon count.</param>
/// <param name="Count">The photons counted.</param>
/// <param name="Decision">What was read.</param>
public readonly record struct Sample(int Symbol, double Share, double Mean, long Count, int Decision);

/// <summary>What arrived of a stream.</summary>
/// <param name="Samples">One for each symbol.</param>
/// <param name="Errors">The wrong bits under the Gray code, with an interval that allows for bursts.</param>
public sealed record Transmission(ImmutableArray<Sample> Samples, ErrorCount Errors);
