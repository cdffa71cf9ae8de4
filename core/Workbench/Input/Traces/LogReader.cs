using MediaMod.Core.Studies;

namespace MediaMod.Workbench.Input;

/// <summary>Turns the rows of a log into a trace, whose samples are in the order of time.</summary>
internal sealed class LogReader(TraceLayout layout, TraceColumns columns, TraceOptions options)
{
    private readonly CellNumbers _numbers = CellNumbers.Of(layout);

    public Either<Seq<Problem>, TraceFile> Read() =>
        from timebase in NewTimebase()
        from asWritten in ReadRows(timebase)
        from padded in WithPaddedFractions(asWritten)
        let whole = TruncatedLines.LeaveOut(padded, layout, columns)
        let unwrapped = Rollovers.Unwrap(whole, timebase)
        from run in Runs.Choose(unwrapped, options.Run, layout.Csv.FileName)
        let interpolated = RepeatedTimestamps.Interpolate(run)
        let timed = timebase.IsClock ? interpolated.CountedFromFirst() : interpolated
        from samples in WithinLimit(timed.Until(options.Until), asWritten)
        from trace in TraceOf(samples)
        select Described(trace, samples, timebase);

    // A timebase and a signal reader keep state from row to row, so each pass over the rows needs its own.
    private Either<Seq<Problem>, Timebase> NewTimebase() =>
        new TimebaseFinder(layout, options, _numbers).Find(columns.Time);

    private SampleCells NewCells(Timebase timebase) => new(layout, columns, timebase, _numbers);

    private Either<Seq<Problem>, Samples> ReadRows(Timebase timebase) =>
        new SampleReader(layout, columns, NewCells(timebase)).Read();

    /// <summary>Reads the rows again with leading zeros in the fractions of a second, if that improves their order.</summary>
    private Either<Seq<Problem>, Samples> WithPaddedFractions(Samples asWritten)
    {
        var backwardSteps = asWritten.BackwardSteps.Count();
        if (
            backwardSteps == 0
            || columns.Time is not { } column
            || UnpaddedFractions.DigitsIn(layout, column).Case is not int digits
        )
        {
            return asWritten;
        }

        var note =
            $"the times are in order only if their fractions lack leading zeros, so 7.9 is read as 7.{"9".PadLeft(digits, '0')}";

        // A restart steps back in both readings, so the padded one need only have fewer such steps.
        return from timebase in NewTimebase()
            from padded in ReadRows(UnpaddedFractions.Padded(timebase, column, digits))
            select padded.BackwardSteps.Count() < backwardSteps ? padded.WithNote(note) : asWritten;
    }

    /// <summary>Reading stops one sample past the limit, which is a problem only if that sample is taken.</summary>
    private Either<Seq<Problem>, Samples> WithinLimit(Samples taken, Samples read) =>
        read.Count == SampleReader.MaxSamplesRead && taken.Rows.Contains(read.Rows[^1])
            ? BadInput.Of(
                $"{layout.Csv.FileName}: from row {read.Rows[^1]} on it is past the limit of {NumberText.Exact(Trace.MaxSamples)} samples"
            )
            : taken;

    private Either<Seq<Problem>, Trace> TraceOf(Samples samples)
    {
        var scope = double.IsFinite(options.Until) ? " (up to --until)" : "";
        return Trace
            .Owning(samples.Times, samples.Signal, index => $"row {samples.Rows[index]}")
            .Reword(message => $"{layout.Csv.FileName}: {message}{scope}");
    }

    private TraceFile Described(Trace trace, Samples samples, Timebase timebase)
    {
        var span = NumberText.Rounded(trace.Span);
        var summary = $"{samples.Count} samples over {span} s; {NewCells(timebase).Description}";
        string[] warnings = [.. timebase.Warnings, .. ClockWarnings(samples, timebase), .. samples.Warnings];
        return new(layout.Csv.FileName, trace, samples.Rows, [summary, .. samples.Notes], warnings);
    }

    /// <summary>Checks the elapsed time against a clock in another column, unless the user chose the time.</summary>
    private IEnumerable<string> ClockWarnings(Samples samples, Timebase timebase)
    {
        var isAutomatic = options is { TimeColumn: null, SamplePeriod: null } && !timebase.IsClock;
        return isAutomatic && columns.Time is { } column ? ClockCrossCheck.Disagreements(samples, layout, column) : [];
    }
}
