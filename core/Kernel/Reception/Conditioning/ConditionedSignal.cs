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

    /// <summary>The time at which the first cell starts.</summary>
    private readonly double _begin;

    private readonly Scale _scale;

    public ConditionedSignal(NormalisedRecording recording)
        : this(recording, Scale.Of(recording, transform: reading => reading), 0, recording.Trace.Span) { }

    private ConditionedSignal(NormalisedRecording recording, Scale scale, double begin, double end)
        : this(recording, scale, begin, CountGapCells(recording.Trace.Times, scale.GapDistance, begin, end)) { }

    private ConditionedSignal(NormalisedRecording recording, Scale scale, double begin, int[] gapCells)
    {
        Recording = recording;
        _scale = scale;
        _begin = begin;
        _gapCells = gapCells;
        _integral = Integrate(recording.Trace.Times, recording.Despiked, cells: gapCells.Length - 1);
    }

    public NormalisedRecording Recording { get; }

    public double Duration => Recording.Trace.Span;

    /// <summary>Converts a change of a signal that was not transformed to the recording's unit.</summary>
    public double ToSignalUnit(double change) => Recording.ToSignalUnit(change * _scale.Deviation);

    /// <summary>The same readings after a transform. Their gaps stay as they are.</summary>
    public ConditionedSignal Transformed(SquareRootTransform transform) =>
        new(Recording, Scale.Of(Recording, transform.Apply), _begin, _gapCells);

    /// <summary>Another part of the same recording between two times, in this part's units. It needs two readings or more.</summary>
    public ConditionedSignal Continued(NormalisedRecording part, double begin, double end)
    {
        var times = part.Trace.Times;
        return new(part, _scale, Clamp(begin, times[0], times[^1]), Clamp(end, times[0], times[^1]));
    }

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
        var position = (start - _begin) * CellsPerInterval;
        var from = (int)Clamp(position, 0, _gapCells.Length - 1);
        var to = (int)Clamp(position + CellsPerInterval, 0, _gapCells.Length - 1);
        var recorded = to - from - (_gapCells[to] - _gapCells[from]);
        return Max(0, 1 - (double)recorded / CellsPerInterval);
    }

    public bool IsMostlyMissing(double start) => MissingFraction(start) > 0.5;

    /// <summary>Between readings, the signal has the value of the nearest one.</summary>
    private double[] Integrate(double[] times, double[] readings, int cells)
    {
        double MidpointAfter(int reading) =>
            reading + 1 < times.Length
                ? (times[reading] - _begin + (times[reading + 1] - _begin)) / 2
                : double.PositiveInfinity;

        var integral = new double[cells + 1];
        var nearest = 0;
        var value = _scale.Standardise(readings[nearest]);
        var nextChange = MidpointAfter(nearest);
        var sum = 0.0;
        var summedUntil = 0.0;
        for (var cell = 1; cell <= cells; cell++)
        {
            var edge = (double)cell / CellsPerInterval;
            while (nextChange < edge)
            {
                var until = Max(0, nextChange);
                sum += value * (until - summedUntil);
                summedUntil = until;
                nearest++;
                value = _scale.Standardise(readings[nearest]);
                nextChange = MidpointAfter(nearest);
            }

            integral[cell] = sum + value * (edge - summedUntil);
        }

        return integral;
    }

    private static int[] CountGapCells(double[] times, double gapDistance, double begin, double end)
    {
        var cells = Max(1, (int)Ceiling((end - begin) * CellsPerInterval));
        var counts = new int[cells + 1];
        var next = 1;
        for (var cell = 0; cell < cells; cell++)
        {
            var time = (cell + 0.5) / CellsPerInterval;
            while (next + 1 < times.Length && times[next] - begin < time)
            {
                next++;
            }

            var before = times[next - 1] - begin;
            var after = times[next] - begin;
            var isInGap = Min(time - before, after - time) > gapDistance;
            counts[cell + 1] = counts[cell] + (isInGap ? 1 : 0);
        }

        return counts;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double IntegralUpTo(double time)
    {
        var position = (time - _begin) * CellsPerInterval;
        var cell = Clamp((int)position, 0, _integral.Length - 2);
        return _integral[cell] + (position - cell) * (_integral[cell + 1] - _integral[cell]);
    }

    /// <summary>What the first part of a recording fixes for all later ones.</summary>
    private sealed record Scale(Func<double, double> Transform, double Mean, double Deviation, double GapDistance)
    {
        /// <summary>This floor only prevents a division by 0.</summary>
        private const double MinDeviation = 1e-12;

        /// <summary>A later part may hold any value. This limit, in standard deviations, keeps its squares finite.</summary>
        private const double MaxDistance = 1e6;

        public static Scale Of(NormalisedRecording recording, Func<double, double> transform)
        {
            var readings = Array.ConvertAll(recording.Despiked, transform.Invoke);
            var mean = readings.Average();
            var deviation = Sqrt(readings.Average(value => Pow(value - mean, 2)));
            var gapDistance = Max(GapIntervals, GapSpacings * recording.Trace.MedianSpacing);
            return new(transform, mean, Max(deviation, MinDeviation), gapDistance);
        }

        public double Standardise(double reading) =>
            Clamp((Transform(reading) - Mean) / Deviation, -MaxDistance, MaxDistance);
    }
}
