using System.Buffers;
using System.Globalization;
using MediaMod.Core.Numerics;

namespace MediaMod.Shell.Output;

/// <summary>Rows as CSV. A report without rows gives its fields as one.</summary>
internal sealed class CsvFormat
{
    private const int LongestNumber = 24;
    private const int Remembered = 1 << 12;
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    private readonly TextWriter _text;
    private readonly (long Bits, int Length)[]?[] _known;
    private readonly char[]?[] _digits;

    /// <summary>Writes the header.</summary>
    public CsvFormat(IReadOnlyList<string> columns, TextWriter text)
    {
        (_text, _known, _digits) = (text, new (long, int)[]?[columns.Count], new char[]?[columns.Count]);
        text.Write(string.Join(',', columns.Select(Quoted)) + "\n");
    }

    public static void Write(Report report, TextWriter text)
    {
        if (report.Columns.Count > 0)
        {
            Write(report.Columns, report.Rows, text);
        }
        else
        {
            Write([.. report.Fields.Select(field => field.Name)], [[.. report.Fields.Select(field => field.Value)]], text);
        }
    }

    public static void Write(IReadOnlyList<string> columns, IEnumerable<Value[]> rows, TextWriter text)
    {
        var csv = new CsvFormat(columns, text);
        foreach (var row in rows)
        {
            csv.WriteRow(row);
        }
    }

    public void WriteRow(ReadOnlySpan<Value> row)
    {
        for (var column = 0; column < row.Length; column++)
        {
            _text.Write(row[column].Kind switch
            {
                ValueKind.None => "",
                ValueKind.Text or ValueKind.Flag => Quoted(row[column].Text),
                ValueKind.Whole => NumberText.Whole(row[column].Whole),
                _ => double.IsFinite(row[column].Number) ? Digits(column, row[column].Number) : NumberText.Exact(row[column].Number),
            });
            _text.Write(column + 1 < row.Length ? ',' : '\n');
        }
    }

    /// <summary>Finding a double's shortest digits costs half as much as evaluating a link, and a grid's keys repeat.</summary>
    private ReadOnlySpan<char> Digits(int column, double number)
    {
        var bits = BitConverter.DoubleToInt64Bits(number);
        var slot = (int)((ulong)bits * 0x9E3779B97F4A7C15 >> 52);
        ref var known = ref (_known[column] ??= new (long, int)[Remembered])[slot];
        var digits = (_digits[column] ??= new char[Remembered * LongestNumber]).AsSpan(slot * LongestNumber, LongestNumber);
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
        return inert.AsSpan().ContainsAny(NeedQuotes) ? "\"" + inert.Replace("\"", "\"\"", StringComparison.Ordinal) + "\"" : inert;
    }
}
