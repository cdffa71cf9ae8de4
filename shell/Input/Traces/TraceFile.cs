using MediaMod.Core.Numerics;
using MediaMod.Core.Studies;

namespace MediaMod.Shell.Input;

/// <summary>A file of time and signal, as an instrument or a spreadsheet saves it.</summary>
/// <param name="Path">Where it lies.</param>
/// <param name="Trace">Its samples.</param>
/// <param name="Notes">How it was read.</param>
/// <param name="Warnings">What was left out or guessed.</param>
internal sealed record TraceFile(string Path, Trace Trace, string[] Notes, string[] Warnings)
{
    private const int MaxMegabytes = 100;

    private const int SamplesOfLargeFile = 100_000;

    public static TraceFile Read(string path, TraceOptions options)
    {
        // In a function of its own, so that nothing here still holds the text.
        TraceFile ReadAndParse()
        {
            var table = TableFile.Read(path, MaxMegabytes, SheetChoiceOf(options));
            return Parse(table.Contents.Text, table.Name, options);
        }

        var file = ReadAndParse();
        if (file.Trace.Times.Length > SamplesOfLargeFile)
        {
            // The text is several times the size of its samples. Its memory goes back before the real work starts.
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }

        return file;
    }

    public static TraceFile Parse(string text, string path, TraceOptions options)
    {
        var needsTimes = options.SamplePeriod is null;
        var layout = TraceLayout.Of(text, path, needsTimes);
        if (
            needsTimes
            && layout.Setting("Delta_X") is not null
            && !layout.FirstRows.Skip(Trace.LeastSamples / 2).Any(row => CellKinds.IsValue(row[0]))
        )
        {
            // LabVIEW may leave its column of times empty.
            needsTimes = false;
            layout = TraceLayout.Of(text, path, needsTimes);
        }

        var columns = TraceColumns.Of(layout, options, needsTimes);
        var cells = layout.FirstRows.SelectMany(row => layout.ValueColumns.Select(column => row[column]));
        var numbers = new CellNumbers(
            new DecimalMarks(layout.Csv.Separator, cells.Where(cell => !ClockTimes.IsReading(cell)))
        );
        var timebase = TimebaseOf(layout, columns, options, numbers);
        var samples = SampleReader.Read(layout, columns, timebase, numbers, options.Until);

        var trace = samples.ToTrace();
        var signalName =
            layout.Header[columns.Signal] == ""
                ? $"column {columns.Signal + 1}"
                : TextFile.Quote(layout.Header[columns.Signal]);
        var taken =
            $"{trace.Times.Length} samples over {NumberText.Rounded(trace.Span)} s; signal: {signalName}; time: {timebase.Description}";
        return new(path, trace, [taken, .. samples.Notes], [.. timebase.Warnings, .. samples.Warnings]);
    }

    public void TellHowItWasRead(Terminal terminal)
    {
        Array.ForEach(Notes, note => terminal.Note($"{Path}: {note}"));
        Array.ForEach(Warnings, warning => terminal.Warn($"{Path}: {warning}"));
    }

    private static SheetChoice SheetChoiceOf(TraceOptions options)
    {
        bool HoldsTrace(TableFile sheet)
        {
            var layout = TraceLayout.Of(sheet.Contents.Text, sheet.Name, needsTimes: options.SamplePeriod is null);
            return layout.FirstRows.Length >= Trace.LeastSamples;
        }

        return new(options.Sheet, HoldsTrace, Wanted: "a trace", Remedy: "choose one with --sheet");
    }

    private static Timebase TimebaseOf(
        TraceLayout layout,
        TraceColumns columns,
        TraceOptions options,
        CellNumbers numbers
    )
    {
        try
        {
            return Timebase.Of(layout, columns.Time, options, numbers);
        }
        catch (FormatException failure)
        {
            throw Refusal.BadInput(
                $"{layout.Csv.Path}: its sample period cannot be read: {failure.Message}; give --sample-period"
            );
        }
    }
}
