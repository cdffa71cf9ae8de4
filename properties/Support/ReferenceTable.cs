using System.Globalization;
using System.Text.Json;

namespace MediaMod.Properties.Support;

/// <summary>Reads the tables in the folder Reference. docs/accuracy.md says how each was made.</summary>
internal static class ReferenceTable
{
    public static JsonElement[] Rows(string name) =>
        JsonSerializer.Deserialize<JsonElement[]>(
            File.ReadAllText(Path.Join(AppContext.BaseDirectory, "Reference", name + ".json"))
        )!;

    public static JsonElement Row(string table, string name) =>
        Rows(table).Single(row => row.GetProperty("name").ToString() == name);

    public static double Number(this JsonElement row, string name) => Number(row.GetProperty(name));

    public static double Number(this JsonElement value) =>
        value.ToString() == "inf"
            ? double.PositiveInfinity
            : double.Parse(value.ToString(), CultureInfo.InvariantCulture);

    public static Scenario Scenario(this JsonElement row) =>
        row.GetProperty("set")
            .EnumerateObject()
            .Aggregate(Core.Scenarios.Scenario.Paper, (scenario, change) =>
                scenario.Having(
                    change.Name,
                    Parameters.Find(change.Name)!.Words.Contains(change.Value.ToString())
                        ? Setting.Of(change.Value.ToString())
                        : change.Value.Number()
                )
            );
}
