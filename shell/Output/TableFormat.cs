namespace MediaMod.Shell.Output;

/// <summary>A report for people. Fields and notes fit 80 columns.</summary>
internal static class TableFormat
{
    private const int Width = 80;
    private const int RowsThatSetWidths = 200;

    public static void Write(Report report, TextWriter text)
    {
        var parts = 0;
        void StartPart() => text.Write(parts++ > 0 ? "\n" : "");

        foreach (var section in report.Fields.GroupBy(field => field.Section))
        {
            StartPart();
            text.Write(section.Key + "\n");
            foreach (var field in section)
            {
                text.Write(Line(field));
            }
        }

        if (report.Columns.Count > 0)
        {
            StartPart();
            WriteRows(report, text);
        }

        foreach (var note in report.Notes)
        {
            StartPart();
            text.Write(Wrap(Terminal.Printable(note), ""));
        }
    }

    private static string Line(Field field)
    {
        var value =
            field.Value.Kind == ValueKind.None ? field.Value.Shown : $"{field.Value.Shown} {field.Unit}".TrimEnd();

        // A long name takes the room that a short value leaves.
        var line =
            $"  {field.Label, -39} {value.PadRight(Math.Clamp(Width - 43 - field.Name.Length, 0, 19))} {field.Name}";
        return line.Length <= Width ? line + "\n" : $"  {field.Label, -59} {field.Name}\n{Wrap(value, "    ")}";
    }

    private static void WriteRows(Report report, TextWriter text)
    {
        const int WidestNumber = 11;
        using var rows = report
            .Rows.Select(row => Array.ConvertAll(row, cell => cell.Kind == ValueKind.None ? "-" : cell.Shown))
            .GetEnumerator();
        List<string[]> head =
        [
            [.. report.Columns.Select(Terminal.Printable)],
        ];
        while (head.Count <= RowsThatSetWidths && rows.MoveNext())
        {
            head.Add(rows.Current);
        }

        var least = head.Count > RowsThatSetWidths ? WidestNumber : 0;
        var widths = report
            .Columns.Select((_, column) => Math.Max(least, head.Max(row => row[column].Length)))
            .ToArray();
        void WriteRow(string[] row) =>
            text.Write(string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd() + "\n");
        head.ForEach(WriteRow);
        while (rows.MoveNext())
        {
            WriteRow(rows.Current);
        }
    }

    private static string Wrap(string paragraph, string indent)
    {
        List<string> lines = [];
        foreach (
            var word in paragraph
                .Split(' ')
                .SelectMany(word => word.Chunk(Width - indent.Length).DefaultIfEmpty([]))
                .Select(letters => new string(letters))
        )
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
}
