using MediaMod.Core.Scenarios;
using MediaMod.Core.Studies;

namespace MediaMod.Shell.Input;

/// <summary>A CSV whose header names keys and whose rows are points of a sweep. A column of labels is carried along.</summary>
internal sealed record CasesFile(Axis Axis, string[] LabelColumns, List<string[]> Labels, string[] Warnings)
{
    private const int MaxMegabytes = 16;
    private const int EnoughProblems = 100;

    private static readonly string[] LabelNames =
    [
        "label",
        "name",
        "case",
        "note",
        "notes",
        "comment",
        "comments",
        "remark",
        "remarks",
        "description",
        "id",
    ];

    public static CasesFile Read(string path) => Parse(TextFile.Read(path, MaxMegabytes), path);

    public static CasesFile Parse(Decoded file, string path)
    {
        var table = new CsvTable(
            file.Text,
            path,
            cells => cells.Any(cell => Parameters.Find(CsvTable.NameAndUnit(cell).Name.ToLowerInvariant()) is not null),
            numbersInData: 1
        );
        var problems = new List<string>();
        var labels = table
            .Header.Index()
            .Where(column => LabelNames.Contains(column.Item, StringComparer.OrdinalIgnoreCase))
            .DistinctBy(column => column.Item.ToLowerInvariant())
            .ToArray();
        var keys = new List<(int Column, Parameter Key, Unit Unit)>();
        foreach (var (column, cell) in table.Header.Index().Except(labels))
        {
            Try(table.PlaceOf(table.HeaderRow, column), () =>
            {
                if (cell != "" || table.Rows().Any(row => row.Cells.ElementAtOrDefault(column) is not (null or "")))
                {
                    var (name, unit) = CsvTable.NameAndUnit(cell);
                    var key =
                        cell != ""
                            ? Entry.ParameterOf(name)
                            : throw new FormatException("the column has values but no key above them");
                    keys.Add((column, key, Units.Find(unit, key.Unit)));
                }
            });
        }

        if (keys.Count == 0 && problems.Count == 0)
        {
            problems.Add($"{path}: it needs a header that names keys, such as tx.power,flow.velocity");
        }

        var (values, texts) = (new List<Setting>(), new List<string[]>());
        foreach (
            var (row, cells) in problems.Count > 0 ? [] : table.Rows().TakeWhile(_ => problems.Count < EnoughProblems)
        )
        {
            table.CheckWidth(row, cells, table.Header.Length);
            texts.Add(Array.ConvertAll(labels, label => cells.ElementAtOrDefault(label.Index) ?? ""));
            foreach (var (column, key, unit) in keys)
            {
                Try(table.PlaceOf(row, column), () =>
                    values.Add(
                        cells.ElementAtOrDefault(column) is { Length: > 0 } cell
                            ? Quantity.Read(key, table.Marks.Plain(cell), unit)
                            : throw new FormatException("the cell is empty")
                    )
                );
            }
        }

        return problems.Count > 0 || texts.Count == 0
            ? throw Refusal.BadInput(problems.DefaultIfEmpty($"{path}: there are no rows below the header"))
            : new(
                new([.. keys.Select(key => key.Key.Key)], texts.Count, (row, key) =>
                    values[(int)row * keys.Count + key]
                ),
                [.. labels.Select(label => label.Item.ToLowerInvariant())],
                texts,
                [
                    .. table
                        .RowsAsComments()
                        .Take(5)
                        .Select(row => $"{path}, row {row}: it starts like a comment, and is left out"),
                    .. file.IsGuess && !texts.All(row => row.All(label => System.Text.Ascii.IsValid(label)))
                        ?
                        [
                            $"{path}: it is not Unicode, so its labels are read as Windows-1252; if they look wrong, save it as UTF-8",
                        ]
                        : Array.Empty<string>(),
                ]
            );

        void Try(string place, Action read)
        {
            try
            {
                read();
            }
            catch (FormatException failure)
            {
                problems.Add($"{place}: {failure.Message}");
            }
        }
    }
}
