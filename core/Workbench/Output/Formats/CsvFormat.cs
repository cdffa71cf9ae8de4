using System.Buffers;
using System.Text;

namespace MediaMod.Workbench.Output;

/// <summary>Passes each of its rows to a function, so that the rows need not be held in memory.</summary>
internal delegate void RowSource(Action<Value[]> addRow);

/// <summary>Rows as CSV (RFC 4180, with LF), in UTF-8. An instance is a buffer of rows, for one thread.</summary>
internal sealed class CsvFormat(int columns)
{
    private const int BufferSize = 1 << 16;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    private readonly ArrayBufferWriter<byte> _buffer = new(BufferSize);

    /// <summary>Where the latest number of each column stands in the buffer.</summary>
    private readonly WrittenNumber[] _latest = new WrittenNumber[columns];

    /// <summary>The rows added so far.</summary>
    public ReadOnlyMemory<byte> Bytes => _buffer.WrittenMemory;

    /// <summary>A report without rows gives its fields as one row.</summary>
    public static void Write(Report report, Stream stream)
    {
        if (report.Columns.Count == 0)
        {
            Value[] onlyRow = [.. report.Fields.Select(field => field.Value)];
            Write([.. report.Fields.Select(field => field.Name)], SourceOf([onlyRow]), stream);
            return;
        }

        var rows = SourceOf(report.RowsAsCsv is null ? report.Rows : []);
        Write(report.Columns, rows, stream, isLive: report.Conclusion is not null);
        foreach (var encodedRows in report.RowsAsCsv ?? [])
        {
            stream.Write(encodedRows.Span);
        }
    }

    public static void Write(IReadOnlyList<string> columns, RowSource rows, Stream stream, bool isLive = false)
    {
        var csv = new CsvFormat(columns.Count);
        void Add(Value[] row)
        {
            csv.Add(row);
            if (isLive || csv.Bytes.Length > BufferSize / 2)
            {
                csv.Flush(stream);
            }
        }

        Add([.. columns.Select(name => (Value)name)]);
        rows(Add);
        csv.Flush(stream);
    }

    public static RowSource SourceOf(IEnumerable<Value[]> rows) => addRow => rows.Iter(addRow);

    public void Add(Value[] row)
    {
        for (var column = 0; column < row.Length; column++)
        {
            AddCell(row[column], column);
            _buffer.GetSpan(1)[0] = column + 1 < row.Length ? (byte)',' : (byte)'\n';
            _buffer.Advance(1);
        }
    }

    private void AddCell(in Value cell, int column)
    {
        var isReal = cell.Kind is ValueKind.Number or ValueKind.Rate or ValueKind.Probability;
        if (isReal && double.IsFinite(cell.Number))
        {
            AddNumber(cell.Number, ref _latest[column]);
        }
        else if (cell.Kind != ValueKind.None)
        {
            PlainText.Utf8.GetBytes(TextOf(cell), _buffer);
        }
    }

    /// <summary>Formatting is slow, so a column's digits are reused while its number is unchanged.</summary>
    private void AddNumber(double number, ref WrittenNumber latest)
    {
        var room = _buffer.GetSpan(RoundTripText.MaxLength);
        var bits = BitConverter.DoubleToInt64Bits(number);
        if (latest.Length > 0 && latest.Bits == bits)
        {
            _buffer.WrittenSpan.Slice(latest.Start, latest.Length).CopyTo(room);
        }
        else
        {
            latest = new(bits, _buffer.WrittenCount, RoundTripText.Write(number, room));
        }

        _buffer.Advance(latest.Length);
    }

    private void Flush(Stream stream)
    {
        stream.Write(_buffer.WrittenSpan);
        _buffer.ResetWrittenCount();
        Array.Clear(_latest);
    }

    private static string TextOf(in Value cell) =>
        cell.Kind switch
        {
            ValueKind.Text or ValueKind.Flag => Quoted(cell.Text),
            ValueKind.Whole => NumberText.Whole(cell.Whole),
            _ => NumberText.Exact(cell.Number),
        };

    /// <summary>A leading apostrophe keeps a spreadsheet from running a user's text as a formula.</summary>
    private static string Quoted(string text)
    {
        var inert = text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text;
        var needsQuotes = inert.AsSpan().ContainsAny(NeedQuotes) || inert is [' ', ..] or [.., ' '];
        return needsQuotes ? "\"" + inert.Replace("\"", "\"\"", StringComparison.Ordinal) + "\"" : inert;
    }

    private readonly record struct WrittenNumber(long Bits, int Start, int Length);
}
