using LanguageExt;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Studies;

/// <summary>A measured time series. The signal has any unit, and the times never decrease.</summary>
public sealed class Trace
{
    internal const int MaxSamples = 5_000_000;
    internal const int MinSamples = 12;
    private const double MaxMagnitude = 1e100;
    private const string UnequalLengths = "there must be one signal value for each time";

    private Trace(double[] times, double[] signal)
    {
        Times = times;
        Signal = signal;
    }

    internal double[] Times { get; }

    internal double[] Signal { get; }

    /// <summary>The limits at which the signal is known to be clipped.</summary>
    internal ConverterLimits Limits { get; private init; } = ConverterLimits.None;

    internal double Span => Times[^1] - Times[0];

    /// <summary>The median time between samples, in s. Gaps in the recording do not change it.</summary>
    internal double MedianSpacing =>
        field > 0
            ? field
            : field = Robust.Median(
                Times.Skip(1).Select((time, before) => time - Times[before]).Where(step => step > 0)
            );

    /// <summary>The signal's highest value minus its lowest.</summary>
    internal double Range => field > 0 ? field : field = Signal.Max() - Signal.Min();

    /// <summary>How far the signal moves from each sample to the next.</summary>
    internal IEnumerable<double> StepSizes => Signal.Skip(1).Select((sample, before) => Abs(sample - Signal[before]));

    /// <summary>The smallest change of the signal between two samples, such as one count.</summary>
    internal double QuantisationStep =>
        field > 0 ? field : field = StepSizes.Where(step => step > 0).DefaultIfEmpty(0).Min();

    /// <summary>
    /// Checks and copies measured samples, with times in s. There must be 12 to 5e6 samples, with all numbers finite
    /// and below 1e100. Time must advance and never run backwards, and the signal must change.
    /// </summary>
    public static Either<Seq<Problem>, Trace> From(IReadOnlyList<double> times, IReadOnlyList<double> signal) =>
        Owning([.. times], [.. signal], SampleName);

    /// <summary>The first problem of samples that follow one at an earlier time, if they have any.</summary>
    internal static IEnumerable<InvalidValue> ProblemsOfContinuation(
        double earlier,
        IReadOnlyList<double> times,
        IReadOnlyList<double> signal
    )
    {
        var faults = times.Count == signal.Count ? SampleFaults(earlier, times, signal, SampleName) : [UnequalLengths];
        return faults.Take(1).Select(fault => new InvalidValue("trace", fault));
    }

    /// <summary>Checks samples without copying them. <paramref name="place"/> names a sample in a message.</summary>
    internal static Either<Seq<Problem>, Trace> Owning(double[] times, double[] signal, Func<int, string> place) =>
        Faults(times, signal, place)
            .Take(1)
            .Select(fault => new InvalidValue("trace", fault))
            .OrElse(() => new Trace(times, signal));

    /// <summary>Samples of a live input, which the caller has checked. They may be few, or all equal.</summary>
    internal static Trace Excerpt(double[] times, double[] signal) => new(times, signal);

    /// <summary>What a message calls a sample that has no row.</summary>
    internal static string SampleName(int index) => "sample " + NumberText.Whole(index + 1);

    /// <summary>Averages neighbouring samples into bins, which limits the cost of fitting a long trace.</summary>
    internal Trace Binned(int maxBins)
    {
        var size = (Times.Length + maxBins - 1) / maxBins;

        // The mean is taken about the first value, so that a clock far from 0 keeps its digits.
        static double Mean(double[] bin) => bin[0] + bin.Average(value => value - bin[0]);

        // Clipping biases a bin's mean. The median is unbiased until most of the bin is clipped, and is then the limit.
        double Level(double[] bin) => bin.Any(Limits.Clips) ? Robust.Median(bin) : Mean(bin);

        return size == 1
            ? this
            : new([.. Times.Chunk(size).Select(Mean)], [.. Signal.Chunk(size).Select(Level)]) { Limits = Limits };
    }

    /// <summary>This trace in other units. The caller keeps the times in order, and all numbers in range.</summary>
    internal Trace Converted(Func<double, double> time, Func<double, double> signal) =>
        new([.. Times.Select(time)], [.. Signal.Select(signal)]);

    internal Trace WithLimits(ConverterLimits limits) =>
        limits == Limits ? this : new(Times, Signal) { Limits = limits };

    internal IEnumerable<int> IndicesWhere(Func<int, bool> test) => Enumerable.Range(0, Times.Length).Where(test);

    /// <summary>
    /// Moves each clipped sample beyond its limit by the mean of the noise that was cut off. Without that, the noise of
    /// a signal near the limit would count on one side only, and pull the fit away from it.
    /// </summary>
    internal Trace WithClippedNoise()
    {
        if (Limits == ConverterLimits.None)
        {
            return this;
        }

        var noise = WhiteNoise.RobustRms(AtUnclipped(Signal));
        var meanOfHalfNormal = noise * Sqrt(2 / PI);
        double Moved(double sample) =>
            sample >= Limits.Ceiling ? sample + meanOfHalfNormal
            : sample <= Limits.Floor ? sample - meanOfHalfNormal
            : sample;

        return new(Times, Array.ConvertAll(Signal, Moved)) { Limits = Limits };
    }

    /// <summary>Takes one value for each sample, and keeps the values of the samples that are not clipped.</summary>
    internal double[] AtUnclipped(double[] values) => [.. values.Where((_, sample) => !Limits.Clips(Signal[sample]))];

    internal Trace Without(IEnumerable<int> indices)
    {
        var dropped = indices.ToHashSet();
        double[] Kept(double[] values) => [.. values.Where((_, index) => !dropped.Contains(index))];
        return dropped.Count == 0 ? this : new(Kept(Times), Kept(Signal)) { Limits = Limits };
    }

    private static IEnumerable<string> SampleFaults(
        double earlier,
        IReadOnlyList<double> times,
        IReadOnlyList<double> signal,
        Func<int, string> place
    )
    {
        for (var i = 0; i < times.Count; i++)
        {
            if (!(Abs(times[i]) < MaxMagnitude && Abs(signal[i]) < MaxMagnitude))
            {
                yield return $"{place(i)} is not a finite number below 1e100";
            }

            if (times[i] < earlier)
            {
                yield return $"time runs backwards at {place(i)}: {NumberText.Exact(times[i])} s follows {NumberText.Exact(earlier)} s";
            }

            earlier = times[i];
        }
    }

    /// <summary>Read only the first fault: each check assumes that the earlier ones have passed.</summary>
    private static IEnumerable<string> Faults(double[] times, double[] signal, Func<int, string> place)
    {
        if (times.Length != signal.Length)
        {
            yield return UnequalLengths;
        }

        if (times.Length < MinSamples)
        {
            yield return $"there are too few points: {NumberText.Whole(times.Length)}, where at least {MinSamples} are needed";
        }

        if (times.Length > MaxSamples)
        {
            yield return $"there are {NumberText.Whole(times.Length)} points, which is past the limit of {NumberText.Exact(MaxSamples)}";
        }

        foreach (var fault in SampleFaults(double.NegativeInfinity, times, signal, place))
        {
            yield return fault;
        }

        if (times[^1] - times[0] < 1 / MaxMagnitude)
        {
            yield return "time stands still: all points have the same time";
        }

        if (signal.Max() - signal.Min() < 1 / MaxMagnitude)
        {
            yield return $"the trace is flat: its signal is {NumberText.Exact(signal[0])} throughout, so it holds no pulse";
        }
    }
}
