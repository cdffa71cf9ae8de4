using MediaMod.Core.Numerics;
using MediaMod.Core.Studies;

namespace MediaMod.Shell.Input;

/// <summary>Reads the rows of data, and keeps account of those that it leaves out.</summary>
internal sealed class SampleReader
{
    /// <summary>Instruments write 9.9e37, or the largest number that they have, for a reading beyond their range.</summary>
    private const double Overload = 1e37;

    private const int MostNamed = 10;

    private readonly TraceLayout _layout;
    private readonly TraceColumns _columns;
    private readonly Timebase _timebase;
    private readonly CellNumbers _numbers;
    private readonly List<double> _times = [];
    private readonly List<double> _signal = [];
    private readonly List<int> _rows = [];
    private readonly List<int> _gaps = [];
    private readonly List<int> _overloads = [];

    /// <summary>The first row of text below data. It is a footer, unless more data follows.</summary>
    private (int Row, Refusal AsError)? _text;

    private bool _isCut;

    private SampleReader(TraceLayout layout, TraceColumns columns, Timebase timebase, CellNumbers numbers)
    {
        _layout = layout;
        _columns = columns;
        _timebase = timebase;
        _numbers = numbers;
    }

    public string[] Notes =>
        _text is { } text ? [$"the text from row {text.Row} on lies below the data, and is left out"] : [];

    public IEnumerable<string> Warnings =>
        [.. LeftOut(_overloads, "a mark of overload"), .. LeftOut(_gaps, "no time or no signal")];

    public static SampleReader Read(
        TraceLayout layout,
        TraceColumns columns,
        Timebase timebase,
        CellNumbers numbers,
        double until
    )
    {
        var reader = new SampleReader(layout, columns, timebase, numbers);
        foreach (var (index, row) in layout.Rows().Index())
        {
            reader.Add(row, index, until);
        }

        return reader;
    }

    public Trace ToTrace()
    {
        var kept = _times.Count - (_isCut ? 1 : 0);
        var trace = Trace.Owning([.. _times.Take(kept)], [.. _signal.Take(kept)], index => $"row {_rows[index]}");
        return trace.IfLeft(problems =>
            throw Refusal.BadInput($"{_layout.Csv.Path}: {problems.Head}{(_isCut ? " (up to --until)" : "")}")
        );
    }

    private void Add(CsvRow row, int index, double until)
    {
        var timeCell = _columns.Time is { } column ? row[column] : "0";
        var signalCell = row[_columns.Signal];
        if (IsText(timeCell, signalCell))
        {
            _text ??= (
                row.Number,
                Unreadable(row, _columns.Time ?? _columns.Signal, "it is not a number, and more data follows")
            );
            return;
        }

        var isWhole = CellKinds.StartsWithNumber(timeCell) && CellKinds.StartsWithNumber(signalCell);
        if (_text is { } text)
        {
            if (isWhole)
            {
                throw text.AsError;
            }

            return;
        }

        _layout.Csv.CheckWidth(row, _layout.Width);
        if (!isWhole && (CellKinds.IsGap(timeCell) || CellKinds.IsGap(signalCell)))
        {
            _gaps.Add(row.Number);
            return;
        }

        var time = TimeOf(row, timeCell, index);
        var signal = SignalOf(row, signalCell);
        if (Math.Abs(signal) >= Overload || Math.Abs(time) >= Overload)
        {
            _overloads.Add(row.Number);
        }
        else if (time <= until || !_isCut)
        {
            // The first sample beyond the end stays for now, so that time that runs back from there is seen.
            _isCut = time > until;
            Keep(row, time, signal);
        }
    }

    private void Keep(CsvRow row, double time, double signal)
    {
        if (_times.Count >= Trace.MaxSamples && !_isCut)
        {
            throw Refusal.BadInput(
                $"{_layout.Csv.Path}: from row {row.Number} on it is past the limit of {NumberText.Exact(Trace.MaxSamples)} samples"
            );
        }

        _times.Add(time);
        _signal.Add(signal);
        _rows.Add(row.Number);
    }

    /// <summary>Such as "End of run", "Mean,5000" or "16 samples".</summary>
    private bool IsText(string timeCell, string signalCell)
    {
        var lead = _columns.Time is null ? signalCell : timeCell;
        if (!CellKinds.StartsWithNumber(lead))
        {
            return !CellKinds.IsGap(lead) && !(_columns.Time is null && CellKinds.IsOverloadMark(lead));
        }

        return !CellKinds.StartsWithNumber(signalCell)
            && !ClockTimes.IsReading(lead)
            && Quantity.UnitIn(lead) is { Length: > 0 } rest
            && !TimeUnits.IsUnit(rest);
    }

    private double TimeOf(CsvRow row, string cell, int index)
    {
        try
        {
            return _timebase.TimeOf(cell, index);
        }
        catch (FormatException failure)
        {
            throw Unreadable(row, _columns.Time ?? 0, failure.Message);
        }
    }

    private double SignalOf(CsvRow row, string cell)
    {
        try
        {
            return _numbers.Read(cell, "", Unit.One);
        }
        catch (FormatException) when (CellKinds.IsOverloadMark(cell))
        {
            return Overload;
        }
        catch (FormatException failure)
        {
            throw Unreadable(row, _columns.Signal, failure.Message);
        }
    }

    private Refusal Unreadable(CsvRow row, int column, string why) =>
        Refusal.BadInput(
            $"{_layout.Csv.PlaceOf(row.Number, column, _layout.Header)}: {TextFile.Quote(row[column])}: {why}"
        );

    private static string[] LeftOut(List<int> rows, string what)
    {
        var more = rows.Count > MostNamed ? $" and {rows.Count - MostNamed} more" : "";
        return rows.Count switch
        {
            0 => [],
            1 => [$"row {rows[0]} holds {what}, and is left out"],
            _ => [$"rows {string.Join(", ", rows.Take(MostNamed))}{more} hold {what}, and are left out"],
        };
    }
}
