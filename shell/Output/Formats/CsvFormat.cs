using System.Buffers;
using System.Globalization;
using MediaMod.Core.Numerics;

namespace MediaMod.Shell.Output;

/// <summary>Rows as CSV, in UTF-8. One instance gathers rows until they are taken, on one thread.</summary>
internal sealed class CsvFormat(int columns)
{
    private const int BufferSize = 1 << 16;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    private readonly ArrayBufferWriter<byte> _gathered = new(BufferSize);
    private readonly DigitCache?[] _digits = new DigitCache?[columns];

    /// <summary>A report without rows gives its fields as one.</summary>
    public static void Write(Report report, Stream stream)
    {
        if (report.Columns.Count > 0)
        {
            Write(report.Columns, report.Rows, stream);
            return;
        }

        Value[] onlyRow = [.. report.Fields.Select(field => field.Value)];
        Write([.. report.Fields.Select(field => field.Name)], [onlyRow], stream);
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
            if (csv._gathered.WrittenCount > BufferSize / 2)
            {
                Send(csv.Take(), stream);
            }
        });
        Send(csv.Take(), stream);
    }

    /// <summary>Writes what was taken, and gives its memory back.</summary>
    public static void Send(ArraySegment<byte> taken, Stream stream)
    {
        stream.Write(taken);
        ArrayPool<byte>.Shared.Return(taken.Array ?? []);
    }

    public void Add(Value[] row)
    {
        for (var column = 0; column < row.Length; column++)
        {
            var text = TextOf(row[column], column);
            var room = _gathered.GetSpan(text.Length + 1);
            text.CopyTo(room);
            room[text.Length] = (byte)(column + 1 < row.Length ? ',' : '\n');
            _gathered.Advance(text.Length + 1);
        }
    }

    /// <summary>The rows added since the last call.</summary>
    public ArraySegment<byte> Take()
    {
        var bytes = new ArraySegment<byte>(
            ArrayPool<byte>.Shared.Rent(_gathered.WrittenCount),
            0,
            _gathered.WrittenCount
        );
        _gathered.WrittenSpan.CopyTo(bytes);
        _gathered.ResetWrittenCount();
        return bytes;
    }

    private ReadOnlySpan<byte> TextOf(in Value cell, int column) =>
        cell.Kind switch
        {
            ValueKind.None => [],
            ValueKind.Text or ValueKind.Flag => Terminal.Utf8.GetBytes(Quoted(cell.Text)),
            ValueKind.Whole => Terminal.Utf8.GetBytes(NumberText.Whole(cell.Whole)),
            _ when double.IsFinite(cell.Number) => (_digits[column] ??= new()).Of(cell.Number),
            _ => Terminal.Utf8.GetBytes(NumberText.Exact(cell.Number)),
        };

    /// <summary>A leading apostrophe keeps a spreadsheet from running a user's text as a formula.</summary>
    private static string Quoted(string text)
    {
        var inert = text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text;
        var needsQuotes = inert.AsSpan().ContainsAny(NeedQuotes) || inert is [' ', ..] or [.., ' '];
        return needsQuotes ? "\"" + inert.Replace("\"", "\"\"", StringComparison.Ordinal) + "\"" : inert;
    }

    /// <summary>Finding a double's shortest digits costs as much as evaluating a link, and a grid's keys repeat.</summary>
    private sealed class DigitCache
    {
        private const int SlotBits = 13;
        private const int LongestNumber = 24;
        private const ulong FibonacciHash = 0x9E3779B97F4A7C15;

        private readonly (long Bits, int Length)[] _known = new (long, int)[1 << SlotBits];
        private readonly byte[] _digits = new byte[LongestNumber << SlotBits];

        public ReadOnlySpan<byte> Of(double number)
        {
            var bits = BitConverter.DoubleToInt64Bits(number);
            var slot = (int)((ulong)bits * FibonacciHash >> (64 - SlotBits));
            var digits = _digits.AsSpan(slot * LongestNumber, LongestNumber);
            ref var known = ref _known[slot];
            if (known.Bits != bits || known.Length == 0)
            {
                known.Bits = bits;
                number.TryFormat(digits, out known.Length, provider: CultureInfo.InvariantCulture);
            }

            return digits[..known.Length];
        }
    }
}
