namespace MediaMod.Workbench.Input;

/// <summary>The time in s and the signal of one row.</summary>
internal readonly record struct RowSample(double Time, double Signal, int Row)
{
    public bool IsOverload => Math.Abs(Signal) >= SignalReader.Overload || Math.Abs(Time) >= SignalReader.Overload;
}

/// <summary>Reads the cells of a log's rows. Clocks and units keep state from row to row, so an instance serves one pass.</summary>
internal sealed class SampleCells(TraceLayout layout, TraceColumns columns, Timebase timebase, CellNumbers numbers)
{
    private readonly SignalReader _signals = new(layout, columns, numbers);

    /// <summary>Says which columns are read, and in which units.</summary>
    public string Description
    {
        get
        {
            var unit = _signals.Unit == "" ? "" : $" in {TextFile.Quote(_signals.Unit)}";
            return $"signal: {layout.NameOf(columns.Signal)}{unit}; time: {timebase.Description}";
        }
    }

    /// <summary>Reads a row, given its index among the sampling instants. A failure names its cell.</summary>
    public Parsed<RowSample> Read(CsvRow row, int instant)
    {
        var time = timebase.TimeOf(row, instant);
        if (time.Failure is not null)
        {
            return Located(time.Failure, row, columns.Time ?? 0);
        }

        var signal = _signals.Read(row);
        return signal.Failure is null
            ? new RowSample(time.Value, signal.Value, row.Number)
            : Located(signal.Failure, row, columns.Signal);
    }

    private BadInput Located(Problem failure, CsvRow row, int column) =>
        new($"{layout.Csv.PlaceOf(row.Number, column, layout.Header)}: {TextFile.Quote(row[column])}: {failure}");
}
