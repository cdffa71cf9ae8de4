using System.Globalization;
using MediaMod.Core.Studies;

namespace MediaMod.Shell.Input;

/// <summary>Which column holds the signal, and which the time, if any does.</summary>
internal sealed record TraceColumns(int? Time, int Signal)
{
    private const int MostChoices = 20;

    public static TraceColumns Of(TraceLayout layout, TraceOptions options, bool needsTimes)
    {
        var columns = layout.ValueColumns;
        if (columns.Length < (needsTimes ? 2 : 1))
        {
            throw Refusal.BadInput(
                $"{layout.Csv.Path}: there are too few points: it needs rows with two columns of numbers, time and signal, or one and --sample-period"
            );
        }

        var askedSignal = options.SignalColumn is { } name
            ? Asked(layout, columns, name, "--signal-column")
            : default(int?);
        int[] mayBeTime = [.. columns.Where(column => column != askedSignal)];
        var time = options.TimeColumn is { } timeName
            ? Asked(layout, mayBeTime, timeName, "--time-column")
            : LikeliestTime(layout, mayBeTime, columns.Length, needsTimes);

        int[] mayBeSignal = [.. columns.Where(column => column != time && !IsClock(layout, column))];
        return new(time, askedSignal ?? LikeliestSignal(layout, mayBeSignal));
    }

    public static bool IsClock(TraceLayout layout, int column) =>
        layout.FirstRows.Take(Trace.LeastSamples).Any(row => ClockTimes.IsReading(row[column]));

    /// <summary>A name comes before a column's number.</summary>
    private static int Asked(TraceLayout layout, int[] candidates, string name, string flag)
    {
        var named = Array.FindAll(candidates, column => ColumnNames.Is(layout.Header[column], name));
        var found = named.Length > 0 ? named : Array.FindAll(candidates, column => $"{column + 1}" == name);
        return found is [var only]
            ? only
            : throw Open(layout, candidates, $"no single column of numbers is called {TextFile.Quote(name)}", flag);
    }

    private static int? LikeliestTime(TraceLayout layout, int[] candidates, int valueColumns, bool needsTimes)
    {
        var header = layout.Header;
        if (valueColumns == 1)
        {
            return null;
        }

        // Of a clock and the time since its start, the latter is what was meant for plots.
        var found = Single(
            candidates,
            column => ColumnNames.IsTime(header[column]) && !IsClock(layout, column),
            column => ColumnNames.Is(header[column], "time"),
            column => IsClock(layout, column),
            column => layout.Subheads.Any(row => TimeUnits.IsUnit(row[column].Trim('(', ')', '[', ']'))),
            column => ColumnNames.IsCounter(header[column]) && Rises(layout, column),
            column =>
                valueColumns == 2
                && column == candidates.FirstOrDefault(other => !ColumnNames.IsSignal(header[other]))
                && (needsTimes || Rises(layout, column)),
            column => column == 0 && Rises(layout, column) && (candidates.Length < valueColumns || !needsTimes)
        );
        return found is null && needsTimes
            ? throw Open(layout, candidates, "it is open which column is the time", "--time-column")
            : found;
    }

    private static int LikeliestSignal(TraceLayout layout, int[] candidates)
    {
        var header = layout.Header;
        var found = Single(
            candidates,
            column => ColumnNames.Is(header[column], "signal"),
            column => ColumnNames.IsSignal(header[column]),
            _ => true,
            column => !(ColumnNames.IsCounter(header[column]) && Rises(layout, column))
        );
        return found ?? throw Open(layout, candidates, "it is open which column is the signal", "--signal-column");
    }

    /// <summary>The column of the first test that just one passes.</summary>
    private static int? Single(int[] candidates, params Predicate<int>[] tests) =>
        tests.Select(test => Array.FindAll(candidates, test)).FirstOrDefault(passing => passing.Length == 1)?[0];

    private static bool Rises(TraceLayout layout, int column)
    {
        double[] values =
        [
            .. layout
                .FirstRows.Select(row =>
                    double.TryParse(row[column].Replace(',', '.'), CultureInfo.InvariantCulture, out var value)
                        ? value
                        : double.NaN
                )
                .Where(double.IsFinite),
        ];
        return Enumerable.Zip(values, values.Skip(1)).All(step => step.Second > step.First);
    }

    private static Refusal Open(TraceLayout layout, int[] candidates, string question, string flag)
    {
        var choices = candidates
            .Take(MostChoices)
            .Select(column => layout.Header[column] == "" ? $"{column + 1}" : TextFile.Quote(layout.Header[column]));
        return Refusal.BadInput($"{layout.Csv.Path}: {question}; give {flag} one of {string.Join(", ", choices)}");
    }
}
