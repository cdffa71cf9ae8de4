using System.Buffers;
using System.Globalization;
using MediaMod.Core.Numerics;

namespace MediaMod.Shell.Output;

/// <summary>A report's rows as CSV, or its fields as one row where it has none.</summary>
internal static class CsvFormat
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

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
        text.Write(string.Join(',', columns.Select(Quoted)) + "\n");
        foreach (var row in rows)
        {
            WriteRow(row, text);
        }
    }

    public static void WriteRow(ReadOnlySpan<Value> row, TextWriter text)
    {
        Span<char> digits = stackalloc char[32];
        for (var column = 0; column < row.Length; column++)
        {
            text.Write(Cell(row[column], digits));
            text.Write(column + 1 < row.Length ? ',' : '\n');
        }
    }

    private static ReadOnlySpan<char> Cell(in Value value, Span<char> digits) => value.Kind switch
    {
        ValueKind.None => "",
        ValueKind.Text or ValueKind.Flag => Quoted(value.Text),
        ValueKind.Whole when value.Whole.TryFormat(digits, out var length, provider: CultureInfo.InvariantCulture) => digits[..length],
        _ when double.IsFinite(value.Number) && value.Number.TryFormat(digits, out var length, provider: CultureInfo.InvariantCulture) => digits[..length],
        _ => NumberText.Exact(value.Number),
    };

    /// <summary>A leading apostrophe keeps a spreadsheet from running a user's text as a formula.</summary>
    private static string Quoted(string text)
    {
        var inert = text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text;
        return inert.AsSpan().ContainsAny(NeedQuotes) ? "\"" + inert.Replace("\"", "\"\"", StringComparison.Ordinal) + "\"" : inert;
    }
}
