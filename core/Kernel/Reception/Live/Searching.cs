using LanguageExt;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Studies;

namespace MediaMod.Core.Reception;

/// <summary>A time in s at which a pilot may start, its score, and on how many symbols from there it will be judged.</summary>
internal sealed record PendingCandidate(double Start, double Score, int Symbols);

/// <summary>
/// Runs the <see cref="PilotSearch"/> over a live input, one block of start times after the other. A candidate waits until
/// enough symbols have arrived to acquire it. The scan goes on meanwhile, so a false candidate cannot hide a true one.
/// </summary>
/// <param name="Frame">The interval, the levels and the pilot.</param>
/// <param name="From">The earliest start that has not been scanned, in s.</param>
internal abstract record Searching(Frame Frame, double From) : ReceiverPhase
{
    /// <summary>An attempt gets this many intervals of signal before its candidate, which may be a neighbour of the true start.</summary>
    public const double LeadIntervals = 12;

    private const int BlockIntervals = 32;

    /// <summary>The probability that a block of noise gives a candidate. Each costs an attempt, which has its own checks.</summary>
    private const double FalseAlarmRate = 1e-3;

    public override double NeedsFrom =>
        Candidates.Select(candidate => candidate.Start).Append(From).Min() - LeadIntervals * Frame.Interval;

    public override double NeedsUntil => Candidates.Select(EndOf).Append(EndOfBlock).Min();

    /// <summary>The candidates that have not been tried, in the order of time.</summary>
    protected ImmutableList<PendingCandidate> Candidates { get; init; } = [];

    /// <summary>The number of symbols on which a new candidate is judged.</summary>
    protected abstract int SymbolsToAcquire { get; }

    private int SearchedSymbols => Min(Frame.Pilot.Count, PilotSearch.MaxSymbols);

    private double EndOfBlock => From + BlockIntervals * Frame.Interval + LongestTimeOf(SearchedSymbols);

    public override bool IsDoneAt(double end) => Candidates.IsEmpty && From > end;

    public override PhaseStep Step(ReadingBuffer readings)
    {
        var due = Candidates.Find(candidate => EndOf(candidate) <= EndOfBlock);
        if (due is null)
        {
            return new(Scanned(readings));
        }

        var others = this with { Candidates = Candidates.Remove(due) };
        var excerpt = readings.Between(due.Start - LeadIntervals * Frame.Interval, EndOf(due));
        return excerpt.Bind(recording => others.Attempt(recording, due)).IfLeft(new PhaseStep(others));
    }

    /// <summary>Tries to synchronise on a candidate. A problem means that the pilot is not there.</summary>
    protected abstract Either<Seq<Problem>, PhaseStep> Attempt(Trace recording, PendingCandidate candidate);

    private double LongestTimeOf(int symbols) => symbols * (1 + Frame.ClockTolerance) * Frame.Interval;

    private double EndOf(PendingCandidate candidate) =>
        candidate.Start + LongestTimeOf(candidate.Symbols + WindowSchedule.Overrun);

    private Searching Scanned(ReadingBuffer readings)
    {
        // At an absurd time, a whole block is less than the rounding error, and the scan must still move on.
        var nextBlock = Max(From + BlockIntervals * Frame.Interval, BitIncrement(From));

        // A block without readings is skipped, however long the gap.
        var firstReading = readings.NextFrom(From);
        if (firstReading >= nextBlock)
        {
            return this with { From = firstReading };
        }

        var found = readings.Between(From, EndOfBlock).ToOption().Bind(CandidateIn);
        return this with { From = nextBlock, Candidates = found.Match(WithoutSidelobes, Candidates) };
    }

    private Option<PendingCandidate> CandidateIn(Trace block)
    {
        var recording = new NormalisedRecording(block, Frame.Interval);
        var search = new PilotSearch(new(recording), Frame with { Symbols = SearchedSymbols });
        return from ranked in search.Candidates(isCancelled: () => false).ToOption()
            where search.PValue(ranked[0]) < FalseAlarmRate
            select new PendingCandidate(recording.ToSeconds(ranked[0].Start), ranked[0].Score, SymbolsToAcquire);
    }

    /// <summary>Of candidates whose pilots overlap, only the best can be true.</summary>
    private ImmutableList<PendingCandidate> WithoutSidelobes(PendingCandidate found)
    {
        var overlapping = Candidates.FindAll(other => found.Start - other.Start < SearchedSymbols * Frame.Interval);
        var isBest = overlapping.TrueForAll(other => other.Score < found.Score);
        return isBest ? Candidates.RemoveRange(overlapping).Add(found) : Candidates;
    }
}
