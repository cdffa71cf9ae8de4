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

    /// <summary>The signal is solved at evenly spaced phases of the interval, and interpolated between them.</summary>
    private const int MinPhases = 8;
    private const int MaxPhases = 256;

    /// <summary>The number of phases in the pulse's rise time, which is its peak over its steepest slope.</summary>
    private const int PhasesInRiseTime = 10;

    private const long MaxValues = 25_000_000;

    /// <summary>The idle intervals before and after a recording.</summary>
    public const int IdleIntervals = 10;

    private readonly StreamLink _stream;
    private readonly double[] _switched;
    private readonly double _start;
    private readonly double _step;

    private Waveform(StreamLink stream, double[] switched, double start, double step)
    {
        _stream = stream;
        _switched = switched;
        _start = start;
        _step = step;
    }

    /// <summary>The signal of a sequence of symbols, up to a time in s.</summary>
    public static Either<Seq<Problem>, Waveform> Of(StreamLink stream, IReadOnlyList<int> symbols, double until)
    {
        // An exposure is centred on its sample, so it can see a pulse that starts after the sample.
        var interval = stream.Interval;
        var train = stream.Interference.Train;
        var before = Max(1, Ceiling(-train.Envelope.Start / interval));
        var intervals = before + Ceiling(until / interval) + 1;
        var phases = Min(PhasesFor(stream), Floor(MaxValues / intervals));
        if (phases < MinPhases)
        {
            return new NoSolution(
                $"the signal of {NumberText.Rounded(intervals, 3)} intervals is too long to follow; send fewer symbols"
            ).Alone();
        }

        int[] padded = [.. new int[(int)before], .. symbols.Concat(new int[(int)intervals]).Take((int)intervals)];
        var step = interval / phases;
        var switched = new double[(int)(intervals * phases)];
        for (var phase = 0; phase < phases; phase++)
        {
            if (SampledTrain.Of(train, phase * step, interval).Fails(out var limit, out var sampled))
            {
                return limit.ToProblems();
            }

            var atPhase = sampled.SwitchedInSamples(padded);
            for (var index = 0; index < intervals; index++)
            {
                switched[index * (int)phases + phase] = atPhase[sampled.Precursors + index];
            }
        }

        return new Waveform(stream, switched, -before * interval, step);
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

    public double Mean(double time) => PhotometryAt(time).Mean(SwitchedAt(time));

    private static double PhasesFor(StreamLink stream)
    {
        var solution = stream.Link.Signal.Solution;
        var times = solution.PulseResponse.Times;
        var steepest = times
            .Zip(times.Skip(1), (from, to) => Abs(solution.SwitchedAt(to) - solution.SwitchedAt(from)) / (to - from))
            .Max();
        var riseTimesInInterval = solution.Peak > 0 ? stream.Interval * steepest / solution.Peak : 0;
        return Clamp(Ceiling(PhasesInRiseTime * riseTimesInInterval), MinPhases, MaxPhases);
    }

    private IEnumerable<(double Time, long Count)> Counts(double idle, double period, int samples, long seed)
    {
        var source = new CountSource(period / _stream.Link.Sampled.RxFluctuationTime, seed, RandomPurpose.Recording);
        for (var index = 0; index < samples; index++)
        {
            var time = NumberText.ToDigits(index * period, 14);
            yield return (time, source.Next(PhotometryAt(time - idle), SwitchedAt(time - idle)));
        }
    }

    private Photometry PhotometryAt(double time) => _stream.Photometry.After(time - _stream.Link.SamplingTime);

    private double SwitchedAt(double time) => UniformGrid.Cubic(_switched, (time - _start) / _step);
}
