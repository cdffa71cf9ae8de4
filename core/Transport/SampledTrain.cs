using MediaMod.Core.Numerics;

namespace MediaMod.Core.Transport;

/// <summary>
/// A pulse train as RX samples it, once an interval. A state holds the coordinates of what is left in TX, and then what
/// the pulses so far will add to each coming sample. An all-zero state is a dark duct.
/// </summary>
internal sealed class SampledTrain
{
    private const int MaxSamples = 5000;
    private const int MaxValues = 8_000_000;

    /// <summary>The samples that are left out hold together at most this share of a pulse's peak, at either end.</summary>
    private const double Cut = 2e-5;

    private readonly double[][] _maps;
    private readonly double[][] _firstSamples;
    private readonly int _rank;
    private readonly int _offset;

    private SampledTrain(PulseTrain train, Func<int, double> timeOf, int lead, int samples, double neglected)
    {
        (Lead, Samples, Neglected, _rank, Levels) = (lead, samples, neglected, train.Rank, train.Images[0].Length);
        (_offset, _maps, _firstSamples) = (Vectors.Padded(_rank + 1), new double[Levels][], new double[Levels][]);
        StateLength = _offset + Vectors.Padded(samples);
        for (var level = 0; level < Levels; level++)
        {
            // One row for each coordinate, and a last one for the constant part.
            (_maps[level], _firstSamples[level]) = (new double[(_rank + 1) * StateLength], new double[_rank + 1]);
            for (var row = 0; row <= _rank; row++)
            {
                var (next, course) = train.Images[(row + 1) % (_rank + 1)][level];
                next.CopyTo(_maps[level], row * StateLength);
                _firstSamples[level][row] = course?.At(timeOf(-lead)) ?? 0;
                for (var sample = 1; sample < samples; sample++)
                {
                    _maps[level][row * StateLength + _offset + sample - 1] = course?.At(timeOf(sample - lead)) ?? 0;
                }
            }
        }
    }

    public int Levels { get; }

    /// <summary>How many later pulses reach a symbol's sample.</summary>
    public int Lead { get; }

    /// <summary>How many samples a pulse reaches.</summary>
    public int Samples { get; }

    /// <summary>A bound on the switched share that the left-out samples would add. A pulse into a dark duct adds the most.</summary>
    public double Neglected { get; }

    public int StateLength { get; }

    /// <summary>The multiplications of one <see cref="Advance"/>.</summary>
    public long Cost => (_rank + 1L) * StateLength;

    /// <summary>Null where a pulse reaches too many samples.</summary>
    public static SampledTrain? Of(PulseTrain train, double samplingTime, double interval)
    {
        double TimeOf(int sample) => samplingTime + sample * interval;
        if (train.Images[0][^1].Course is not { } course)
        {
            return new(train, TimeOf, 0, 1, 0);
        }

        var (earliest, latest) = (
            Min(0, Ceiling((course.Start - samplingTime) / interval)),
            Max(0, Floor((course.End - samplingTime) / interval))
        );
        if (latest - earliest > 200 * MaxSamples)
        {
            return null;
        }

        var (first, last, allowed) = ((int)earliest, (int)latest, Cut * course.Times.Max(course.At));
        var (early, late) = (0.0, 0.0);
        for (; first < 0 && early + Abs(course.At(TimeOf(first))) is var sum && sum <= allowed; first++)
        {
            early = sum;
        }

        for (; last > 0 && late + Abs(course.At(TimeOf(last))) is var sum && sum <= allowed; last--)
        {
            late = sum;
        }

        var samples = last - first + 1;
        return
            samples > MaxSamples
            || (long)train.Images[0].Length * train.Images.Count * (train.Rank + samples) > MaxValues
            ? null
            : new(train, TimeOf, -first, samples, early + late);
    }

    /// <summary>The switched share in the sample that a symbol completes: that of the symbol <see cref="Lead"/> places before it.</summary>
    public double Peek(ReadOnlySpan<double> state, int symbol) =>
        state[_offset] + Vectors.Dot(state[.._rank], _firstSamples[symbol]) + _firstSamples[symbol][_rank];

    public void Advance(Span<double> state, int symbol, Span<double> next)
    {
        state[_rank] = 1;
        Vectors.Combine(state[..(_rank + 1)], _maps[symbol], StateLength, next[..StateLength]);
        Vectors.AddScaled(next[_offset..], 1, state[(_offset + 1)..StateLength]);
    }

    /// <summary>The switched share in every sample from <see cref="Lead"/> before the first symbol's on. TX is dark before and after.</summary>
    public double[] Written(IReadOnlyList<int> symbols)
    {
        var (written, state, next) = (
            new double[Lead + symbols.Count],
            new double[StateLength],
            new double[StateLength]
        );
        for (var index = 0; index < written.Length; index++)
        {
            var symbol = index < symbols.Count ? symbols[index] : 0;
            written[index] = Peek(state, symbol);
            Advance(state, symbol, next);
            (state, next) = (next, state);
        }

        return written;
    }

    /// <summary>The switched share in each symbol's sample, where the symbols repeat for ever.</summary>
    public double[] WrittenInCycle(int[] cycle)
    {
        // Twice the reach of a pulse: its own samples, and those of the pulses that it weakened.
        var warmUp = 2 * Samples;
        int[] unrolled =
        [
            .. Enumerable
                .Range(-warmUp, warmUp + cycle.Length + Lead)
                .Select(index => cycle[(index % cycle.Length + cycle.Length) % cycle.Length]),
        ];
        return Written(unrolled)[(Lead + warmUp)..(Lead + warmUp + cycle.Length)];
    }
}
