using nietras.SeparatedValues;

namespace MediaMod.Shell.Input;

/// <summary>
/// The one CSV reader. It finds the separator, the header below any title or comments, and the decimal mark. Rows are
/// numbered as a spreadsheet or an editor shows them.
/// </summary>
internal sealed class CsvTable
{
    private const int HeadLines = 500;
    private const int LongestLine = 100_000;

    private static readonly string[] SpreadsheetErrors =
    [
        "#N/A",
        "#DIV/0!",
        "#VALUE!",
        "#REF!",
        "#NUM!",
        "#NAME?",
        "#NULL!",
    ];

    private readonly string _text;
    private readonly char _separator;
    private readonly int _firstRow;

    /// <summary>The header is the last line before the data that passes the caller's test, or else the last with several cells.</summary>
    public CsvTable(string text, string path, Func<string[], bool> isHeader, int numbersInData)
    {
        (Path, _text) = (path, text);
        string[] head = [.. Lines().Take(HeadLines).Select(line => line.Text)];
        _separator = SeparatorOf(head);
        var cells = Array.ConvertAll(head, line => Cells(line.TrimStart('#', '%', ' ')));
        bool IsData(int line) =>
            !IsComment(head[line]) && cells[line].Count(DecimalMarks.StartsWithNumber) >= numbersInData;
        int[] filled = [.. Enumerable.Range(0, head.Length).Where(line => cells[line].Any(cell => cell != ""))];

        // A lone line of numbers above the header, such as a date, is not yet the data.
        var named = filled.FirstOrDefault(line => isHeader(cells[line]), -1);
        var data = filled
            .Where(line => line > named)
            .FirstOrDefault(
                line => IsData(line) && filled.Where(next => next > line && !IsComment(head[next])).Take(2).All(IsData),
                head.Length
            );
        var header = filled.LastOrDefault(
            line => line < data && isHeader(cells[line]),
            filled.LastOrDefault(
                line =>
                    line < data
                    && !IsComment(head[line])
                    && !IsData(line)
                    && cells[line].Count(cell => cell != "") >= numbersInData,
                -1
            )
        );
        if (header >= 0 && _separator == ',' && cells[header].Length == 1)
        {
            // One column has no separator, so its commas are decimal ones.
            _separator = ';';
        }

        (Header, HeaderRow) = (header < 0 ? [] : cells[header], header + 1);
        _firstRow = header >= 0 ? header + 2 : filled.FirstOrDefault(IsData, data) + 1;
        Marks = new(_separator, Rows().Take(HeadLines).SelectMany(row => row.Cells));
    }

    public string Path { get; }

    /// <summary>Empty where the file has none.</summary>
    public string[] Header { get; }

    public int HeaderRow { get; }

    public DecimalMarks Marks { get; }

    /// <summary>A header cell as its name and the unit that may follow it: "Time (ms)", "time [ms]" or "t / ms".</summary>
    public static (string Name, string Unit) NameAndUnit(string cell) =>
        cell.IndexOfAny(['(', '[', '/']) switch
        {
            < 1 => (cell, ""),
            var at when cell[at] == '/' => (cell[..at].Trim(), cell[(at + 1)..].Trim()),
            var at when cell[^1] is ')' or ']' => (cell[..at].Trim(), cell[(at + 1)..^1].Trim()),
            _ => (cell, ""),
        };

    /// <summary>The rows below the header that hold anything, without comments.</summary>
    public IEnumerable<(int Number, string[] Cells)> Rows() =>
        Lines()
            .Where(line => line.Number >= _firstRow && !IsComment(line.Text))
            .Select(line => (line.Number, Cells: Cells(line.Text)))
            .Where(row => Array.Exists(row.Cells, cell => cell != ""));

    /// <summary>The comments below the header that have as many cells as it has, and so may be meant as rows.</summary>
    public IEnumerable<int> RowsAsComments() =>
        Lines()
            .Where(line =>
                line.Number >= _firstRow
                && IsComment(line.Text)
                && Header.Length > 1
                && Cells(line.Text).Length == Header.Length
            )
            .Select(line => line.Number);

    public static bool IsSpreadsheetError(string cell) =>
        Array.Exists(SpreadsheetErrors, error => cell.StartsWith(error, StringComparison.OrdinalIgnoreCase));

    public string PlaceOf(int row, int column) =>
        $"{Path}, row {row}, column {column + 1}"
        + (column < Header.Length && Header[column] != "" ? $" ({TextFile.Quote(Header[column])})" : "");

    /// <summary>Refuses a row that reaches beyond the header, as unquoted decimal commas in a comma-separated file make it.</summary>
    public void CheckWidth(int row, string[] cells, int width)
    {
        if (cells.Length > width && cells.Skip(width).Any(cell => cell != ""))
        {
            throw Refusal.BadInput(
                $"{Path}, row {row}: it has {cells.Length} cells where {width} are expected"
                    + (_separator == ',' ? "; with decimal commas, separate the cells by semicolons" : "")
            );
        }
    }

    private static bool IsComment(string line) =>
        line.AsSpan().TrimStart(" \"") is ['#' or '%', ..] or ['/', '/', ..]
        && !IsSpreadsheetError(line.TrimStart(' ', '"'));

    /// <summary>A comma may be a decimal mark, so any other separator that most lines have comes first.</summary>
    private static char SeparatorOf(string[] head)
    {
        if (head is [['s', 'e', 'p', '=', var declared], ..] && ",;\t|".Contains(declared, StringComparison.Ordinal))
        {
            return declared;
        }

        string[] body =
        [
            .. head.Where(line => line.Trim() != "" && !IsComment(line))
                .TakeLast(50)
                .Select(line => string.Concat(line.Split('"').Where((_, part) => part % 2 == 0)).Trim(' ')),
        ];
        bool Most(Func<string, bool> holds) => 2 * body.Count(holds) > body.Length;
        bool IsSpaced(string line) =>
            line.Split(' ', StringSplitOptions.RemoveEmptyEntries) is { Length: > 1 } words
            && words.All(word => DecimalMarks.StartsWithNumber(word) && !word.EndsWith(','));
        return ";\t|".FirstOrDefault(
            separator => Most(line => line.Contains(separator, StringComparison.Ordinal)),
            Most(IsSpaced) ? ' ' : ','
        );
    }

    /// <summary>A quoted cell may hold line breaks. A stray quote, as in a title about a 5" tube, opens no cell.</summary>
    private IEnumerable<(int Number, string Text)> Lines()
    {
        for (var (start, number) = (0, 1); start < _text.Length; number++)
        {
            int EndOfLine(int from) => _text.IndexOf('\n', from) is var found and >= 0 ? found : _text.Length;
            var end = EndOfLine(start);
            if (
                _text.AsSpan(start..end) is var line
                && line.Count('"') % 2 == 1
                && line[..line.LastIndexOf('"')] is [] or [.., ',' or ';' or '\t']
                && _text.AsSpan(end, Math.Min(1000, _text.Length - end)).IndexOf('"') is var closing and >= 0
            )
            {
                end = EndOfLine(end + closing);
            }

            yield return (
                number,
                end - start <= LongestLine
                    ? _text[start..end]
                    : throw Refusal.BadInput($"{Path}, row {number}: it is longer than {LongestLine} characters")
            );
            start = end + 1;
        }
    }

    private string[] Cells(string line)
    {
        if (
            _separator == ' '
            || !line.Contains('"', StringComparison.Ordinal)
            || line.Count(letter => letter == '"') % 2 == 1
        )
        {
            return line.Split(
                _separator,
                StringSplitOptions.TrimEntries | (_separator == ' ' ? StringSplitOptions.RemoveEmptyEntries : 0)
            );
        }

        using var reader = Sep.New(_separator)
            .Reader(options => options with { HasHeader = false, Unescape = true, Trim = SepTrim.All })
            .FromText(line);
        return reader.MoveNext() ? [.. reader.Current[..].ToStringsArray().Select(cell => cell.Trim())] : [];
    }
}
