namespace MediaMod.Workbench.Input;

/// <summary>The user's choices for reading a log. Whatever is not given is detected from the file.</summary>
internal sealed record TraceOptions
{
    /// <summary>A workbook's sheet, by name or number.</summary>
    public string? Sheet { get; init; }

    public string? TimeColumn { get; init; }

    public string? SignalColumn { get; init; }

    public Unit? TimeUnit { get; init; }

    public double? SamplePeriod { get; init; }

    /// <summary>One run of a log whose clock restarts, counted from 1.</summary>
    public int? Run { get; init; }

    public double Until { get; init; } = double.PositiveInfinity;

    public bool NumbersColumns => int.TryParse(TimeColumn, out _) || int.TryParse(SignalColumn, out _);

    public Either<Seq<Problem>, TraceOptions> Valid() =>
        TimeUnit is not null && SamplePeriod is not null
            ? BadInput.Of("give only one of --time-unit and --sample-period")
            : this;
}
