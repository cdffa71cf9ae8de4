namespace MediaMod.Workbench.Output;

/// <summary>Writes a report as a table for people to read. Fields and notes fit 80 columns.</summary>
internal static class TableFormat
{
    private const int Width = 80;
    private const int LabelWidth = 39;
    private const int ValueWidth = 19;

    /// <summary>The spaces in a field's line: its indent, and those between label, value and name.</summary>
    private const int Spacing = 4;

    /// <summary>This many rows set the column widths. A longer table is streamed, in columns that fit any number.</summary>
    private const int BufferedRows = 200;

    private const int MaxNumberWidth = 11;

    public static void Write(Report report, Stream stream)
    {
        const int BufferSize = 1 << 16;
        using var text = new StreamWriter(stream, PlainText.Utf8, BufferSize, leaveOpen: true);
        if (report.Conclusion is { } conclusion)
        {
            text.AutoFlush = true;
            WriteRows(report, text, bufferedRows: 0);
            text.Write('\n');
            report = conclusion.Value;
        }

        var sections = report.Fields.GroupBy(field => field.Section).Select(Section);
        text.Write(string.Join('\n', sections));
        if (report.Columns.Count > 0)
        {
            text.Write(report.Fields.Count > 0 ? "\n" : "");
            WriteRows(report, text, BufferedRows);
        }

        foreach (var note in report.Notes)
        {
            text.Write("\n" + Wrap(PlainText.Printable(note), indent: ""));
        }
    }

    private static string Section(IGrouping<string, Field> fields)
    {
        // A long name narrows the column of values for the whole section, so that the lines stay aligned.
        var longestName = fields.Max(field => field.Name.Length);
        var valueWidth = Math.Clamp(Width - LabelWidth - Spacing - longestName, 0, ValueWidth);
        return $"{fields.Key}\n{string.Concat(fields.Select(field => Line(field, valueWidth)))}";
    }

    private static string Line(Field field, int valueWidth)
    {
        var value =
            field.Value.Kind == ValueKind.None ? field.Value.Shown : $"{field.Value.Shown} {field.Unit}".TrimEnd();
        var isLabelLong = field.Label.Length > LabelWidth;
        var lineAbove = isLabelLong ? $"  {field.Label}\n" : "";
        var label = $"  {(isLabelLong ? "" : field.Label).PadRight(LabelWidth)} ";

        var line = $"{label}{value.PadRight(valueWidth)} {field.Name}";
        var withValueBelow = $"{label}{new string(' ', valueWidth)} {field.Name}\n{Wrap(value, indent: "    ")}";
        return lineAbove + (line.Length <= Width ? line + "\n" : withValueBelow);
    }

    private static void WriteRows(Report report, TextWriter text, int bufferedRows)
    {
        static string[] Cells(Value[] row) =>
            Array.ConvertAll(row, cell => cell.Kind == ValueKind.None ? "-" : cell.Shown);

        using var rows = report.Rows.Select(Cells).GetEnumerator();
        string[] names = [.. report.Columns.Select(PlainText.Printable)];
        List<string[]> buffered = [names];
        while (buffered.Count <= bufferedRows && rows.MoveNext())
        {
            buffered.Add(rows.Current);
        }

        var minWidth = buffered.Count > bufferedRows ? MaxNumberWidth : 0;
        int[] widths = [.. names.Select((_, column) => Math.Max(minWidth, buffered.Max(row => row[column].Length)))];
        void WriteRow(string[] row) =>
            text.Write(string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd() + "\n");

        buffered.ForEach(WriteRow);
        while (rows.MoveNext())
        {
            WriteRow(rows.Current);
        }
    }

    private static string Wrap(string paragraph, string indent)
    {
        var words = paragraph.Split(' ').SelectMany(word => Pieces(word, Width - indent.Length));
        List<string> lines = [];
        foreach (var word in words)
        {
            if (lines.Count > 0 && lines[^1].Length + 1 + word.Length <= Width)
            {
                lines[^1] += " " + word;
            }
            else
            {
                lines.Add(indent + word);
            }
        }

        return string.Join('\n', lines) + "\n";
    }

    /// <summary>Cuts a word that is longer than a line.</summary>
    private static IEnumerable<string> Pieces(string word, int length) =>
        word.Length <= length ? new[] { word } : word.Chunk(length).Select(characters => new string(characters));
}
