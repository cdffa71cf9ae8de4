using MediaMod.Core.Studies;

namespace MediaMod.Workbench.Input;

/// <summary>Reads a sample from each row of data, and records which rows it leaves out.</summary>
internal sealed class SampleReader(TraceLayout layout, TraceColumns columns, SampleCells cells)
{
    /// <summary>This is one more than a trace may have, so that a log past the limit is noticed.</summary>
    public const int MaxSamplesRead = Trace.MaxSamples + 1;

    private readonly List<double> _times = [];
    private readonly List<double> _signal = [];
    private readonly List<int> _rows = [];
    private readonly List<int> _texts = [];
    private readonly List<int> _missing = [];
    private readonly List<int> _overloads = [];
    private readonly List<int> _truncated = [];

    /// <summary>The first row that cannot be read. It is accepted only in a footer, or as a truncated last line.</summary>
    private (int Row, Problem Problem)? _unreadable;

    /// <summary>The number of sampling instants so far, including those whose value is missing.</summary>
    private int _instants;

    public Either<Seq<Problem>, Samples> Read()
    {
        var lastRow = 0;
        foreach (var row in layout.Rows())
        {
            if (row is MalformedRow malformed)
            {
                return malformed.Problem.Alone();
            }

            if (_times.Count == MaxSamplesRead)
            {
                break;
            }

            lastRow = row.Number;
            var kind = RowKinds.Of(row, columns);
            if (kind == RowKind.Numbers && _unreadable is { } unreadable)
            {
                return unreadable.Problem.Alone();
            }

            Add(row, kind);
        }

        return ToSamples(lastRow);
    }

    private void Add(CsvRow row, RowKind kind)
    {
        if (kind == RowKind.Text)
        {
            _texts.Add(row.Number);
            return;
        }

        var instant = _instants++;
        if (_unreadable is not null)
        {
            return;
        }

        var problem = layout.Csv.WidthProblem(row, layout.Width) ?? AddSample(row, kind, instant);
        if (problem is not null && instant == 0 && layout.MayStartMidLine)
        {
            _truncated.Add(row.Number);
        }
        else if (problem is not null)
        {
            _unreadable = (row.Number, problem);
        }
    }

    /// <summary>Returns the problem if a cell cannot be read, and else null.</summary>
    private Problem? AddSample(CsvRow row, RowKind kind, int instant)
    {
        if (kind == RowKind.Missing)
        {
            _missing.Add(row.Number);
            return null;
        }

        var (sample, failure) = cells.Read(row, instant);
        if (failure is not null)
        {
            return failure;
        }

        if (sample.IsOverload)
        {
            _overloads.Add(row.Number);
            return null;
        }

        _times.Add(sample.Time);
        _signal.Add(sample.Signal);
        _rows.Add(row.Number);
        return null;
    }

    private Either<Seq<Problem>, Samples> ToSamples(int lastRow)
    {
        // Text after the last sample starts a footer, and nothing below it is data.
        var lastSample = _rows.LastOrDefault();
        var footer = _texts.FirstOrDefault(row => row > lastSample, int.MaxValue);
        _texts.RemoveAll(row => row >= footer);
        _missing.RemoveAll(row => row >= footer);
        if (_unreadable is { } unreadable && unreadable.Row < footer)
        {
            if (unreadable.Row != lastRow || !layout.MayEndMidLine)
            {
                return unreadable.Problem.Alone();
            }

            _truncated.Add(unreadable.Row);
        }

        string[] footerNote =
            footer == int.MaxValue ? [] : [$"the text from row {footer} on lies below the data, and is left out"];
        return new Samples([.. _times], [.. _signal], [.. _rows])
        {
            Notes = [.. RowNumbers.LeftOut(_texts, RowKinds.HoldsText), .. footerNote],
            Warnings =
            [
                .. RowNumbers.LeftOut(_truncated, TruncatedLines.PartOfLine),
                .. RowNumbers.LeftOut(_overloads, RowKinds.HoldsOverload),
                .. RowNumbers.LeftOut(_missing, RowKinds.HoldsNoValue),
            ],
        };
    }
}
