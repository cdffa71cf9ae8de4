using LanguageExt;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Reception;

/// <summary>A hypothesis over the first symbols of the frame, and its check of the pilot.</summary>
internal sealed record Acquired(Hypothesis Hypothesis, PilotCheck Check);

/// <summary>
/// Finds the frame. The pilot alone may fit several starts, so each good candidate becomes a hypothesis, which the
/// equaliser follows beyond the pilot. The best few that pass the <see cref="PilotCheck"/> remain.
/// </summary>
internal sealed class Acquisition(ConditionedSignal signal, Frame frame, Func<bool> isCancelled)
{
    // How far a candidate's score, and a hypothesis's prediction gain, may lie below the best before it is dropped.
    private const double ScoreMargin = 0.8; // Empirical. Halved, it gives 2.5 times the errors.
    private const double GainMargin = 0.4; // Empirical; varying it changed nothing.

    // The first number of hypotheses is followed until the window has this length, and the second from then on.
    private const int EarlyLength = 90;
    private const int MaxEarlyHypotheses = 10;
    private const int MaxHypotheses = 4; // Three do nearly as well. One alone expects half of its errors.

    /// <summary>This many of the best candidates decide between the signal and its square root.</summary>
    private const int LeadingCandidates = 3;

    private readonly PilotSearch _search = new(signal, frame);
    private readonly AdaptiveEqualiser _equaliser = new(frame);

    /// <summary>Gives at least one hypothesis, the best first, or <see cref="NoSolution"/> if the pilot is not there.</summary>
    public Either<Seq<Problem>, Acquired[]> Run() =>
        _search.Candidates(isCancelled).Bind(KeepGoodCandidates).Map(HypothesesOf).Bind(Follow).Bind(VerifyPilot);

    private Either<Seq<Problem>, List<SyncCandidate>> KeepGoodCandidates(List<SyncCandidate> ranked) =>
        _search.PValue(ranked[0]) > PilotCheck.FalseAlarmRate
            ? NotFound(ranked[0].Start, "is no better than noise would give")
            : ranked.FindAll(candidate => candidate.Score > ranked[0].Score - ScoreMargin);

    /// <summary>
    /// The candidates are followed on a square root of the signal, if that suits the pilot better. A pilot is short, so the
    /// leading ones are then also followed on the signal itself.
    /// </summary>
    private List<Hypothesis> HypothesesOf(List<SyncCandidate> candidates)
    {
        var evenLevels = new ModelStructure(ModelOrder.Initial, Search.Linear(0, 1, frame.Levels));
        List<Hypothesis> On(ConditionedSignal scaled) =>
            candidates.ConvertAll(at => new Hypothesis(
                new(scaled, _search.WindowAt(at), evenLevels, TrackerSettings.Initial),
                frame.Pilot.Count
            ));
        static double MeanGain(List<Hypothesis> hypotheses) =>
            hypotheses.Take(LeadingCandidates).Average(each => each.PredictionGain);

        var linear = On(signal);
        var transformed = SquareRootTransform
            .For(signal.Recording.Despiked)
            .Select(root => On(signal.Transformed(root)));
        var best = transformed.Prepend(linear).MaxBy(MeanGain)!;
        return best == linear ? linear : [.. best, .. linear.Take(LeadingCandidates)];
    }

    /// <summary>Returns the hypotheses that are left at the end of acquisition, best first.</summary>
    private Either<Seq<Problem>, List<Hypothesis>> Follow(List<Hypothesis> hypotheses)
    {
        while (hypotheses[0].Window.Length < _equaliser.Schedule.AcquisitionLength && !isCancelled())
        {
            hypotheses = Prune(hypotheses.ConvertAll(Iterate));
        }

        // The newest symbols have not been fitted yet, which takes one more iteration at the same length.
        return isCancelled() ? Cancelled.Problem : Prune(hypotheses.ConvertAll(Iterate));
    }

    private Either<Seq<Problem>, Acquired[]> VerifyPilot(List<Hypothesis> hypotheses)
    {
        PilotCheck Check(Hypothesis hypothesis) =>
            PilotCheck.Of(frame, _equaliser.DetectWithoutPilot(hypothesis.State), _search.Trials);
        var results = hypotheses.ConvertAll(hypothesis => new Acquired(hypothesis, Check(hypothesis)));
        Acquired[] passed = [.. results.Where(result => result.Check.Passes).Take(MaxHypotheses)];
        var (best, check) = results[0];
        var agreement = $"{NumberText.Whole(check.Agreeing)} of {NumberText.Whole(check.Checked)} symbols";
        return passed.Length > 0 ? passed : NotFound(best.Window.Symbols[0].Start, $"agrees in only {agreement}");
    }

    private Hypothesis Iterate(Hypothesis hypothesis)
    {
        var state = hypothesis.State;
        var aligned = state with { Window = Alignment.Refine(state.Signal, state.Window, state.Structure) };
        return new(
            _equaliser.Iterate(aligned, _equaliser.Schedule.NextLengthInAcquisition(state.Window)),
            frame.Pilot.Count
        );
    }

    /// <summary>Ranks the hypotheses, and drops those that are far behind the best or repeat a better one.</summary>
    private static List<Hypothesis> Prune(List<Hypothesis> hypotheses)
    {
        var ranked = hypotheses.OrderByDescending(hypothesis => hypothesis.PredictionGain).ToArray();
        var close = ranked
            .Skip(1)
            .TakeWhile(hypothesis => hypothesis.PredictionGain > ranked[0].PredictionGain - GainMargin);
        var distinct = close.Prepend(ranked[0]).WithoutDuplicates((better, worse) => better.MakesRedundant(worse));
        return [.. distinct.Take(ranked[0].Window.Length > EarlyLength ? MaxHypotheses : MaxEarlyHypotheses)];
    }

    private Seq<Problem> NotFound(double start, string why) =>
        new NoSolution(
            $"the pilot was not found: its best match, at {NumberText.Rounded(signal.Recording.ToSeconds(start))} s, {why}; "
                + "check the pilot, the interval and the levels, or send a longer pilot"
        ).Alone();
}
