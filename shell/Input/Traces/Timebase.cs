using System.Globalization;
using MediaMod.Core.Numerics;

namespace MediaMod.Shell.Input;

/// <summary>How a row gets its time in seconds.</summary>
/// <param name="Description">For the user, such as "'Time' in ms".</param>
/// <param name="TimeOf">From a row's time cell and its index in the data. A bad cell is a <see cref="FormatException"/>.</param>
/// <param name="Warnings">Where the reading is a guess.</param>
internal sealed record Timebase(string Description, Func<string, int, double> TimeOf, params string[] Warnings)
{
    public static Timebase Of(TraceLayout layout, int? timeColumn, TraceOptions options, CellNumbers numbers)
    {
        var labViewPeriod = timeColumn is null ? layout.Setting("Delta_X") : null;
        if (timeColumn is not { } column)
        {
            return Even(options.SamplePeriod ?? numbers.Read(labViewPeriod ?? "", "s", Unit.One));
        }

        var name = layout.Header[column] == "" ? $"column {column + 1}" : TextFile.Quote(layout.Header[column]);
        string[] cells = [.. layout.FirstRows.Select(row => row[column]).Where(CellKinds.IsValue)];
        var firstFrame = FirstFrame(cells);
        if (options.SamplePeriod is { } period)
        {
            return firstFrame is { } first ? Frames(name, numbers, first, start: 0, period) : Even(period);
        }

        if (TraceColumns.IsClock(layout, column))
        {
            var clock = new ClockTimes();
            string[] doubts = cells.All(ClockTimes.IsAmbiguous)
                ? [$"times such as {cells[0]} are read as minutes and seconds"]
                : [];
            return new($"the clock in {name}, counted from the first sample", (cell, _) => clock.Next(cell), doubts);
        }

        if (firstFrame is not null && options.TimeUnit is null && layout.Setting("Increment") is { } increment)
        {
            var start = numbers.Read(layout.Setting("Start") ?? "0", "s", Unit.One);
            return Frames(name, numbers, first: 0, start, numbers.Read(increment, "s", Unit.One));
        }

        return InUnit(layout, column, name, cells, options.TimeUnit, numbers);
    }

    private static Timebase Even(double period) =>
        new($"a sample every {NumberText.Rounded(period)} s", (_, index) => Tidy(index * period));

    /// <summary>Frame numbers, so that a dropped frame leaves its gap.</summary>
    private static Timebase Frames(string name, CellNumbers numbers, double first, double start, double period) =>
        new($"{name}, one every {NumberText.Rounded(period)} s", (cell, _) =>
            Tidy(start + (numbers.Read(cell, "", Unit.One) - first) * period)
        );

    private static Timebase InUnit(
        TraceLayout layout,
        int column,
        string name,
        string[] cells,
        Unit? asked,
        CellNumbers numbers
    )
    {
        var stated = StatedUnit(layout, column, isNeeded: asked is null);
        var inCells = cells.Select(Quantity.UnitIn).FirstOrDefault(unit => unit != "");
        var unit = asked ?? stated ?? Unit.One;
        List<string> warnings = [];
        if (asked is not null && stated is not null && !asked.HasSizeOf(stated))
        {
            warnings.Add($"its time is in {stated.Name}, but is read in {asked.Name}, as --time-unit says");
        }

        var isUnknown = asked is null && stated is null && inCells is null;
        if (isUnknown && (FirstFrame(cells) is not null || ColumnNames.IsCounter(layout.Header[column])))
        {
            warnings.Add(
                $"{name} has no unit and looks like frame numbers, which are taken as seconds; give --sample-period or --time-unit"
            );
        }

        var description = isUnknown ? $"{name}, taken as s" : $"{name} in {inCells ?? unit.Name}";
        return new(description, (cell, _) => numbers.Read(cell, "s", unit), [.. warnings]);
    }

    private static Unit? StatedUnit(TraceLayout layout, int column, bool isNeeded)
    {
        try
        {
            return layout
                .Subheads.Prepend(layout.Header)
                .Select(row => TimeUnits.In(row[column]))
                .FirstOrDefault(unit => unit is not null);
        }
        catch (FormatException failure)
        {
            return isNeeded
                ? throw Refusal.BadInput(
                    $"{layout.Csv.PlaceOf(layout.Header.Number, column, layout.Header)}: {failure.Message}; or give --time-unit"
                )
                : null;
        }
    }

    /// <summary>The first of whole numbers that mostly rise by 1; null if the cells are anything else.</summary>
    private static double? FirstFrame(string[] cells)
    {
        double[] frames =
        [
            .. cells.Select(cell =>
                long.TryParse(cell, CultureInfo.InvariantCulture, out var frame) ? frame : double.NaN
            ),
        ];
        var steps = Enumerable.Zip(frames, frames.Skip(1), (earlier, later) => later - earlier);
        return frames.All(double.IsFinite) && Robust.Median(steps) == 1 ? frames[0] : null;
    }

    /// <summary>Three periods of 0.6 s are 1.8 s, and not the double beside it.</summary>
    private static double Tidy(double time) => Math.Abs(time) is > 1e-9 and < 1e15 ? (double)(decimal)time : time;
}
