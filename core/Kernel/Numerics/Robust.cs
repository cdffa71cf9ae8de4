using MathNet.Numerics.Statistics;

namespace MediaMod.Core.Numerics;

/// <summary>Robust statistics, which a few outliers hardly change.</summary>
internal static class Robust
{
    /// <summary>The median, or 0 if there are no values.</summary>
    public static double Median(IEnumerable<double> values)
    {
        double[] copy = [.. values];
        return copy.Length == 0 ? 0 : ArrayStatistics.MedianInplace(copy);
    }

    /// <summary>The RMS after sigma clipping: each pass drops the values beyond four times the last RMS.</summary>
    public static double ClippedRms(double[] values)
    {
        const int Passes = 8;
        const double ClipSigmas = 4;

        var rms = double.PositiveInfinity;
        for (var pass = 0; pass < Passes; pass++)
        {
            var limit = ClipSigmas * rms;
            rms = Vectors.RootMeanSquare(values.Where(value => Abs(value) <= limit).DefaultIfEmpty(0));
        }

        return rms;
    }
}
