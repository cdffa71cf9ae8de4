using MediaMod.Core.Scenarios;

namespace MediaMod.Shell.Input;

/// <summary>The files of a fit, and the table that lists them with their keys, if they come from one.</summary>
internal sealed record TraceList(string[] Paths, KeyTable? Table)
{
    public string[] Keys => [.. Table?.Keys.Select(key => key.Key) ?? []];

    public string[] Warnings => Table?.Warnings ?? [];

    /// <summary>Files are named relative to the table.</summary>
    public static TraceList Read(string path, double molarMass)
    {
        var table = KeyTable.Read(path, molarMass, listsFiles: true);
        var column = Array.IndexOf(table.TextColumns, KeyTable.FileColumn);
        string PathOf(KeyRow row, int index)
        {
            var name = row.Texts[column].Trim().Replace('\\', Path.DirectorySeparatorChar);
            return name == ""
                ? throw Refusal.BadInput($"{path}: trace {index + 1} has no file")
                : Path.Combine(Path.GetDirectoryName(path) ?? "", name);
        }

        var outOfRange =
            from row in table.Rows
            from cell in Enumerable.Zip(table.Keys, row.Values)
            where !cell.First.Allows(cell.Second)
            select $"{path}, {row.Texts[column]}: {InvalidValue.OutOfRange(cell.First, cell.Second)}";
        var repeated = table
            .Keys.CountBy(key => key.StandsFor ?? key.Key)
            .Where(key => key.Value > 1)
            .Select(key => $"{path}: two columns set {key.Key}");
        string[] problems = [.. repeated, .. outOfRange];
        return problems.Length > 0 ? throw Refusal.BadInput(problems) : new([.. table.Rows.Select(PathOf)], table);
    }

    public Scenario ScenarioOf(int row, Scenario common) => Table?.Apply(common, Table.Rows[row]) ?? common;
}
