namespace MediaMod.Core.Reception;

/// <summary>One member of a <see cref="LiveEnsemble"/>.</summary>
/// <param name="Equaliser">Its equaliser.</param>
/// <param name="Arrival">When a pulse starts to rise, in intervals from the equaliser's start of its symbol.</param>
/// <param name="Weight">Its part of the averaged posteriors.</param>
internal sealed record LiveHypothesis(LiveEqualiser Equaliser, double Arrival, double Weight = 1)
{
    /// <summary>A hypothesis with less weight than this is not worth its time.</summary>
    private const double MinWeight = 0.05;

    // The drift is slow. Undoing only this fraction of it, and at most this many intervals, makes one bad estimate harmless.
    private const double DriftCorrection = 0.25;
    private const double MaxDelay = 0.03;

    public static LiveHypothesis Of(Hypothesis acquired, IReadOnlyList<int> pilot)
    {
        var equaliser = new LiveEqualiser(acquired.State, pilot);
        return new(equaliser, ArrivalOf(equaliser, acquired.State.Signal));
    }

    /// <summary>Weighs hypotheses that have just been trained. Gives those that still count, the weightiest first.</summary>
    public static LiveHypothesis[] Ranked(LiveHypothesis[] members, int pilotLength)
    {
        if (members.Length == 1)
        {
            return members;
        }

        var rated = Array.ConvertAll(members, member => member.Rated(pilotLength));
        var weights = Ensemble.WeightsOf(
            Array.ConvertAll(rated, hypothesis => hypothesis.PredictionGain),
            Array.ConvertAll(rated, hypothesis => hypothesis.ErrorRate)
        );
        int[] ranking = [.. Enumerable.Range(0, members.Length).OrderByDescending(member => weights[member])];
        var keepsOthers = members[0].Equaliser.Decided < TrainingSchedule.AveragesUntil;
        int[] kept = [ranking[0], .. ranking[1..].Where(member => keepsOthers && weights[member] > MinWeight)];
        var total = kept.Sum(member => weights[member]);
        return Array.ConvertAll(kept, member => members[member] with { Weight = weights[member] / total });
    }

    /// <summary>
    /// The channel model absorbs any offset of the timing, so over many trainings the starts would drift off the pulses. Each
    /// late training therefore moves them a part of the way back to where they were.
    /// </summary>
    public LiveHypothesis Retrained(ConditionedSignal signal, IReadOnlyList<int> pilot)
    {
        var arrival = ArrivalOf(Equaliser, signal);
        if (Equaliser.Decided <= TrainingSchedule.RevisesUntil)
        {
            return this with { Equaliser = Equaliser.Retrain(signal, pilot, delay: 0), Arrival = arrival };
        }

        var delay = Clamp(DriftCorrection * (arrival - Arrival), -MaxDelay, MaxDelay);
        return this with { Equaliser = Equaliser.Retrain(signal, pilot, delay) };
    }

    private static double ArrivalOf(LiveEqualiser equaliser, ConditionedSignal signal)
    {
        var newest = equaliser.From(equaliser.Decided - WindowSchedule.MaxLength);
        var pulse = new PulseEstimate(signal, newest, equaliser.Trained.Structure.Amplitudes);
        return pulse.Arrival * pulse.Period;
    }

    private Hypothesis Rated(int pilotLength) =>
        new(Equaliser.Trained with { Window = Equaliser.NewestWindow() }, pilotLength);
}
