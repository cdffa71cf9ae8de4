using LanguageExt;
using MediaMod.Core.Detection;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;
using MediaMod.Core.Studies;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Links;

/// <summary>
/// Sends sequences of up to 1e6 symbols through the physical model. TX is idle before and after each sequence. Each
/// sequence starts at the scenario's age, and fades as a loop bleaches.
/// </summary>
public sealed class StreamLink
{
    internal const int MaxSymbols = 1_000_000;

    private readonly Option<AdaptiveDetector> _adaptive;

    private StreamLink(
        PhysicalReport link,
        Interference interference,
        double bleachingHalfLife,
        Option<AdaptiveDetector> adaptive = default
    )
    {
        _adaptive = adaptive;
        Link = link;
        Interference = interference;
        Photometry = link.Photometry with { HalfLife = bleachingHalfLife };
        SequenceDetector = new(interference.Sampled, Photometry);
    }

    /// <summary>The link. Its detector has the thresholds that are optimal under intersymbol interference (ISI).</summary>
    public PhysicalReport Link { get; }

    /// <summary>The maximum-likelihood sequence detector of this link.</summary>
    public SequenceDetector SequenceDetector { get; }

    internal Interference Interference { get; }

    /// <summary>The photometry at the first symbol's sample, from which it fades.</summary>
    internal Photometry Photometry { get; }

    internal double Interval => Interference.Sampled.Interval;

    private int Levels => Link.Counts.Length;

    /// <summary>Prepares a link for streams. The result is a problem unless the link is physical and has a modulation interval.</summary>
    public static Either<Seq<Problem>, StreamLink> Over(LinkReport link)
    {
        var stream =
            from physical in Prelude.Optional(link as PhysicalReport)
            from interference in physical.Interference
            select new StreamLink(physical, interference, physical.Bleaching.HalfLife(physical.Sampled));
        return stream.ToEither(() =>
            new InvalidValue(
                "modulation.interval",
                "a stream needs model = \"physical\" and a modulation.interval, such as \"30 s\""
            ).Alone()
        );
    }

    /// <summary>
    /// Sends and detects symbols, each from 0 to one less than the number of levels. The mean counts are exact. The
    /// seed fixes their noise, of which only the fluctuation is correlated from one count to the next.
    /// </summary>
    public Either<Seq<Problem>, Transmission> Send(IReadOnlyList<int> symbols, DetectorKind detector, long seed) =>
        LengthProblems(symbols.Count)
            .Concat(SymbolProblems(symbols))
            .Take(1)
            .OrElse(() => symbols)
            .Bind(valid => Transmit(valid, detector, seed));

    /// <summary>Sends and detects 1 to 1e6 equally likely random symbols. The seed fixes the symbols and the counts.</summary>
    public Either<Seq<Problem>, Transmission> SendRandom(int count, DetectorKind detector, long seed) =>
        LengthProblems(count)
            .OrElse(() => RandomSymbols(count, seed))
            .Bind(symbols => Transmit(symbols, detector, seed));

    /// <summary>This link with a recorder, which <see cref="DetectorKind.Adaptive"/> needs. The period is in s.</summary>
    public StreamLink SampledEvery(double samplePeriod) => With(new(samplePeriod));

    internal StreamLink With(AdaptiveDetector detector) => new(Link, Interference, Photometry.HalfLife, detector);

    /// <summary>This link as it is at its age, however long the sequence.</summary>
    internal StreamLink WithoutFading() =>
        new(Link, Interference, bleachingHalfLife: double.PositiveInfinity, _adaptive);

    private static InvalidValue[] LengthProblems(int count) =>
        count is < 1 or > MaxSymbols
            ? [InvalidValue.OutOfRange("symbols", NumberText.Whole(count), "a stream of 1 to 1e6 symbols")]
            : [];

    private IEnumerable<InvalidValue> SymbolProblems(IReadOnlyList<int> symbols) =>
        from index in Enumerable.Range(0, symbols.Count)
        where symbols[index] < 0 || symbols[index] >= Levels
        select new InvalidValue(
            "symbols",
            $"symbol number {NumberText.Whole(index + 1)} is {NumberText.Whole(symbols[index])}, "
                + $"but modulation.levels = {NumberText.Whole(Levels)} allows only 0 to {NumberText.Whole(Levels - 1)}"
        );

    internal int[] RandomSymbols(int count, long seed)
    {
        var random = new RandomStream(seed, RandomPurpose.StreamSymbols, 0);
        return [.. Enumerable.Range(0, count).Select(_ => random.NextBelow(Levels))];
    }

    private Either<Seq<Problem>, Transmission> Transmit(IReadOnlyList<int> symbols, DetectorKind detector, long seed) =>
        detector == DetectorKind.Adaptive
            ? DetectAdaptively(symbols, seed)
            : DetectWithKnownChannel(symbols, detector, seed);

    private Transmission DetectWithKnownChannel(IReadOnlyList<int> symbols, DetectorKind detector, long seed)
    {
        // Precursor ISI puts a few samples ahead of the first symbol's sample.
        var lead = SequenceDetector.Lead;
        var source = new CountSource(Interval / Link.Sampled.RxFluctuationTime, seed, RandomPurpose.StreamCounts);
        var switched = Interference.Sampled.SwitchedInSamples(symbols);
        long[] counts = [.. switched.Select((fraction, sample) => source.Next(PhotometryAt(sample - lead), fraction))];

        var isSequence = detector == DetectorKind.Sequence;
        var decisions = isSequence
            ? SequenceDetector.Decide(counts[lead..], counts[..lead])
            : [.. counts.Skip(lead).Select(Link.Detector.Decide)];

        var burstGap = isSequence ? SequenceDetector.Memory : 1;
        var samples = SamplesOf(symbols, switched[lead..], index => counts[lead + index], index => decisions[index]);
        return new(samples, BitErrors.Count(symbols, decisions, Levels, burstGap));
    }

    private Either<Seq<Problem>, Transmission> DetectAdaptively(IReadOnlyList<int> symbols, long seed)
    {
        var noRecorder = new InvalidValue(
            "sample period",
            "the adaptive detector reads a recording, so it needs a sample period"
        );

        // A symbol's count is the recording's sample that is nearest to its sampling time.
        long CountOf(Trace recording, double period, int index) =>
            (long)
                recording.Signal[
                    (int)Round(((Waveform.IdleIntervals + index) * Interval + Link.SamplingTime) / period)
                ];

        return from detector in _adaptive.ToEither(noRecorder.Alone)
            from read in detector.Read(this, symbols, seed)
            from errors in read.Decoding.Score(symbols)
            let samples = SamplesOf(
                symbols,
                Interference.Sampled.SwitchedInSamples(symbols)[SequenceDetector.Lead..],
                index => CountOf(read.Recording, detector.SamplePeriod, index),
                index => read.Decoding.Symbols[index].Decision
            )
            select new Transmission(samples, errors) { Decoding = read.Decoding };
    }

    private ImmutableArray<Sample> SamplesOf(
        IReadOnlyList<int> symbols,
        double[] switched,
        Func<int, long> countOf,
        Func<int, int> decisionOf
    )
    {
        Sample SampleOf(int symbol, int index) =>
            new(
                symbol,
                Photometry.FractionInA(switched[index]),
                PhotometryAt(index).Mean(switched[index]),
                countOf(index),
                decisionOf(index)
            );

        return [.. symbols.Select(SampleOf)];
    }

    private Photometry PhotometryAt(int symbolIndex) => Photometry.After(symbolIndex * Interval);
}
