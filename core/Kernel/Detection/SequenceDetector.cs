using MediaMod.Core.Transport;

namespace MediaMod.Core.Detection;

/// <summary>
/// Maximum-likelihood sequence estimation (MLSE) by the Viterbi algorithm (Forney 1972, "Maximum-likelihood sequence
/// estimation of digital sequences in the presence of intersymbol interference"). A trellis state is the last few
/// symbols. Each survivor also carries the channel state of its own path, which accounts for older symbols and for
/// nonlinear interference (Raheli, Polydoros and Tzou 1995, "Per-survivor processing").
/// </summary>
public sealed class SequenceDetector
{
    private const int MaxStates = 256;

    /// <summary>The multiplications allowed per symbol, over all survivors. A costly channel gets a smaller trellis.</summary>
    private const int MaxWorkPerSymbol = 1_000_000;

    /// <summary>A path is pruned if its metric, a negative log-likelihood, exceeds the best path's by this much.</summary>
    private const double PruningThreshold = 100;

    private readonly SampledTrain _train;
    private readonly Photometry _photometry;

    internal SequenceDetector(SampledTrain train, Photometry photometry, int? memory = null)
    {
        _train = train;
        _photometry = photometry;

        var affordableStates = Min(MaxStates, MaxWorkPerSymbol / train.Cost);
        var affordableMemory = (int)Log2(affordableStates + 1) / Gray.BitsPerSymbol(train.Levels);
        Memory = memory ?? Clamp(affordableMemory, 1, train.Memory);
    }

    /// <summary>The memory of the trellis: the number of symbols in a state.</summary>
    public int Memory { get; }

    /// <summary>The length of the precursor interference: the number of earlier samples that a symbol's pulse reaches.</summary>
    public int Lead => _train.Precursors;

    /// <summary>Finds the most likely sequence of symbols, given all counts. TX is taken to be idle before and after it.</summary>
    /// <param name="counts">
    /// One count for each symbol. Every value is accepted. <see cref="long.MinValue"/> marks a missing sample, and so does
    /// any negative value if the counts are Poisson.
    /// </param>
    /// <param name="earlier">
    /// The samples before that of the first symbol, oldest first, if RX took them. The last <see cref="Lead"/> of them are
    /// used. Without them, the first symbols are detected without their precursors.
    /// </param>
    public ImmutableArray<int> Decide(IReadOnlyList<long> counts, IReadOnlyList<long>? earlier = null)
    {
        var leadingCounts = Enumerable.Repeat(Sensor.Missing, Lead).Concat(earlier ?? []).TakeLast(Lead);
        var survivors = NewSurvivors();
        var successors = NewSurvivors();
        survivors[0].Metric = 0;
        foreach (var (step, count) in leadingCounts.Concat(counts).Index())
        {
            var sample = new Observation(count, _photometry.After((step - Lead) * _train.Interval));
            if (step < counts.Count)
            {
                AddCompareSelect(survivors, successors, sample);
            }
            else
            {
                Terminate(survivors, successors, sample);
            }

            var reusable = survivors;
            survivors = successors;
            successors = reusable;
        }

        return TraceBack(survivors.MinBy(survivor => survivor.Metric)?.Path);
    }

    private static ImmutableArray<int> TraceBack(PathNode? last)
    {
        var symbols = new Stack<int>();
        for (var node = last; node is not null; node = node.Previous)
        {
            symbols.Push(node.Symbol);
        }

        return [.. symbols];
    }

    private Survivor[] NewSurvivors()
    {
        var states = 1 << (Memory * Gray.BitsPerSymbol(_train.Levels));
        return [.. Enumerable.Range(0, states).Select(_ => new Survivor(new double[_train.StateLength]))];
    }

    /// <summary>Each state keeps the best of the paths that enter it. These differ only in their oldest symbol.</summary>
    private void AddCompareSelect(Survivor[] survivors, Survivor[] successors, Observation sample)
    {
        var levels = _train.Levels;
        var leastMetric = survivors.Min(survivor => survivor.Metric);
        var parents = new Survivor?[successors.Length];
        for (var state = 0; state < successors.Length; state++)
        {
            var symbol = state % levels;
            var bestMetric = double.PositiveInfinity;

            for (var from = state / levels; from < survivors.Length; from += survivors.Length / levels)
            {
                var pathMetric = survivors[from].Metric - leastMetric;
                if (pathMetric >= bestMetric)
                {
                    continue;
                }

                var metric = pathMetric + BranchMetric(sample, survivors[from], symbol);
                if (metric < bestMetric)
                {
                    bestMetric = metric;
                    parents[state] = survivors[from];
                }
            }

            successors[state].Metric = bestMetric;
        }

        Advance(parents, successors);
    }

    /// <summary>Advances the channel state of each successor. This is the costly step, so unlikely paths are pruned first.</summary>
    private void Advance(Survivor?[] parents, Survivor[] successors)
    {
        var highestMetric = successors.Min(successor => successor.Metric) + PruningThreshold;
        for (var state = 0; state < successors.Length; state++)
        {
            var successor = successors[state];
            if (parents[state] is { } parent && successor.Metric <= highestMetric)
            {
                var symbol = state % _train.Levels;
                successor.Path = new(symbol, parent.Path);
                _train.Advance(parent.ChannelState, symbol, successor.ChannelState);
            }
            else
            {
                successor.Path = null;
                successor.Metric = double.PositiveInfinity;
            }
        }
    }

    /// <summary>After the last symbol TX stays idle, so each path has only one branch.</summary>
    private void Terminate(Survivor[] survivors, Survivor[] successors, Observation sample)
    {
        foreach (var (survivor, successor) in survivors.Zip(successors))
        {
            successor.Metric = survivor.Metric + BranchMetric(sample, survivor, 0);
            successor.Path = survivor.Path;
            _train.Advance(survivor.ChannelState, 0, successor.ChannelState);
        }
    }

    private double BranchMetric(Observation sample, Survivor survivor, int symbol)
    {
        var fraction = _photometry.FractionInA(_train.Peek(survivor.ChannelState, symbol));
        return sample.Photometry.Sensor.BranchMetric(sample.Count, fraction);
    }

    /// <summary>A count, and the photometry at its time.</summary>
    private readonly record struct Observation(long Count, Photometry Photometry);

    private sealed class PathNode(int symbol, PathNode? previous)
    {
        public int Symbol { get; } = symbol;

        public PathNode? Previous { get; } = previous;
    }

    private sealed class Survivor(double[] channelState)
    {
        public double[] ChannelState { get; } = channelState;

        public double Metric { get; set; } = double.PositiveInfinity;

        public PathNode? Path { get; set; }
    }
}
