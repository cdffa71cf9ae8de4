using System.Text.RegularExpressions;

namespace MediaMod.Workbench.Input;

/// <summary>Finds the symbols in a result of the command encode.</summary>
internal static partial class Schedule
{
    /// <summary>The symbols of a schedule as CSV or JSON, each in its own line of the text. Any other text stays as it is.</summary>
    public static string SymbolsIn(string text)
    {
        if (JsonField().Match(text) is { Success: true } field)
        {
            return field.Groups["digits"].Value;
        }

        if (CsvHeader().Match(text) is not { Success: true } header)
        {
            return text;
        }

        var separator = header.Groups["separator"].Value;
        var levels = TextFile
            .Lines(text)
            .Skip(1)
            .Select(line => line.Split(separator) is [_, var level, ..] ? level : line);
        return "\n" + string.Join('\n', levels);
    }

    [GeneratedRegex("""\A\s*\{[^\0]*?"symbols"\s*:\s*"(?<digits>[0-9]*)["]""")]
    private static partial Regex JsonField();

    [GeneratedRegex("""\A"?time"?(?<separator>[,;\t]) *"?level\b""", RegexOptions.IgnoreCase)]
    private static partial Regex CsvHeader();
}
