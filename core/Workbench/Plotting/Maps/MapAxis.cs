using MediaMod.Core.Studies;
using OxyPlot.Axes;

namespace MediaMod.Workbench.Plotting;

/// <summary>One axis of a map: the distinct values of a varied key, in ascending order.</summary>
internal sealed class MapAxis
{
    private readonly double[] _values;

    private MapAxis(FigureAxis quantity, AxisPosition position, long[] offsets, double[] values)
    {
        _values = values;
        Quantity = quantity;
        Offsets = offsets;
        Scaled = ScaledAxis.For(quantity, values, position, margin: 0.02);
        Scaled.Axis.MajorGridlineStyle = OxyPlot.LineStyle.None;
        Coordinates = [.. values.Select(Scaled.Coordinate)];
    }

    public FigureAxis Quantity { get; }

    /// <summary>The axis that is drawn.</summary>
    public ScaledAxis Scaled { get; }

    /// <summary>What each value adds to the index of a point of the sweep.</summary>
    public long[] Offsets { get; }

    /// <summary>Where each value lies on the axis.</summary>
    public double[] Coordinates { get; }

    /// <summary>Builds the axis of one key, unless its values are too few or are not all finite numbers.</summary>
    /// <param name="samples">The points of the sweep.</param>
    /// <param name="column">The index of the key among the varied keys.</param>
    /// <param name="stride">The number of points from one value of the key to the next.</param>
    /// <param name="count">The number of values of the key.</param>
    public static Either<Seq<Problem>, MapAxis> For(SweepSamples samples, int column, long stride, long count)
    {
        var sweep = samples.Sweep;
        double ValueAt(long offset) => sweep.SettingAt(offset, column).Number;

        var allOffsets = Enumerable.Range(0, (int)count).Select(index => index * stride);
        long[] offsets = [.. allOffsets.DistinctBy(ValueAt).OrderBy(ValueAt)];
        var values = Array.ConvertAll(offsets, ValueAt);
        var areNumbers = offsets.All(offset => sweep.SettingAt(offset, column).IsNumber);
        if (values.Length < 2 || !areNumbers || !values.All(double.IsFinite))
        {
            return BadInput.Of(
                $"--map needs at least two finite numbers, and no words, for {sweep.Varied[column].Key}"
            );
        }

        var position = column == 0 ? AxisPosition.Bottom : AxisPosition.Left;
        return new MapAxis(samples.AxisOf(column, values), position, offsets, values);
    }

    public MapAxis WithNewAxis() => new(Quantity, Scaled.Axis.Position, Offsets, _values);

    /// <summary>The coordinate at a fraction of the way from the first value to the last.</summary>
    public double At(double fraction) => double.Lerp(Coordinates[0], Coordinates[^1], fraction);

    /// <summary>The offset of the value that is nearest to that coordinate.</summary>
    public long OffsetAt(double fraction)
    {
        var coordinate = At(fraction);
        var found = Array.BinarySearch(Coordinates, coordinate);
        var above = Math.Clamp(found >= 0 ? found : ~found, 1, Coordinates.Length - 1);
        var isAboveNearer = Coordinates[above] - coordinate < coordinate - Coordinates[above - 1];
        return Offsets[isAboveNearer ? above : above - 1];
    }

    /// <summary>The indices of all values, or of an evenly spaced selection if there are too many.</summary>
    public int[] Indices(int maxCount)
    {
        var evenlySpaced = Search.Linear(0, Coordinates.Length - 1, Math.Min(Coordinates.Length, maxCount));
        return Array.ConvertAll(evenlySpaced, index => (int)Math.Round(index));
    }
}
