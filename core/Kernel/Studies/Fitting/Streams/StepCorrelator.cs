using MediaMod.Core.Numerics;
using MediaMod.Core.Reception;

namespace MediaMod.Core.Studies;

/// <summary>Ranges of the first edge's time and of the interval.</summary>
internal sealed record TimingRange((double From, double To) EdgeTime, (double From, double To) Interval);

/// <summary>Cross-correlates symbols with the steps that a signal makes within one duration. Times are in nominal intervals.</summary>
internal sealed class StepCorrelator
{
    /// <summary>The grid of times has this many points in an edge's duration.</summary>
    private const int PointsInEdge = 2;

    /// <summary>The symbols are shifted by at most this many places, to tell repeated pulses apart.</summary>
    private const int MaxShift = 200;

    private readonly double[] _symbols;
    private readonly double _spacing;

    /// <summary>At each point, the signal's mean after it minus its mean before it, scaled to an RMS of 1.</summary>
    private readonly double[] _steps;

    public StepCorrelator(Trace trace, double edgeDuration, int[] symbols)
    {
        EdgeDuration = edgeDuration;
        _symbols = Array.ConvertAll(symbols, symbol => (double)symbol);
        _spacing = edgeDuration / PointsInEdge;

        var points = (int)(trace.Span / _spacing) + 1;
        var means = new double[points + 2 * PointsInEdge];
        new ConditionedSignal(new(trace, edgeDuration)).Resample(start: -1, 1.0 / PointsInEdge, means);
        double SumFrom(int point) => Vectors.Sum(means.AsSpan(point, PointsInEdge));
        _steps = [.. Enumerable.Range(0, points).Select(point => SumFrom(point + PointsInEdge) - SumFrom(point))];

        // The floor only prevents a division by 0.
        Vectors.Scale(_steps, 1 / Max(Vectors.RootMeanSquare(_steps), 1e-100));
    }

    public double EdgeDuration { get; }

    /// <summary>The number of additions in <see cref="Best"/>.</summary>
    public double Work(TimingRange range, int count) =>
        (double)count * IntervalsIn(range, count).Length * PointsIn(range);

    /// <summary>The timing at which a number of the first symbols correlate most.</summary>
    public StreamTiming Best(TimingRange range, int count) =>
        IntervalsIn(range, count).Select(interval => BestAt(interval, range, count)).MaxBy(found => found.Score)!;

    /// <summary>
    /// Repeated pulses match nearly as well some symbols earlier or later, and the grid's rounding can hide the difference.
    /// So these shifts are compared on the very same points.
    /// </summary>
    public StreamTiming AtBestShift(StreamTiming found)
    {
        double StepOf(int symbol) =>
            _steps.ElementAtOrDefault((int)Round((found.EdgeTime + symbol * found.Interval) / _spacing));
        double[] steps = [.. Enumerable.Range(-MaxShift, _symbols.Length + 2 * MaxShift).Select(StepOf)];
        double Correlation(int shift) => Abs(Vectors.Dot(_symbols, steps.AsSpan(MaxShift + shift)));

        var best = Enumerable.Range(-MaxShift, 2 * MaxShift + 1).Prepend(0).MaxBy(Correlation);
        return found with { EdgeTime = found.EdgeTime + best * found.Interval };
    }

    /// <summary>From one interval on the grid to the next, the last symbol moves by one point. The middle is on the grid.</summary>
    private double[] IntervalsIn(TimingRange range, int count)
    {
        var (from, to) = range.Interval;
        var stepsToMiddle = (int)Ceiling((to - from) / 2 * count / _spacing);
        return Search.Linear(from, to, 2 * stepsToMiddle + 1);
    }

    private int PointsIn(TimingRange range) => (int)((range.EdgeTime.To - range.EdgeTime.From) / _spacing) + 2;

    private StreamTiming BestAt(double interval, TimingRange range, int count)
    {
        var firstPoint = (int)Floor(range.EdgeTime.From / _spacing);
        var sums = new double[PointsIn(range)];
        for (var index = 0; index < count; index++)
        {
            var point = firstPoint + (int)Round(index * interval / _spacing);
            var from = Max(0, point);
            var to = Min(_steps.Length, point + sums.Length);
            if (_symbols[index] != 0 && from < to)
            {
                Vectors.AddScaled(sums.AsSpan(from - point), _symbols[index], _steps.AsSpan(from..to));
            }
        }

        var best = Enumerable.Range(0, sums.Length).MaxBy(point => Abs(sums[point]));
        return new((firstPoint + best) * _spacing, interval, EdgeDuration, Score: Abs(sums[best]));
    }
}
