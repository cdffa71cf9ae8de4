namespace MediaMod.Workbench.Input;

/// <summary>
/// Unwraps the time of a clock or a counter that rolls over. A rollover is a jump by the counter's period, give or take
/// one ordinary time step. That distinguishes it from a restart of the logger.
/// </summary>
internal static class Rollovers
{
    private const double Hour = 3600;
    private const double Day = 24 * Hour;

    /// <summary>An ordinary time step is at most this many median steps long.</summary>
    public const double OrdinarySteps = 5;

    /// <summary>A period must be this many ordinary steps long, or else any jump could pass for a rollover.</summary>
    private const double StepsInPeriod = 10;

    private static readonly int[] CounterBits = [16, 24, 31, 32];

    /// <summary>After a rollover the clock has no single origin, so the times then count from the first sample.</summary>
    public static Samples Unwrap(Samples samples, Timebase timebase)
    {
        var longestStep = OrdinarySteps * samples.MedianStep();
        var shifts = ShiftsOf(samples, timebase, longestStep);
        if (shifts.Count == 0)
        {
            return samples;
        }

        var times = new double[samples.Count];
        var shift = -samples.Times[0];
        for (var index = 0; index < times.Length; index++)
        {
            shift = Samples.DecimalSum(shift, shifts.GetValueOrDefault(index));
            times[index] = Samples.DecimalSum(samples.Times[index], shift);
        }

        var first = shifts.MinBy(jump => jump.Key);
        var rows = RowNumbers.Named([.. shifts.Keys.Order().Select(index => samples.Rows[index])]);
        return (samples with { Times = times }).WithNote(
            $"the time rolls over at {rows}, by {NumberText.Rounded(Math.Abs(first.Value))} s; it is read as running on, and counted from the first sample"
        );
    }

    /// <summary>Maps the index of the first sample after each rollover to the period that must be added.</summary>
    private static Dictionary<int, double> ShiftsOf(Samples samples, Timebase timebase, double longestStep)
    {
        Dictionary<int, double> shifts = [];
        for (var index = 1; index < samples.Count; index++)
        {
            if (PeriodOf(samples.StepTo(index), timebase, longestStep).Case is double period)
            {
                shifts[index] = period;
            }
        }

        return shifts;
    }

    /// <summary>
    /// Finds the period that explains a jump. A clock jumps by whole hours: a 12-hour clock at one o'clock, and any when
    /// summer time starts or ends. A number rolls over after a day, or as a binary counter of its own unit, ms or µs.
    /// </summary>
    public static Option<double> PeriodOf(double jump, Timebase timebase, double longestStep)
    {
        if (Math.Abs(jump) <= (StepsInPeriod - 1) * longestStep)
        {
            return Option<double>.None;
        }

        double[] ticks = [timebase.Tick, 1e-3, 1e-6];
        var ofCounters = ticks.SelectMany(tick => CounterBits.Select(bits => Math.ScaleB(tick, bits)));
        var periods = timebase.IsClock ? [-Hour * Math.Round(jump / Hour)] : ofCounters.Append(Day);
        return periods.Find(period => jump + period >= 0 && jump + period <= longestStep);
    }
}
