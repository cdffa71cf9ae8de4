using LanguageExt;
using MediaMod.Core.Detection;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Links;

/// <summary>The received signal of a stream in continuous time. Time 0 is the start of the first pulse.</summary>
internal sealed class Waveform
{
    public const long MaxSamples = 5_000_000;

    private const int MaxPhases = 256;

    /// <summary>The idle intervals before and after a recording.</summary>
    public const int IdleIntervals = 10;

    private readonly StreamLink _stream;
    private readonly StreamResponse _switched;

    private Waveform(StreamLink stream, StreamResponse switched)
    {
        _stream = stream;
        _switched = switched;
    }

    /// <summary>The signal of a sequence of symbols, up to a time in s.</summary>
    public static Either<Seq<Problem>, Waveform> Of(StreamLink stream, IReadOnlyList<int> symbols, double until)
    {
        var solution = stream.Link.Signal.Solution;
        var phases = StreamResponse.PhasesFor(solution.PulseResponse, solution.Peak, stream.Interval, MaxPhases);
        return StreamResponse
            .Of(stream.Interference.Train, stream.Interval, symbols, until, phases)
            .Map(switched => new Waveform(stream, switched))
            .MapLeft(limit => limit.ToProblems());
    }

    /// <summary>The noisy counts that the detector would record. Time 0 is the start of the first idle interval.</summary>
    public static Either<Seq<Problem>, IEnumerable<(double Time, long Count)>> Record(
        StreamLink stream,
        IReadOnlyList<int> symbols,
        double period,
        long seed
    )
    {
        var idle = IdleIntervals * stream.Interval;
        var end = symbols.Count * stream.Interval + stream.Link.SamplingTime + idle;
        var samples = Floor((idle + end) / period) + 1;
        if (samples > MaxSamples)
        {
            return new InvalidValue(
                "sample period",
                $"a recording of {NumberText.Rounded(samples, 3)} samples is past the limit of {NumberText.Exact(MaxSamples)}; "
                    + "sample less often, or send fewer symbols"
            ).Alone();
        }

        return Of(stream, symbols, end).Map(waveform => waveform.Counts(idle, period, (int)samples, seed));
    }

    public double Mean(double time) => PhotometryAt(time).Mean(_switched.At(time));

    private IEnumerable<(double Time, long Count)> Counts(double idle, double period, int samples, long seed)
    {
        var source = new CountSource(period / _stream.Link.Sampled.RxFluctuationTime, seed, RandomPurpose.Recording);
        for (var index = 0; index < samples; index++)
        {
            var time = NumberText.ToDigits(index * period, 14);
            yield return (time, source.Next(PhotometryAt(time - idle), _switched.At(time - idle)));
        }
    }

    private Photometry PhotometryAt(double time) => _stream.Photometry.After(time - _stream.Link.SamplingTime);
}
