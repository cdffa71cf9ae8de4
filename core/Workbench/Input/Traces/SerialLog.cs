using System.Text;
using System.Text.RegularExpressions;

namespace MediaMod.Workbench.Input;

/// <summary>
/// Rewrites a microcontroller's serial output as a table, line for line. A serial monitor's timestamp becomes the
/// first column, and the labels of values become the header.
/// </summary>
internal static partial class SerialLog
{
    private const int MaxLineLength = 1000;

    private const string ClockPattern = @"([0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{1,4}[T ])?[0-9]{1,4}:[0-9]{1,2}[0-9:.]*";

    /// <summary>Rewrites lines such as "14:20:07.000 -> 5000,6684" or "[14:20:07] 5000,6684". None for other logs.</summary>
    public static Option<CsvText> Timestamped(string text, string fileName)
    {
        var head = HeadOf(text);
        if (!HoldsForMost(head, line => Timestamp().IsMatch(line)))
        {
            return Option<CsvText>.None;
        }

        string[] printed = [.. head.Select(WithoutTimestamp)];
        var found = Separators.Detect(string.Join('\n', printed), fileName, _ => false, valuesInRow: 1).Separator;
        var separator = HoldsForMost(printed, line => line.Contains(found, StringComparison.Ordinal)) ? found : ' ';
        string Rewrite(string lines) => Rewritten(lines, line => WithTimestampInCell(line, separator));
        return new CsvText(Rewrite(text), fileName, separator) { Rewrite = Rewrite };
    }

    /// <summary>Rewrites lines such as "millis:200,light:6581" or "t = 0.2 s, U = 785 mV". None for other logs.</summary>
    public static Option<CsvText> Labelled(string text, string fileName)
    {
        var head = HeadOf(text);
        var lines = Array.ConvertAll(head, LabelledValues);
        bool IsUsual(string label) => HoldsForMost(lines, values => values.ContainsKey(label));

        // One value may stand before the first label, and has the empty label.
        string[] labels = [.. lines.SelectMany(values => values.Keys).Distinct().Where(IsUsual)];
        if (labels.All(label => label == ""))
        {
            return Option<CsvText>.None;
        }

        string Rewrite(string lines) => Rewritten(lines, line => InColumns(line, labels));
        var table = string.Join('\t', labels) + "\n" + Rewrite(text);
        return new CsvText(table, fileName, '\t') { FirstRowNumber = 0, Rewrite = Rewrite };
    }

    private static string[] HeadOf(string text) =>
        [
            .. TextFile
                .Lines(text)
                .Take(CsvText.HeadRows)
                .Where(line => line.Length <= MaxLineLength && line.Any(char.IsAsciiDigit)),
        ];

    private static bool HoldsForMost<T>(T[] lines, Func<T, bool> test) =>
        2 * lines.Count(test) > Math.Max(2, lines.Length);

    private static string Rewritten(string text, Func<string, string> rewrite)
    {
        var table = new StringBuilder().AppendJoin('\n', TextFile.Lines(text).Select(rewrite));
        return (text.EndsWith('\n') ? table.Append('\n') : table).ToString();
    }

    /// <summary>Keeps an opening quote, since a spreadsheet may have quoted the timestamp with the first value.</summary>
    private static string WithoutTimestamp(string line) => Timestamp().Replace(line, "${quote}");

    private static string WithTimestampInCell(string line, char separator)
    {
        var timestamp = Timestamp().Match(line);
        var printed = WithoutTimestamp(line);

        // With spaces as separators the arrow stays a column, since users count it in their column numbers.
        var delimiter = separator == ' ' ? " -> " : separator.ToString();
        if (CellKinds.StartsWithNumber(printed.TrimStart('"')))
        {
            return timestamp.Success ? timestamp.Groups["clock"].Value + delimiter + printed : line;
        }

        var mayBeHeader = separator == ' ' || printed.Contains(separator, StringComparison.Ordinal);
        return mayBeHeader && printed.Any(char.IsLetter) ? "clock" + delimiter + printed : printed;
    }

    /// <summary>A line with none of the labels stays as it is, in one cell.</summary>
    private static string InColumns(string line, string[] labels)
    {
        var values = LabelledValues(line);
        var isData = labels.Any(label => label != "" && values.ContainsKey(label));
        return isData
            ? string.Join('\t', labels.Select(label => values.GetValueOrDefault(label, "")))
            : CsvText.Escaped(WithoutTimestamp(line));
    }

    /// <summary>Maps labels to values. The map is empty if more than one value stands before the first label.</summary>
    private static Dictionary<string, string> LabelledValues(string line)
    {
        Dictionary<string, string> values = [];
        var pairs = LabelledValue().Matches(line.Length <= MaxLineLength ? line : "");
        var lead = pairs.Count == 0 ? "" : line[..pairs[0].Index].Trim("[]{\"->,;| \t".ToCharArray());
        if (CellKinds.StartsWithNumber(lead))
        {
            if (!CellKinds.IsValue(lead))
            {
                return values;
            }

            values[""] = lead;
        }

        foreach (Match pair in pairs)
        {
            values.TryAdd(pair.Groups["label"].Value, pair.Groups["value"].Value);
        }

        return values;
    }

    [GeneratedRegex(
        $@"^(?<quote>"")?(\[(?<clock>{ClockPattern})\]|(?<clock>{ClockPattern}) ?-?>) *",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Timestamp();

    [GeneratedRegex(
        @"(?<![\w.:-])(?<label>\p{L}[\w/]*( ?[(\[][^)\]\t]{1,9}[)\]]| \p{L}[\w/]*){0,3})""? *[:=]\s*""?"
            + $@"(?<value>{ClockPattern}|(?i:-?(nan|inf|ovf))|[-+]?[0-9]*[.,]?[0-9]+([eE][-+]?[0-9]+)?"
            + $@"( ?({SignalUnits.Pattern}|[muµ]?s|min|%)(?!\w| *[:=]))?)",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex LabelledValue();
}
