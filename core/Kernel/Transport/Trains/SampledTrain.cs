using LanguageExt;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Transport;

/// <summary>
/// A <see cref="PulseTrain"/> sampled once per symbol. A state vector holds the coefficients of the reduced basis, a
/// slot for the constant 1, and then what the pulses so far add to each future sample. All zeros means no pulse yet.
/// </summary>
internal sealed class SampledTrain
{
    /// <summary>The most entries that the matrices of all levels may have together.</summary>
    private const int MaxValues = 8_000_000;

    private readonly PulseTrain _train;
    private readonly SampleSpan _span;
    private readonly int _basisSize;

    /// <summary>The index in a state vector at which the future samples start.</summary>
    private readonly int _futureStart;

    /// <summary>By level, the transition matrix: a row for each basis vector, and one for the constant.</summary>
    private readonly double[][] _transitions;

    /// <summary>By level, what each row of the transition matrix adds to the pulse's earliest sample.</summary>
    private readonly double[][] _firstSamples;

    private SampledTrain(PulseTrain train, SampleSpan span, double samplingTime, double interval)
    {
        _train = train;
        _span = span;
        _basisSize = train.BasisSize;
        _futureStart = Vectors.Padded(_basisSize + 1);
        Levels = train.Levels;
        Interval = interval;
        Memory = span.Count + train.StateMemory;
        StateLength = _futureStart + Vectors.Padded(span.Count);

        double TimeOf(int sample) => samplingTime + (sample - span.Precursors) * interval;

        _transitions = new double[Levels][];
        _firstSamples = new double[Levels][];
        for (var level = 0; level < Levels; level++)
        {
            var effects = train.BasisEffects.Append(train.ZeroStateEffects).Select(levels => levels[level]).ToArray();
            _firstSamples[level] = Array.ConvertAll(effects, effect => effect.PulseResponse.At(TimeOf(0)));
            _transitions[level] = new double[effects.Length * StateLength];
            foreach (var (index, effect) in effects.Index())
            {
                var row = _transitions[level].AsSpan(index * StateLength, StateLength);
                effect.NextState.CopyTo(row);
                for (var sample = 1; sample < span.Count; sample++)
                {
                    row[_futureStart + sample - 1] = effect.PulseResponse.At(TimeOf(sample));
                }
            }
        }
    }

    public int Levels { get; }

    /// <summary>The symbol interval, in s.</summary>
    public double Interval { get; }

    /// <summary>The number of later pulses that reach a symbol's sample (precursor ISI).</summary>
    public int Precursors => _span.Precursors;

    /// <summary>The number of samples that a pulse affects, directly or through the channel state.</summary>
    public int Memory { get; }

    /// <summary>A bound on the switched fraction that the dropped ends of the responses would add.</summary>
    public double TruncationError => _span.TruncationError;

    public int StateLength { get; }

    /// <summary>The number of multiplications in one <see cref="Advance"/>.</summary>
    public long Cost => (_basisSize + 1L) * StateLength;

    public static Either<Limit, SampledTrain> Of(PulseTrain train, double samplingTime, double interval) =>
        SampleSpan
            .Of(train.Envelope, samplingTime, interval)
            .Bind<SampledTrain>(span =>
                MatrixEntries(train, span) > MaxValues
                    ? new Limit.TrainTooLarge()
                    : new SampledTrain(train, span, samplingTime, interval)
            );

    private static long MatrixEntries(PulseTrain train, SampleSpan span) =>
        (long)train.Levels * (train.BasisSize + 1) * (train.BasisSize + span.Count);

    /// <summary>
    /// The switched fraction in the sample that is complete once a symbol is sent. That sample belongs to the symbol
    /// <see cref="Precursors"/> positions earlier.
    /// </summary>
    public double Peek(ReadOnlySpan<double> state, int symbol)
    {
        var added = _firstSamples[symbol];
        return state[_futureStart] + Vectors.Dot(state[.._basisSize], added) + added[_basisSize];
    }

    /// <summary>Computes the next state vector, after a symbol is sent.</summary>
    public void Advance(Span<double> state, int symbol, Span<double> next)
    {
        state[_basisSize] = 1;
        Vectors.Combine(state[..(_basisSize + 1)], _transitions[symbol], StateLength, next[..StateLength]);

        // The future samples of earlier pulses come one symbol nearer.
        Vectors.AddScaled(next[_futureStart..], 1, state[(_futureStart + 1)..StateLength]);
    }

    /// <summary>
    /// The switched fraction in the <see cref="Precursors"/> samples before the first symbol's, and then in each symbol's
    /// sample. TX is off before and after the symbols.
    /// </summary>
    public double[] SwitchedInSamples(IReadOnlyList<int> symbols) => SwitchedInSamples(symbols, initialState: []);

    /// <summary>The switched fraction in each symbol's sample, when the symbols repeat for ever.</summary>
    public double[] SwitchedInCycle(int[] cycle)
    {
        // A channel that needs more than a cycle to settle starts from its mean state, and then needs only one cycle.
        var settlesSlowly = _train.StateMemory >= Interference.CycleLength;
        var initialState = settlesSlowly ? _train.Average.State : [];
        var settling = settlesSlowly ? cycle.Length : _train.StateMemory;

        // The warm-up also covers a pulse's own samples, and those of the later pulses that it weakens.
        var warmUp = settling + 2 * _span.Count;
        int SymbolAt(int position) => cycle[(position % cycle.Length + cycle.Length) % cycle.Length];

        int[] unrolled = [.. Enumerable.Range(-warmUp, warmUp + cycle.Length + Precursors).Select(SymbolAt)];
        var firstOfCycle = Precursors + warmUp;
        return SwitchedInSamples(unrolled, initialState)[firstOfCycle..(firstOfCycle + cycle.Length)];
    }

    private double[] SwitchedInSamples(IReadOnlyList<int> symbols, double[] initialState)
    {
        var switched = new double[Precursors + symbols.Count];
        var state = new double[StateLength];
        var next = new double[StateLength];
        initialState.CopyTo(state, 0);
        for (var index = 0; index < switched.Length; index++)
        {
            var symbol = index < symbols.Count ? symbols[index] : 0;
            switched[index] = Peek(state, symbol);
            Advance(state, symbol, next);
            next.CopyTo(state, 0);
        }

        return switched;
    }
}
