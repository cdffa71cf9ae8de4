using MathNet.Numerics.Statistics;

namespace MediaMod.Core.Reception;

/// <summary>
/// Takes the square root of the signal's height above its idle level (Box and Cox 1964, An analysis of transformations).
/// That evens out a noise that grows with the signal, and halves any relative change of the gain.
/// </summary>
internal sealed record SquareRootTransform(double Idle, double Extreme)
{
    /// <summary>The root is taken from this far beyond the idle level, as a fraction of the range, to limit its slope.</summary>
    private const double Offset = 0.05;

    /// <summary>One reading in this many may lie beyond either end of the range.</summary>
    private const int ReadingsPerOutlier = 100;

    /// <summary>The transforms for pulses that rise and for pulses that fall. A flat signal has none.</summary>
    public static SquareRootTransform[] For(double[] readings)
    {
        double[] copy = [.. readings];
        var outliers = copy.Length / ReadingsPerOutlier;
        var low = ArrayStatistics.OrderStatisticInplace(copy, order: 1 + outliers);
        var high = ArrayStatistics.OrderStatisticInplace(copy, order: copy.Length - outliers);
        return high > low ? [new(Idle: low, Extreme: high), new(Idle: high, Extreme: low)] : [];
    }

    /// <summary>Beyond the idle level, the root is continued by its tangent.</summary>
    public double Apply(double reading)
    {
        var height = (reading - Idle) / (Extreme - Idle);
        var root = height >= 0 ? Sqrt(height + Offset) : Sqrt(Offset) + height / (2 * Sqrt(Offset));
        return root * (Extreme - Idle);
    }
}
