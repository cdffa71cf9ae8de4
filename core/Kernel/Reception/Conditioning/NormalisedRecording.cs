using MediaMod.Core.Numerics;
using MediaMod.Core.Studies;

namespace MediaMod.Core.Reception;

/// <summary>
/// A recording without its origin of time, and without the offset, unit and sign of its signal. Decisions feed back into
/// the channel estimate, so on a noisy recording even a rounding error can change dozens of them. Times and readings are
/// therefore rounded to grids that are far coarser than such errors, and far finer than matters.
/// </summary>
internal sealed class NormalisedRecording
{
    /// <summary>Times keep this many decimal digits after the first digit of the interval.</summary>
    private const int TimeDigits = 4;

    /// <summary>Logged times are decimals, so they are rounded up from 0.555…, where none of them lies.</summary>
    private const double RoundingOffset = 4.0 / 9;

    /// <summary>The signal's usual distance from its median is divided into this many steps.</summary>
    private const double SignalSteps = 65536;

    private readonly double _origin;
    private readonly double _interval;
    private readonly (Func<double, double> Convert, double Unit) _signalScale;

    public NormalisedRecording(Trace recording, double interval)
        : this(recording, recording.Times[0], interval, SignalScale(recording.Signal)) { }

    private NormalisedRecording(
        Trace recording,
        double origin,
        double interval,
        (Func<double, double> Convert, double Unit) signalScale
    )
    {
        _origin = origin;
        _interval = interval;
        _signalScale = signalScale;
        var timeStep = Pow(10, Floor(Log10(interval)) - TimeDigits);
        double InIntervals(double time) => Floor((time - origin) / timeStep + RoundingOffset) * (timeStep / interval);

        Trace = recording.Converted(InIntervals, signalScale.Convert);
    }

    /// <summary>The times are in nominal symbol intervals from the first reading, and the largest reading is 1.</summary>
    public Trace Trace { get; }

    /// <summary>The readings without their spikes.</summary>
    public double[] Despiked => field ??= WithoutSpikes();

    /// <summary>A spike must be higher than this.</summary>
    private double MinSpikeHeight { get; init; }

    /// <summary>The largest step between two readings that is no spike.</summary>
    private double LargestStep =>
        field > 0 ? field : field = Trace.Excerpt(Trace.Times, Despiked).StepSizes.DefaultIfEmpty(0).Max();

    /// <summary>A recording with only its signal normalised.</summary>
    public static Trace SignalOf(Trace recording) =>
        recording.Converted(time => time, SignalScale(recording.Signal).Convert);

    /// <summary>
    /// Another part of the same recording, with this part's origin and scale. In a short part, a lone pulse of one or two
    /// readings looks like a spike, so a spike must also be higher than the edges of this part's pulses.
    /// </summary>
    public NormalisedRecording Continued(Trace part) =>
        new(part, _origin, _interval, _signalScale) { MinSpikeHeight = RecordingScreen.MinOutlierHeight * LargestStep };

    /// <summary>Converts a time in intervals to seconds on the recording's clock.</summary>
    public double ToSeconds(double time) => _origin + time * _interval;

    /// <summary>Converts a change of the normalised signal to the recording's unit.</summary>
    public double ToSignalUnit(double change) => change * _signalScale.Unit;

    private double[] WithoutSpikes()
    {
        var readings = HampelFilter.Apply(Trace.Signal, ScreenedTrace.HampelHalfWidth);
        for (var index = 0; index < readings.Length; index++)
        {
            var isSpike = Abs(Trace.Signal[index] - readings[index]) > MinSpikeHeight;
            readings[index] = isSpike ? readings[index] : Trace.Signal[index];
        }

        return readings;
    }

    /// <summary>The grid rests on medians, so that a huge spike cannot make it coarse.</summary>
    private static (Func<double, double> Convert, double Unit) SignalScale(double[] signal)
    {
        const double SmallestStep = 1e-200;
        var median = Robust.Median(signal);
        var distances = signal.Select(reading => Abs(reading - median)).Where(distance => distance > 0);
        var step = Max(SmallestStep, Robust.Median(distances) / SignalSteps);
        double InSteps(double reading) => Round((reading - median) / step);

        var largest = signal.Select(InSteps).MaxBy(Abs);
        return (reading => InSteps(reading) / largest, largest * step);
    }
}
