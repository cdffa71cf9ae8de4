using System.Buffers;
using System.Globalization;
using MediaMod.Core.Numerics;
using Bytes = System.ArraySegment<byte>;

namespace MediaMod.Shell.Output;

/// <summary>Rows as CSV, in UTF-8. A report without rows gives its fields as one.</summary>
internal sealed class CsvFormat(int columns)
{
    private const int LongestNumber = 24;
    private const int Remembered = 1 << 12;
    private const int FlushAt = 1 << 16;
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    private readonly ArrayBufferWriter<byte> _gathered = new(FlushAt);
    private readonly (long Bits, int Length)[]?[] _known = new (long, int)[]?[columns];
    private readonly byte[]?[] _digits = new byte[]?[columns];

    public static void Write(Report report, Stream stream)
    {
        if (report.Columns.Count > 0)
        {
            Write(report.Columns, report.Rows, stream);
        }
        else
        {
            Write(
                [.. report.Fields.Select(field => field.Name)],
                [
                    [.. report.Fields.Select(field => field.Value)],
                ],
                stream
            );
        }
    }

    public static void Write(IReadOnlyList<string> columns, IEnumerable<Value[]> rows, Stream stream) =>
        Write(columns, stream, add =>
        {
            foreach (var row in rows)
            {
                add(row);
            }
        });

    /// <summary>For rows that their source pushes.</summary>
    public static void Write(IReadOnlyList<string> columns, Stream stream, Action<Action<Value[]>> source)
    {
        var csv = new CsvFormat(columns.Count);
        csv.Add([.. columns.Select(name => (Value)name)]);
        source(row =>
        {
            csv.Add(row);
            if (csv._gathered.WrittenCount > FlushAt / 2)
            {
                Send(csv.Take(), stream);
            }
        });
        Send(csv.Take(), stream);
    }

    /// <summary>For batches of rows that their source packs on threads of its own, with the function that it is given.</summary>
    public static void WriteBatches(
        IReadOnlyList<string> columns,
        Func<Func<IEnumerable<Value[]>, Bytes>, IEnumerable<Bytes>> source,
        Stream stream
    )
    {
        Write(columns, [], stream);
        using var own = new ThreadLocal<CsvFormat>(() => new(columns.Count));
        Bytes Pack(IEnumerable<Value[]> rows)
        {
            var csv = own.Value ?? new(columns.Count);
            foreach (var row in rows)
            {
                csv.Add(row);
            }

            return csv.Take();
        }

        foreach (var batch in source(Pack))
        {
            Send(batch, stream);
        }
    }

    private static void Send(Bytes taken, Stream stream)
    {
        stream.Write(taken);
        ArrayPool<byte>.Shared.Return(taken.Array ?? []);
    }

    private void Add(Value[] row)
    {
        for (var column = 0; column < row.Length; column++)
        {
            ref readonly var cell = ref row[column];
            var text = cell.Kind switch
            {
                ValueKind.None => [],
                ValueKind.Text or ValueKind.Flag => Terminal.Utf8.GetBytes(Quoted(cell.Text)),
                ValueKind.Whole => Terminal.Utf8.GetBytes(NumberText.Whole(cell.Whole)),
                _ => double.IsFinite(cell.Number)
                    ? Digits(column, cell.Number)
                    : Terminal.Utf8.GetBytes(NumberText.Exact(cell.Number)),
            };
            var room = _gathered.GetSpan(text.Length + 1);
            text.CopyTo(room);
            room[text.Length] = (byte)(column + 1 < row.Length ? ',' : '\n');
            _gathered.Advance(text.Length + 1);
        }
    }

    /// <summary>The rows added since the last call.</summary>
    private Bytes Take()
    {
        var bytes = new Bytes(ArrayPool<byte>.Shared.Rent(_gathered.WrittenCount), 0, _gathered.WrittenCount);
        _gathered.WrittenSpan.CopyTo(bytes);
        _gathered.ResetWrittenCount();
        return bytes;
    }

    /// <summary>Finding a double's shortest digits costs half as much as evaluating a link, and a grid's keys repeat.</summary>
    private ReadOnlySpan<byte> Digits(int column, double number)
    {
        var bits = BitConverter.DoubleToInt64Bits(number);
        var slot = (int)((ulong)bits * 0x9E3779B97F4A7C15 >> 52);
        ref var known = ref (_known[column] ??= new (long, int)[Remembered])[slot];
        var digits = (_digits[column] ??= new byte[Remembered * LongestNumber]).AsSpan(
            slot * LongestNumber,
            LongestNumber
        );
        if (known.Bits != bits || known.Length == 0)
        {
            known.Bits = bits;
            number.TryFormat(digits, out known.Length, provider: CultureInfo.InvariantCulture);
        }

        return digits[..known.Length];
    }

    /// <summary>A leading apostrophe keeps a spreadsheet from running a user's text as a formula.</summary>
    private static string Quoted(string text)
    {
        var inert = text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text;
        return inert.AsSpan().ContainsAny(NeedQuotes)
            ? "\"" + inert.Replace("\"", "\"\"", StringComparison.Ordinal) + "\""
            : inert;
    }
}
