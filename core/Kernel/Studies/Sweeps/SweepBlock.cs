using MediaMod.Core.Links;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Studies;

/// <summary>The thresholds and BERs of consecutive points of a sweep of the closed form.</summary>
internal sealed class SweepBlock(long firstPoint)
{
    public const int Length = 64;

    /// <summary>The threshold that stands for none. A real one is at least 1.</summary>
    private const long NoThreshold = 0;

    /// <summary>NaN marks a point that has a problem.</summary>
    private readonly double[] _logBers = new double[Length];
    private readonly double[] _thresholdHighs = new double[Length];
    private readonly double[] _thresholdLows = new double[Length];

    public long FirstPoint => firstPoint;

    public bool IsValid(int offset) => !double.IsNaN(_logBers[offset]);

    public double LogBer(int offset) => _logBers[offset];

    public long? Threshold(int offset)
    {
        var threshold = new DoubleDouble(_thresholdHighs[offset], _thresholdLows[offset]).ToCount();
        return threshold == NoThreshold ? null : threshold;
    }

    /// <summary>Stores one point for each lane, from an offset on.</summary>
    public void Store(int offset, in PaperDetection<Lanes> detection, in Mask<Lanes> isValid)
    {
        var hasThreshold = detection.Likelihood.HasThreshold;
        isValid.Select(detection.LogBer, double.NaN).CopyTo(_logBers.AsSpan(offset));
        hasThreshold.Select(detection.Threshold.High, NoThreshold).CopyTo(_thresholdHighs.AsSpan(offset));
        hasThreshold.Select(detection.Threshold.Low, 0).CopyTo(_thresholdLows.AsSpan(offset));
    }
}
