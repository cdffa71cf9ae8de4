using LanguageExt;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Studies;

namespace MediaMod.Core.Reception;

/// <summary>
/// The <see cref="Ensemble"/> of a signal that is still arriving: its hypotheses decide the same symbols in step, and their
/// posteriors are averaged. Symbols are counted from the pilot's first. Public times are in s, and others in intervals.
/// </summary>
internal sealed record LiveEnsemble
{
    /// <summary>The symbols that one step decides. With the decision delay, this keeps the latency below 32 symbols.</summary>
    public const int StepLength = 6;

    /// <summary>The model's lags reach back less than this from the start of a symbol.</summary>
    private const double LagIntervals = 6;

    /// <summary>A step looks this far back, to tell spikes from noise.</summary>
    private const double ContextIntervals = 12;

    /// <summary>A step looks this far ahead, since the tracker may delay its symbols.</summary>
    private const double SlackIntervals = 0.5;

    private readonly Frame _frame;

    /// <summary>The first part of the recording, which fixes the units of all later ones.</summary>
    private readonly NormalisedRecording _origin;

    private LiveEnsemble(Frame frame, NormalisedRecording origin, Acquired[] acquired)
    {
        _frame = frame;
        _origin = origin;
        var members = Array.ConvertAll(acquired, each => LiveHypothesis.Of(each.Hypothesis, frame.Pilot));
        Members = LiveHypothesis.Ranked(members, frame.Pilot.Count);
        WasSure = acquired[0].Hypothesis.IsSure;
    }

    /// <summary>Whether the best hypothesis expected next to no errors when it was acquired.</summary>
    public bool WasSure { get; }

    /// <summary>How many symbols have been decided, at least tentatively.</summary>
    public int Decided => Leader.Decided;

    /// <summary>How many symbols are final.</summary>
    public int Final => Decided - LiveEqualiser.DecisionDelay;

    /// <summary>The earliest time that a training may need.</summary>
    public double NeedsFrom => _origin.ToSeconds(WindowStart - ContextIntervals);

    /// <summary>When the next symbol starts.</summary>
    public double NextStart => _origin.ToSeconds(NextStarts.Max());

    /// <summary>The hypotheses, with the weightiest first.</summary>
    private LiveHypothesis[] Members { get; init; }

    private LiveEqualiser Leader => Members[0].Equaliser;

    /// <summary>When the next training's window would start, under the hypothesis that has it earliest.</summary>
    private double WindowStart =>
        Members.Min(member => member.Equaliser[Max(Leader.Offset, Decided - TrainingSchedule.WindowLength)].Start);

    private IEnumerable<double> NextStarts => Members.SelectMany(member => member.Equaliser.NextStarts);

    /// <summary>Finds a frame's pilot in a recording of a number of its first symbols, and decides those.</summary>
    public static Either<Seq<Problem>, LiveEnsemble> Acquire(Trace recording, Frame frame, int symbols) =>
        from start in (frame with { Pilot = [.. frame.Pilot.Take(symbols - 1)], Symbols = symbols }).ValidFor(recording)
        let normalised = new NormalisedRecording(recording, frame.Interval)
        from acquired in new Acquisition(new(normalised), start, isCancelled: () => false).Run()
        select new LiveEnsemble(frame, normalised, acquired);

    /// <summary>The time up to which a step of a number of symbols needs the signal.</summary>
    public double NeedsUntil(int count) => _origin.ToSeconds(EndOfStep(count));

    /// <summary>Decides a number of further symbols, and trains again if that is due.</summary>
    public LiveEnsemble Advance(ReadingBuffer readings, int count)
    {
        var first = NextStarts.Min();
        var end = EndOfStep(count);
        var part = PartOf(readings, first - ContextIntervals, end);
        int[] known = [.. _frame.Pilot.Skip(Decided).Take(count)];
        LiveHypothesis Advanced(LiveHypothesis member)
        {
            var signal = member.Equaliser.Trained.Signal.Continued(part, first - LagIntervals, end);
            return member with { Equaliser = member.Equaliser.Advance(signal, known, count) };
        }

        var advanced = this with { Members = Array.ConvertAll(Members, Advanced) };
        return advanced.Leader.IsDueForTraining ? advanced.Retrained(readings, end) : advanced;
    }

    /// <summary>The averaged decisions from one symbol up to, but not including, another.</summary>
    /// <param name="start">The index of the first.</param>
    /// <param name="end">The index after the last.</param>
    /// <param name="slipped">The probability that the clock has slipped before them.</param>
    public IEnumerable<SymbolReceived> Between(int start, int end, double slipped = 0)
    {
        var weights = Array.ConvertAll(Members, member => member.Weight);
        for (var index = start; index < end; index++)
        {
            var posteriors = Members.Select(member => member.Equaliser[index].Posteriors);
            yield return index < _frame.Pilot.Count
                ? SymbolReceived.Known(TimeOf(index), _frame.Pilot[index], _frame.Levels)
                : SymbolReceived.Detected(
                    TimeOf(index),
                    SoftDecision.Average(posteriors, weights, _frame.Levels),
                    slipped
                );
        }
    }

    /// <summary>When a recent symbol's pulse starts to rise.</summary>
    public double TimeOf(int index) => _origin.ToSeconds(Leader[index].Start + Members[0].Arrival);

    /// <summary>The faults of the clock from one symbol on, judged against a number of symbols before it.</summary>
    public ClockFaults ClockFaultsFrom(int index, int reference, ReadingBuffer readings)
    {
        var symbols = Leader.From(index - reference);
        var begin = symbols[0].Start;
        var end = symbols[^1].Start;
        var signal = Leader.Trained.Signal.Continued(PartOf(readings, begin, end), begin, end);
        return ClockFaults.Of(signal, symbols, meanPath: symbols, reference);
    }

    private double EndOfStep(int count) => NextStarts.Max() + count * Tracker.MaxPeriod + SlackIntervals;

    private NormalisedRecording PartOf(ReadingBuffer readings, double begin, double end) =>
        _origin.Continued(readings.Around(_origin.ToSeconds(begin), _origin.ToSeconds(end)));

    private LiveEnsemble Retrained(ReadingBuffer readings, double end)
    {
        var begin = WindowStart - LagIntervals;
        var part = PartOf(readings, begin, end);
        LiveHypothesis Retrain(LiveHypothesis member) =>
            member.Retrained(member.Equaliser.Trained.Signal.Continued(part, begin, end), _frame.Pilot);

        var members = LiveHypothesis.Ranked(Array.ConvertAll(Members, Retrain), _frame.Pilot.Count);
        return this with { Members = members };
    }
}
