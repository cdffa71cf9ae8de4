using System.Runtime.CompilerServices;

namespace MediaMod.Core.Reception;

/// <summary>
/// A despiked recording, which can be resampled at any time and rate. All later stages use its units: time is
/// in nominal symbol intervals from the first reading, and the signal is in standard deviations from its mean.
/// A reading is a value of the trace. A sample is the signal's mean over a part of a symbol (integrate and dump).
/// </summary>
internal sealed class ConditionedSignal
{
    /// <summary>The equaliser is fractionally spaced, at T/3. This number is built into <see cref="Triple"/>.</summary>
    public const int SamplesPerSymbol = 3;

    /// <summary>The time resolution of the two tables.</summary>
    private const int CellsPerInterval = 24; // Empirical; not critical.

    // A time is in a gap if no reading lies within this many intervals, nor within this many usual spacings.
    private const double GapIntervals = 0.25; // Empirical; not critical.
    private const double GapSpacings = 1.5; // Empirical; varying it changed nothing.

    /// <summary>The integral of the signal up to the start of each cell.</summary>
    private readonly double[] _integral;

    /// <summary>For each cell, how many cells before it lie in a gap.</summary>
    private readonly int[] _gapCells;

    private readonly double _deviation;

    public ConditionedSignal(NormalisedRecording recording)
        : this(recording, recording.Despiked) { }

    public ConditionedSignal(NormalisedRecording recording, SquareRootTransform transform)
        : this(recording, Array.ConvertAll(recording.Despiked, transform.Apply)) { }

    private ConditionedSignal(NormalisedRecording recording, double[] readings)
    {
        // This floor only prevents a division by 0.
        const double MinDeviation = 1e-12;
        var mean = readings.Average();
        _deviation = Max(Sqrt(readings.Average(value => Pow(value - mean, 2))), MinDeviation);
        Recording = recording;

        var times = recording.Trace.Times;
        var cells = (int)Ceiling(Duration * CellsPerInterval);
        _integral = Integrate(times, Array.ConvertAll(readings, value => (value - mean) / _deviation), cells);
        _gapCells = CountGapCells(times, Max(GapIntervals, GapSpacings * recording.Trace.MedianSpacing), cells);
    }

    public NormalisedRecording Recording { get; }

    public double Duration => Recording.Trace.Span;

    /// <summary>Converts a change of a signal that was not transformed to the recording's unit.</summary>
    public double ToSignalUnit(double change) => Recording.ToSignalUnit(change * _deviation);

    /// <summary>Fills a span with consecutive samples. Beyond either end, the signal keeps its value at that end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Resample(double start, double spacing, Span<double> samples)
    {
        var before = IntegralUpTo(start);
        var rate = 1 / spacing;
        for (var index = 0; index < samples.Length; index++)
        {
            var after = IntegralUpTo(start + (index + 1) * spacing);
            samples[index] = (after - before) * rate;
            before = after;
        }
    }

    /// <summary>The fraction of the interval from a start time that lies in a gap or outside the recording.</summary>
    public double MissingFraction(double start)
    {
        var from = (int)Clamp(start * CellsPerInterval, 0, _gapCells.Length - 1);
        var to = (int)Clamp(start * CellsPerInterval + CellsPerInterval, 0, _gapCells.Length - 1);
        var recorded = to - from - (_gapCells[to] - _gapCells[from]);
        return Max(0, 1 - (double)recorded / CellsPerInterval);
    }

    public bool IsMostlyMissing(double start) => MissingFraction(start) > 0.5;

    /// <summary>Between readings, the signal has the value of the nearest one.</summary>
    private static double[] Integrate(double[] times, double[] readings, int cells)
    {
        var integral = new double[cells + 1];
        var nearest = 0;
        var sum = 0.0;
        var summedUntil = 0.0;
        for (var cell = 1; cell <= cells; cell++)
        {
            var edge = (double)cell / CellsPerInterval;
            while (nearest + 1 < times.Length && (times[nearest] + times[nearest + 1]) / 2 < edge)
            {
                var midpoint = (times[nearest] + times[nearest + 1]) / 2;
                sum += readings[nearest] * (midpoint - summedUntil);
                summedUntil = midpoint;
                nearest++;
            }

            integral[cell] = sum + readings[nearest] * (edge - summedUntil);
        }

        return integral;
    }

    private static int[] CountGapCells(double[] times, double gapDistance, int cells)
    {
        var counts = new int[cells + 1];
        var next = 1;
        for (var cell = 0; cell < cells; cell++)
        {
            var time = (cell + 0.5) / CellsPerInterval;
            while (next + 1 < times.Length && times[next] < time)
            {
                next++;
            }

            var isInGap = Min(time - times[next - 1], times[next] - time) > gapDistance;
            counts[cell + 1] = counts[cell] + (isInGap ? 1 : 0);
        }

        return counts;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double IntegralUpTo(double time)
    {
        var position = time * CellsPerInterval;
        var cell = Clamp((int)position, 0, _integral.Length - 2);
        return _integral[cell] + (position - cell) * (_integral[cell + 1] - _integral[cell]);
    }
}
