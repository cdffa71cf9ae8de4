using MediaMod.Core.Studies;

namespace MediaMod.Shell.Input;

/// <summary>A CSV of time and signal, as an instrument or a spreadsheet saves it.</summary>
internal sealed record TraceFile(Trace Trace, int SkippedRows)
{
    private const int MaxMegabytes = 100;

    private static readonly string[] TimeNames = ["time", "t", "zeit", "elapsed", "seconds", "timestamp"];
    private static readonly string[] SignalNames =
    [
        "signal",
        "fluorescence",
        "intensity",
        "counts",
        "count",
        "value",
        "y",
    ];
    private static readonly string[] Gaps = ["", "nan", "na", "n/a", "null", "-"];

    public static TraceFile Read(string path, string? timeColumn, string? signalColumn, double until) =>
        Parse(TextFile.Read(path, MaxMegabytes).Text, path, timeColumn, signalColumn, until);

    public static TraceFile Parse(
        string text,
        string path,
        string? timeColumn = null,
        string? signalColumn = null,
        double until = double.PositiveInfinity
    )
    {
        var table = new CsvTable(
            text,
            path,
            cells =>
                cells.Count(cell => cell != "") > 1
                && !cells.Any(DecimalMarks.StartsWithNumber)
                && cells.Any(cell => IsNamed(cell, TimeNames) || cell == timeColumn),
            numbersInData: 2
        );

        // Some instruments put the units in a row of their own.
        var first = table.Rows().Take(1).Select(row => row.Cells).FirstOrDefault([]);
        var unitRow = table.Header.Length > 0 && !first.Any(DecimalMarks.StartsWithNumber) ? first : [];
        var sample = table.Rows().Skip(unitRow.Length > 0 ? 1 : 0).Take(200).ToArray();
        var width =
            table.Header.Length > 0
                ? table.Header.Length
                : sample.Select(row => row.Cells.Length).DefaultIfEmpty(0).Max();
        Array.ForEach(sample, row => table.CheckWidth(row.Number, row.Cells, width));
        int[] numeric =
        [
            .. Enumerable
                .Range(0, width)
                .Where(column =>
                    sample.Any(row => DecimalMarks.StartsWithNumber(row.Cells.ElementAtOrDefault(column) ?? ""))
                ),
        ];
        if (numeric.Length < 2)
        {
            throw Refusal.BadInput(
                $"{path}: there are too few points: it needs rows with two columns of numbers, time and signal"
            );
        }

        var time = Column(
            table,
            numeric,
            "--time-column",
            timeColumn,
            TimeNames,
            numeric.Length == 2
                ? numeric.FirstOrDefault(column => !IsNamed(table.Header.ElementAtOrDefault(column), SignalNames))
                : null
        );
        int[] others = [.. numeric.Where(column => column != time)];
        var signal = Column(
            table,
            others,
            "--signal-column",
            signalColumn,
            SignalNames,
            others.Length == 1 ? others[0] : null
        );
        var unit = TimeUnit(table, time, unitRow.ElementAtOrDefault(time) ?? "");

        var (times, values, rows, skipped, cut) = (new List<double>(), new List<double>(), new List<int>(), 0, false);
        foreach (var (row, cells) in table.Rows().Skip(unitRow.Length > 0 ? 1 : 0).Take(Trace.MaxSamples + 1))
        {
            table.CheckWidth(row, cells, width);
            if (
                Number(table, row, cells, time, "s", unit) is not { } at
                || Number(table, row, cells, signal, "", Unit.One) is not { } value
            )
            {
                skipped++;
            }
            else if (at <= until || !cut)
            {
                // The first sample beyond the end stays for now, so that time that runs back from there is seen.
                cut = at > until;
                times.Add(at);
                values.Add(value);
                rows.Add(row);
            }
        }

        var kept = times.Count - (cut ? 1 : 0);
        var trace = Trace.From(times[..kept], values[..kept], index => $"row {rows[index]}");
        return new(
            trace.IfLeft(problems =>
                throw Refusal.BadInput($"{path}: {problems.Head}{(cut ? " (up to --until)" : "")}")
            ),
            skipped
        );
    }

    private static bool IsNamed(string? cell, string[] names) =>
        cell is not null
        && CsvTable
            .NameAndUnit(cell)
            .Name.Split(' ', '_', ',')
            .Any(word => names.Contains(word, StringComparer.OrdinalIgnoreCase));

    /// <summary>The column that a flag names, or else the only one with a usual name, or else the only one that is left.</summary>
    private static int Column(
        CsvTable table,
        int[] candidates,
        string flag,
        string? asked,
        string[] usual,
        int? otherwise
    )
    {
        int[] Where(Func<string, bool> matches) =>
            Array.FindAll(candidates, column => matches(table.Header.ElementAtOrDefault(column) ?? ""));
        bool Is(string cell, string name) =>
            new[] { cell, CsvTable.NameAndUnit(cell).Name }.Contains(name, StringComparer.OrdinalIgnoreCase);
        var found =
            asked is not null
                ? [.. Where(cell => Is(cell, asked)), .. candidates.Where(column => $"{column + 1}" == asked)]
            : Where(cell => Is(cell, usual[0])) is [_] exact ? exact
            : Where(cell => IsNamed(cell, usual)) is [_] alike ? alike
            : otherwise is { } only ? [only]
            : Array.Empty<int>();
        var choices = string.Join(
            ", ",
            candidates
                .Take(20)
                .Select(column =>
                    table.Header.ElementAtOrDefault(column) is { Length: > 0 } name
                        ? TextFile.Quote(name)
                        : $"{column + 1}"
                )
        );
        return found is [var column]
            ? column
            : throw Refusal.BadInput(
                $"{table.Path}: {(asked is null ? $"it is open which column is the {usual[0]}" : $"no single column of numbers is called {TextFile.Quote(asked)}")}; give {flag} one of {choices}"
            );
    }

    /// <summary>From "Time (ms)", "time_ms", "Time in ms" or a row of units; without any, seconds.</summary>
    private static Unit TimeUnit(CsvTable table, int column, string below)
    {
        var (name, unit) = CsvTable.NameAndUnit(table.Header.ElementAtOrDefault(column) ?? "");
        var stated = unit != "" ? unit : below.Trim('(', ')', '[', ']');
        try
        {
            return Units.Find(stated != "" ? stated : name.Split(' ', '_')[^1], "s");
        }
        catch (FormatException failure)
        {
            return stated == ""
                ? Unit.One
                : throw Refusal.BadInput($"{table.PlaceOf(table.HeaderRow, column)}: {failure.Message}");
        }
    }

    private static double? Number(CsvTable table, int row, string[] cells, int column, string si, Unit unit)
    {
        var cell = cells.ElementAtOrDefault(column) ?? "";
        try
        {
            return
                !DecimalMarks.StartsWithNumber(cell)
                && (Gaps.Contains(cell, StringComparer.OrdinalIgnoreCase) || CsvTable.IsSpreadsheetError(cell))
                ? null
                : Quantity.Read(table.Marks.Plain(cell), si, unit);
        }
        catch (FormatException failure)
        {
            throw Refusal.BadInput($"{table.PlaceOf(row, column)}: {TextFile.Quote(cell)}: {failure.Message}");
        }
    }
}
