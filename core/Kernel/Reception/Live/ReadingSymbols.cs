namespace MediaMod.Core.Reception;

/// <summary>Reads raw symbols after their pilot, until the frame or the input ends.</summary>
/// <param name="Ensemble">The equalisers.</param>
/// <param name="Frame">The transmission.</param>
internal sealed record ReadingSymbols(LiveEnsemble Ensemble, Frame Frame) : ReceiverPhase
{
    /// <summary>No clock survives a gap of this many intervals, and a wrong timestamp could make one without end.</summary>
    private const int MaxGap = 1000;

    public override double NeedsFrom => Ensemble.NeedsFrom;

    public override double NeedsUntil => Ensemble.NeedsUntil(StepLength);

    /// <summary>How many symbols have been given out.</summary>
    private int Reported { get; init; }

    private ClockMonitor Clock { get; init; } = new(Checked: Frame.Pilot.Count);

    /// <summary>How many more symbols must be decided before the last one has been seen whole.</summary>
    private long Remaining => (long)Frame.Symbols + WindowSchedule.Overrun - Ensemble.Decided;

    private int StepLength => (int)Min(LiveEnsemble.StepLength, Remaining);

    public override bool IsDoneAt(double end) => Ensemble.TimeOf(Reported) > end;

    public override PhaseStep Step(ReadingBuffer readings)
    {
        var gap = readings.NextFrom(Ensemble.NextStart) - Ensemble.NextStart;
        if (double.IsFinite(gap) && gap > MaxGap * Frame.Interval)
        {
            var lost = new ClockLost(Ensemble.NextStart, $"in a gap of more than {MaxGap} intervals, so reading ends");
            return new(new Finished(), [.. UpTo(Min(Ensemble.Decided, Frame.Symbols)), lost]);
        }

        var ensemble = Ensemble.Advance(readings, StepLength);
        var (clock, warnings) = Clock.Check(ensemble, readings);
        var (next, symbols) = (this with { Ensemble = ensemble, Clock = clock }).Report();
        return new(next, [.. warnings, .. symbols]);
    }

    /// <summary>Gives out the symbols that have become final.</summary>
    public PhaseStep Report() =>
        Remaining <= 0
            ? new(new Finished(), UpTo(Frame.Symbols))
            : new(this with { Reported = Max(Reported, Ensemble.Final) }, UpTo(Ensemble.Final));

    private IEnumerable<SymbolReceived> UpTo(int end) => Ensemble.Between(Reported, end, Clock.Slipped);
}
