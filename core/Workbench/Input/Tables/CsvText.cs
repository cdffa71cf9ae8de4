using System.Text;
using System.Text.RegularExpressions;
using CsvHelper;

namespace MediaMod.Workbench.Input;

/// <summary>A file's text with its separator. CsvHelper splits it into records, as in RFC 4180.</summary>
internal sealed partial record CsvText(string Text, string FileName, char Separator)
{
    public const int HeadRows = 500;
    public const string AdviceOnRows = "if the data was saved as rows in place of columns, transpose it";

    /// <summary>This limits the memory for the first rows of a very wide table. A cell takes about forty bytes.</summary>
    private const int HeadCells = 400_000;

    private const int MaxCellLength = 100_000;
    private const int MaxMegabytesInRow = 1;

    /// <summary>This is 0 if a header was inserted above the file's own lines.</summary>
    public int FirstRowNumber { get; init; } = 1;

    /// <summary>What has turned the file's own lines into those of this table, one for one.</summary>
    public Func<string, string> Rewrite { get; init; } = lines => lines;

    /// <summary>Later lines of the same file, from a row on.</summary>
    public CsvText Continued(string lines, int firstRow) =>
        this with
        {
            Text = Rewrite(lines),
            FirstRowNumber = firstRow,
        };

    /// <summary>The rows that are not empty. A quote inside a cell, as in 5" tube, is an ordinary character.</summary>
    public IEnumerable<CsvRow> Rows()
    {
        var isSpaced = Separator == ' ';
        var options = new CsvReaderOptions
        {
            Separator = Separator,
            HasHeader = false,
            SkipEmptyLines = false,
            TrimWhitespace = !isSpaced,
            MaxRecordSize = MaxMegabytesInRow * InputFile.Megabyte,
        };
        using var reader = CsvReader.Create(new StringReader(Text), options);
        for (var number = FirstRowNumber; Advance(reader, out var fault); number++)
        {
            if (fault is not null)
            {
                yield return new MalformedRow(number, new BadInput($"{FileName}, row {number}: {fault}"));
                yield break;
            }

            if (reader.RawRecord.IsEmpty)
            {
                continue;
            }

            var cells = new string[reader.FieldCount];
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = CellOf(reader, column);
            }

            var row = new CsvRow(number, isSpaced ? Array.FindAll(cells, cell => cell != "") : cells);
            if (!row.IsEmpty)
            {
                yield return row;
            }
        }
    }

    /// <summary>The first rows, among which the header is sought. The last of them may be malformed.</summary>
    public IEnumerable<CsvRow> UncheckedHead()
    {
        var cells = 0;
        foreach (var row in Rows().Take(HeadRows))
        {
            yield return row;
            cells += row.Cells.Length;
            if (cells > HeadCells)
            {
                yield break;
            }
        }
    }

    public Either<Seq<Problem>, CsvRow[]> Head()
    {
        CsvRow[] head = [.. UncheckedHead()];
        return head is [.., MalformedRow malformed] ? malformed.Problem.Alone() : head;
    }

    /// <summary>Treats the text as a single column, so that its commas and spaces are part of its values.</summary>
    public CsvText AsOneColumn() => Separator is ',' or ' ' ? this with { Separator = ';' } : this;

    public string PlaceOf(int row, int column, CsvRow header) =>
        $"{FileName}, row {row}, column {column + 1}"
        + (header[column] == "" ? "" : $" ({TextFile.Quote(header[column])})");

    /// <summary>Finds a row that is wider than the header, as unquoted decimal commas make it. Null if it fits.</summary>
    public Problem? WidthProblem(CsvRow row, int width)
    {
        var advice = Separator == ',' ? "; with decimal commas, separate the cells by semicolons" : "";
        return row.Cells.Length > width && row.Width > width
            ? new BadInput(
                $"{FileName}, row {row.Number}: it has {row.Cells.Length} cells where {width} are expected{advice}"
            )
            : null;
    }

    /// <summary>Quotes a text, if necessary, as one cell of a tab-separated row.</summary>
    public static string Escaped(string text) =>
        text.AsSpan().ContainsAny('\t', '\n', '"')
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;

    /// <summary>Moves to the next record, if there is one. If that is malformed, the fault says why.</summary>
    private static bool Advance(CsvReader reader, out string? fault)
    {
        try
        {
            var hasRecord = reader.Read();
            fault = hasRecord ? FaultOfCells(reader) : null;
            return hasRecord;
        }
        catch (CsvFormatException)
        {
            fault = $"it is longer than {MaxMegabytesInRow} MB, or leaves a quote open; {AdviceOnRows}";
            return true;
        }
    }

    private static string? FaultOfCells(CsvReader reader)
    {
        var isLong = reader.RawRecord.Length > MaxCellLength;
        var needsCheck = isLong || reader.RawRecord.Contains((byte)'\n');
        var hasLongCell = false;
        for (var column = 0; needsCheck && column < reader.FieldCount; column++)
        {
            // A quote that is left open would draw the rows below it into its cell.
            var raw = reader.GetRawSpan(column);
            if (raw.TrimEnd((byte)'\n').Contains((byte)'\n') && IsPartlyQuoted(raw))
            {
                return "a cell starts with a quote that does not close at its end";
            }

            hasLongCell |= isLong && CellOf(reader, column).Length > MaxCellLength;
        }

        return hasLongCell ? $"a cell is longer than {MaxCellLength} characters" : null;
    }

    /// <summary>A cell such as "big" tube keeps its quotes, since they do not enclose it.</summary>
    private static string CellOf(CsvReader reader, int column)
    {
        var raw = reader.GetRawSpan(column);
        return IsPartlyQuoted(raw) ? Encoding.UTF8.GetString(raw).Trim() : reader.GetString(column);
    }

    private static bool IsPartlyQuoted(ReadOnlySpan<byte> raw) =>
        raw.TrimStart((byte)' ').StartsWith((byte)'"') && !QuotedCell().IsMatch(Encoding.UTF8.GetString(raw));

    [GeneratedRegex("""^\s*"(?>[^"]+|"")*"\s*$""")]
    private static partial Regex QuotedCell();
}
