using MediaMod.Core.Statistics;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Detection;

/// <summary>
/// The Viterbi algorithm with Poisson metrics. A trellis state is the last few symbols. Each survivor carries the duct's
/// state for its own decisions, which gives the tail beyond that memory and the molecules lit twice.
/// </summary>
public sealed class SequenceDetector
{
    private const int MaxStates = 256;
    private const int MaxCostOfSymbol = 1_000_000;

    private readonly SampledTrain _train;
    private readonly Photometry _photometry;

    internal SequenceDetector(SampledTrain train, Photometry photometry, int? memory = null)
    {
        (_train, _photometry) = (train, photometry);
        var states = Min(MaxStates, MaxCostOfSymbol / train.Cost);
        Memory = memory ?? Clamp((int)Log2(states + 1) / Gray.BitsPerSymbol(train.Levels), 1, train.Samples);
    }

    /// <summary>How many symbols the trellis remembers.</summary>
    public int Memory { get; }

    /// <summary>How many later pulses reach a symbol's sample; so also how many earlier samples its own pulse reaches.</summary>
    public int Lead => _train.Lead;

    /// <summary>The likeliest symbols, decided after the last count. TX is taken to be dark before and after them.</summary>
    /// <param name="counts">One count for each symbol. Any number will do; a negative one marks a missing sample.</param>
    /// <param name="earlier">
    /// The samples before the first symbol's own, oldest first, if RX took them. The last <see cref="Lead"/> are used;
    /// without them the first symbols are read from their tails alone.
    /// </param>
    public ImmutableArray<int> Decide(IReadOnlyList<long> counts, IReadOnlyList<long>? earlier = null)
    {
        var states = 1 << (Memory * Gray.BitsPerSymbol(_train.Levels));
        var (survivors, successors) = (NewSurvivors(states), NewSurvivors(states));
        survivors[0].Cost = 0;
        for (var index = 0; index < counts.Count + Lead; index++)
        {
            var sample = index - Lead;
            var count =
                sample >= 0 ? counts[sample]
                : earlier is not null && earlier.Count + sample >= 0 ? earlier[earlier.Count + sample]
                : -1;
            Action<Survivor[], Survivor[], long> advance = index < counts.Count ? Extend : Darken;
            advance(survivors, successors, count);
            (survivors, successors) = (successors, survivors);
        }

        var decided = new int[counts.Count];
        var position = decided.Length;
        for (var step = survivors.MinBy(survivor => survivor.Cost)?.Path; step is not null; step = step.Before)
        {
            decided[--position] = step.Symbol;
        }

        return [.. decided];
    }

    private Survivor[] NewSurvivors(int states) =>
        [.. Enumerable.Range(0, states).Select(_ => new Survivor(new double[_train.StateLength]))];

    private void Extend(Survivor[] survivors, Survivor[] successors, long count)
    {
        var (levels, best) = (_train.Levels, survivors.Min(survivor => survivor.Cost));
        for (var state = 0; state < successors.Length; state++)
        {
            var (successor, symbol) = (successors[state], state % levels);
            Survivor? parent = null;
            successor.Cost = double.PositiveInfinity;
            for (var from = state / levels; from < survivors.Length; from += survivors.Length / levels)
            {
                var candidate = survivors[from];
                if (
                    candidate.Cost - best < successor.Cost
                    && candidate.Cost - best + Surprise(count, candidate, symbol) is var cost
                    && cost < successor.Cost
                )
                {
                    (parent, successor.Cost) = (candidate, cost);
                }
            }

            successor.Path = parent is null ? null : new(symbol, parent.Path);
            if (parent is not null)
            {
                _train.Advance(parent.Duct, symbol, successor.Duct);
            }
        }
    }

    /// <summary>After the last symbol there is nothing to choose, so every survivor lives to the end.</summary>
    private void Darken(Survivor[] survivors, Survivor[] successors, long count)
    {
        for (var state = 0; state < survivors.Length; state++)
        {
            var (survivor, successor) = (survivors[state], successors[state]);
            (successor.Cost, successor.Path) = (survivor.Cost + Surprise(count, survivor, 0), survivor.Path);
            _train.Advance(survivor.Duct, 0, successor.Duct);
        }
    }

    /// <summary>−ln Pr{count}, less what does not depend on the mean. A mean of 0 is floored, so that no count is impossible.</summary>
    private double Surprise(long count, Survivor survivor, int symbol)
    {
        var mean = Max(1e-200, _photometry.Mean(_train.Peek(survivor.Duct, symbol)));
        return count < 0 ? 0
            : count == 0 ? mean
            : SaddlePoint.Deviance(count, mean, count - mean);
    }

    private sealed class Step(int symbol, Step? before)
    {
        public int Symbol { get; } = symbol;

        public Step? Before { get; } = before;
    }

    private sealed class Survivor(double[] duct)
    {
        public double[] Duct { get; } = duct;

        public double Cost { get; set; } = double.PositiveInfinity;

        public Step? Path { get; set; }
    }
}
