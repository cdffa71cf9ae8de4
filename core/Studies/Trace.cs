using LanguageExt;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Studies;

/// <summary>A measured pulse: a signal in any unit, over times that never fall.</summary>
public sealed class Trace
{
    internal const int MaxSamples = 5_000_000;
    internal const int LeastSamples = 12;
    private const double Largest = 1e100;

    private Trace(double[] times, double[] signal) => (Times, Signal) = (times, signal);

    internal double[] Times { get; }

    internal double[] Signal { get; }

    /// <summary>
    /// A problem unless there are 12 to 5e6 samples, all numbers are finite and below 1e100, time moves on and never
    /// back, and the signal changes. Times are in s.
    /// </summary>
    public static Either<Seq<Problem>, Trace> From(IReadOnlyList<double> times, IReadOnlyList<double> signal) =>
        From(times, signal, index => "sample " + NumberText.Whole(index + 1));

    internal static Either<Seq<Problem>, Trace> From(
        IReadOnlyList<double> times,
        IReadOnlyList<double> signal,
        Func<int, string> place
    )
    {
        int First(Func<int, bool> isWrong) => Enumerable.Range(0, times.Count).FirstOrDefault(isWrong, -1);
        var fault =
            times.Count != signal.Count ? "there must be one signal value for each time"
            : times.Count < LeastSamples
                ? $"there are too few points: {NumberText.Whole(times.Count)}, where a fit needs at least {LeastSamples}"
            : times.Count > MaxSamples
                ? $"there are {NumberText.Whole(times.Count)} points, which is past the limit of {NumberText.Exact(MaxSamples)}"
            : First(i => !(Abs(times[i]) < Largest && Abs(signal[i]) < Largest)) is var huge and >= 0
                ? $"{place(huge)} is not a finite number below 1e100"
            : First(i => i > 0 && times[i] < times[i - 1]) is var back and >= 0
                ? $"time runs backwards at {place(back)}: {NumberText.Exact(times[back])} s follows {NumberText.Exact(times[back - 1])} s"
            : times[^1] - times[0] < 1 / Largest ? "time stands still: all points have the same time"
            : signal.Max() - signal.Min() < 1 / Largest
                ? $"the trace is flat: its signal is {NumberText.Exact(signal[0])} throughout, so there is no pulse to fit"
            : null;
        return fault is null ? new Trace([.. times], [.. signal]) : new InvalidValue("trace", fault).Alone();
    }

    /// <summary>At most so many means of neighbouring samples, which is what makes a fit linear in their number.</summary>
    internal Trace Binned(int most)
    {
        var size = (Times.Length + most - 1) / most;
        double[] Means(double[] values) =>
            [.. values.Chunk(size).Select(bin => bin[0] + bin.Average(value => value - bin[0]))];
        return size == 1 ? this : new(Means(Times), Means(Signal));
    }
}
