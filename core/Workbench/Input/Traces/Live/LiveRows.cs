namespace MediaMod.Workbench.Input;

/// <summary>
/// Turns the rows of a live log into samples, with the layout that its first lines have shown. A transmission cannot be
/// repeated for one bad row, so every row that cannot be read is left out.
/// </summary>
internal sealed class LiveRows
{
    /// <summary>Later warnings about rows are only counted, since a log may run for weeks.</summary>
    private const int MaxWarnings = 20;

    /// <summary>Row numbers stop here, short of an overflow. They serve only the messages.</summary>
    private const int LastCountedRow = 2_000_000_000;

    private readonly TraceLayout _layout;
    private readonly TraceColumns _columns;
    private readonly SampleCells _cells;
    private readonly LiveClock _clock;
    private readonly List<string> _warnings;
    private Option<Problem> _firstFailure;
    private bool _hasSample;
    private long _warningCount;
    private int _instants;
    private int _nextRow = 1;

    private LiveRows(TraceLayout layout, TraceColumns columns, Timebase timebase, double usualStep)
    {
        _layout = layout;
        _columns = columns;
        _cells = new(layout, columns, timebase, CellNumbers.Of(layout));
        _clock = new(timebase, usualStep, warning => Warn($"{layout.Csv.FileName}: {warning}"));
        _warnings = [.. timebase.Warnings.Select(warning => $"{layout.Csv.FileName}: {warning}")];
    }

    /// <summary>Says which columns are read, and in which units.</summary>
    public string Description => _cells.Description;

    /// <summary>Why the first row that failed could not be read, as long as no other could.</summary>
    public Option<Problem> FailureOfAll => _hasSample ? Option<Problem>.None : _firstFailure;

    public static Either<Seq<Problem>, LiveRows> Of(TraceLayout layout, TraceOptions options)
    {
        // A timebase keeps state from row to row, so each pass over the first rows needs its own.
        Either<Seq<Problem>, Timebase> NewTimebase(TraceColumns columns, bool isPadded) =>
            from timebase in new TimebaseFinder(layout, options, CellNumbers.Of(layout)).Find(columns.Time)
            select isPadded ? WithPaddedFractions(timebase, layout, columns) : timebase;

        return from columns in TraceColumns.Of(layout, options)
            from asWritten in NewTimebase(columns, isPadded: false).Map(timebase => FirstTimes(layout, timebase))
            from padded in NewTimebase(columns, isPadded: true).Map(timebase => FirstTimes(layout, timebase))
            let isPadded = padded.BackwardSteps.Count() < asWritten.BackwardSteps.Count()
            from timebase in NewTimebase(columns, isPadded)
            select new LiveRows(layout, columns, timebase, (isPadded ? padded : asWritten).MedianStep());
    }

    /// <summary>Reads the next lines, starting with the log's first. The samples may lag them by a timestamp.</summary>
    public Samples Read(string[] lines)
    {
        // A stray quote must not draw the lines below it into its cell, so lines with quotes are split one at a time.
        var hasQuotes = Array.Exists(lines, line => line.Contains('"', StringComparison.Ordinal));
        foreach (var block in lines.Chunk(hasQuotes ? 1 : Math.Max(1, lines.Length)))
        {
            var rows = _layout.Csv.Continued(string.Join('\n', block), _nextRow).Rows();
            rows.Where(row => row.Number >= _layout.FirstRows[0].Number && !row.IsComment).Iter(Add);
            _nextRow = Math.Min(_nextRow + block.Length, LastCountedRow);
        }

        return TakeSamples();
    }

    /// <summary>The last samples of a log that has ended.</summary>
    public Samples End()
    {
        _clock.End();
        if (_warningCount > MaxWarnings)
        {
            _warnings.Add($"{_layout.Csv.FileName}: {_warningCount - MaxWarnings} more rows were left out or repaired");
        }

        return TakeSamples();
    }

    private static Timebase WithPaddedFractions(Timebase timebase, TraceLayout layout, TraceColumns columns) =>
        columns.Time is { } column && UnpaddedFractions.DigitsIn(layout, column).Case is int digits
            ? UnpaddedFractions.Padded(timebase, column, digits)
            : timebase;

    private static Samples FirstTimes(TraceLayout layout, Timebase timebase)
    {
        var times = layout.FullRows.Select(timebase.TimeOf).Where(time => time.Failure is null);
        return new([.. times.Select(time => time.Value)], Signal: [], Rows: []);
    }

    private void Add(CsvRow row)
    {
        var kind = row is MalformedRow ? RowKind.Other : RowKinds.Of(row, _columns);
        if (kind == RowKind.Text)
        {
            LeaveOut(row, RowKinds.HoldsText);
            return;
        }

        var instant = _instants++;
        if (kind == RowKind.Missing)
        {
            LeaveOut(row, RowKinds.HoldsNoValue);
            return;
        }

        var misshapen = (row as MalformedRow)?.Problem ?? _layout.Csv.WidthProblem(row, _layout.Width);
        var (sample, failure) = misshapen is null ? _cells.Read(row, instant) : new(default, misshapen);
        if (failure is not null)
        {
            _firstFailure |= failure;
            Warn($"{failure}; the row is left out");
        }
        else if (sample.IsOverload)
        {
            LeaveOut(row, RowKinds.HoldsOverload);
        }
        else
        {
            _hasSample = true;
            _clock.Add(sample);
        }
    }

    private void LeaveOut(CsvRow row, string what) =>
        Warn($"{_layout.Csv.FileName}: {RowNumbers.LeftOut([row.Number], what).Single()}");

    private void Warn(string warning)
    {
        _warningCount++;
        if (_warningCount <= MaxWarnings)
        {
            _warnings.Add(warning + (_warningCount == MaxWarnings ? "; further such rows are only counted" : ""));
        }
    }

    private Samples TakeSamples()
    {
        var ready = _clock.TakeReady();
        string[] warnings = [.. _warnings];
        _warnings.Clear();
        return new(
            Array.ConvertAll(ready, sample => sample.Time),
            Array.ConvertAll(ready, sample => sample.Signal),
            Array.ConvertAll(ready, sample => sample.Row)
        )
        {
            Warnings = warnings,
        };
    }
}
