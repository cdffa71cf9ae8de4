using System.Text;
using System.Text.RegularExpressions;

namespace MediaMod.Workbench.Input;

/// <summary>Finds the symbols in a result of the command encode.</summary>
internal static partial class Schedule
{
    private const string LevelColumn = "level";

    /// <summary>The symbols of a schedule as CSV or JSON. Any other text stays as it is.</summary>
    public static Either<Seq<Problem>, string> SymbolsIn(string text, string name)
    {
        if (JsonField().Match(text) is { Success: true } field)
        {
            return field.Groups["digits"].Value;
        }

        if (!text.Contains(LevelColumn, StringComparison.OrdinalIgnoreCase))
        {
            return text;
        }

        var csv = Separators.Detect(text, name, IsHeader, valuesInRow: 2);
        return csv.UncheckedHead().FirstOrDefault(IsHeader) is { } header ? LevelsBelow(header, csv) : text;
    }

    private static bool IsHeader(CsvRow row) => row.Cells.Any(ColumnNames.IsTime) && row.Cells.Any(IsLevel);

    private static bool IsLevel(string cell) => ColumnNames.Is(cell.Trim(), LevelColumn);

    /// <summary>Each level stays in the line of its row, so that a message about it names the right place.</summary>
    private static Either<Seq<Problem>, string> LevelsBelow(CsvRow header, CsvText csv)
    {
        var column = Array.FindIndex(header.Cells, IsLevel);
        var levels = new StringBuilder();
        var line = 1;
        foreach (var row in csv.Rows().Where(row => row.Number > header.Number && !row.IsComment))
        {
            var problem = (row as MalformedRow)?.Problem ?? csv.WidthProblem(row, header.Cells.Length);
            if (problem is not null || row[column] == "")
            {
                return (problem ?? new BadInput($"{csv.PlaceOf(row.Number, column, header)}: it is empty")).Alone();
            }

            levels.Append('\n', row.Number - line).Append(row[column]);
            line = row.Number;
        }

        return levels.ToString();
    }

    [GeneratedRegex("""\A\s*\{[^\0]*?"symbols"\s*:\s*"(?<digits>[0-9]*)["]""")]
    private static partial Regex JsonField();
}
