using MediaMod.Core.Numerics;

namespace MediaMod.Core.Studies;

/// <summary>
/// Regressors for the part of a stream's residuals that is not random. It is an error in the pulse's shape, which repeats
/// with every pulse, or a slow drift, or an error in how pulses add and how strong the levels are.
/// </summary>
internal sealed class MisfitBasis(Trace trace, FittedPulse fit, KnownStream stream)
{
    /// <summary>The knots of the pulse's error are closest at its leading edge, and spread by this fraction of their distance.</summary>
    private const double KnotGrowth = 0.15;

    /// <summary>The pulse's error is followed for one interval, or for this many of its widths if that is longer.</summary>
    private const double WidthsFollowed = 10;

    private const int MaxDriftKnots = 12;

    private readonly PulseShape _isolated = fit.Shape.Isolated;

    /// <summary>The times of the samples, from the start of the first pulse.</summary>
    private readonly double[] _times = Array.ConvertAll(trace.Times, time => (time - fit.Delay) / fit.Shape.Stretch);

    private double PulseLength => Max(stream.Timing.Interval, WidthsFollowed * _isolated.Width);

    /// <summary>For each level between the lowest and the highest, the sum of full pulses at its symbols.</summary>
    public double[][] InnerLevels =>
        field ??= [.. Enumerable.Range(1, stream.Strengths.Length - 2).Select(LevelColumn)];

    /// <summary>The columns, each of a size near 1.</summary>
    public double[][] Columns()
    {
        double[] pulses = [.. trace.Times.Select(time => fit.Shape.Change(time - fit.Delay) / fit.Shape.Peak)];
        double[] fading = [.. pulses.Zip(_times, (pulse, time) => pulse * (time - _times[0]) / trace.Span)];
        var saturation = Array.ConvertAll(pulses, pulse => pulse * pulse);
        return [.. ShapeColumns(), .. DriftColumns(), pulses, fading, saturation, .. InnerLevels];
    }

    /// <summary>Each sample that a pulse reaches, with its time since that pulse's start.</summary>
    private IEnumerable<(int Level, int Sample, double Age)> PulsesAtSamples(double fromAge, double toAge)
    {
        foreach (var (index, level) in stream.Symbols.Index().Where(symbol => symbol.Item != 0))
        {
            var start = index * stream.Timing.Interval;
            var found = Array.BinarySearch(_times, start + fromAge);
            for (
                var sample = found < 0 ? ~found : found;
                sample < _times.Length && _times[sample] < start + toAge;
                sample++
            )
            {
                yield return (level, sample, _times[sample] - start);
            }
        }
    }

    /// <summary>The pulse's error is piecewise linear. Each knot has a column, in which its triangle repeats with every pulse.</summary>
    private double[][] ShapeColumns()
    {
        // On this scale, the knots are the integers.
        var closest = Max(trace.MedianSpacing, Max(stream.Timing.EdgeDuration / 2, _isolated.Width / 100));
        double OnScale(double age) =>
            CopySign(
                Elementary.Log1P(KnotGrowth * Abs(age - _isolated.RiseTime) / closest) / KnotGrowth,
                age - _isolated.RiseTime
            );

        var fromAge = Min(0, _isolated.RiseTime - _isolated.Width);
        var toAge = _isolated.RiseTime + PulseLength;
        var firstKnot = Floor(OnScale(fromAge));
        var columns = NewColumns((int)(OnScale(toAge) - firstKnot) + 2);
        foreach (var (level, sample, age) in PulsesAtSamples(fromAge, toAge))
        {
            AddTriangles(
                columns,
                sample,
                OnScale(age) - firstKnot,
                height: (double)level / (stream.Strengths.Length - 1)
            );
        }

        return columns;
    }

    /// <summary>The baseline is piecewise linear too, with knots so far apart that it cannot follow a pulse.</summary>
    private double[][] DriftColumns()
    {
        var columns = NewColumns((int)Clamp(trace.Span / (2 * PulseLength) + 1, 2, MaxDriftKnots));
        foreach (var (sample, time) in trace.Times.Index())
        {
            AddTriangles(columns, sample, (columns.Length - 1) * (time - trace.Times[0]) / trace.Span, height: 1);
        }

        return columns;
    }

    private double[] LevelColumn(int level)
    {
        var column = new double[_times.Length];
        foreach (var pulse in PulsesAtSamples(0, _isolated.RiseTime + PulseLength).Where(pulse => pulse.Level == level))
        {
            column[pulse.Sample] += _isolated.Change(pulse.Age) / _isolated.Peak;
        }

        return column;
    }

    private double[][] NewColumns(int count) => [.. Enumerable.Range(0, count).Select(_ => new double[_times.Length])];

    /// <summary>Shares a height between the two knots around a position.</summary>
    private static void AddTriangles(double[][] columns, int sample, double position, double height)
    {
        var knot = Clamp((int)position, 0, columns.Length - 2);
        columns[knot][sample] += height * (knot + 1 - position);
        columns[knot + 1][sample] += height * (position - knot);
    }
}
