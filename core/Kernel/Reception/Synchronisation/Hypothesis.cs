namespace MediaMod.Core.Reception;

/// <summary>One reading of a recording: a start and a period, on the signal as it is or on its square root.</summary>
internal sealed record Hypothesis(EqualiserState State, int PilotLength)
{
    // Two hypotheses are duplicates if less than this fraction of their decisions differ, once there are this many.
    private const double DuplicateFraction = 0.03; // Empirical; varying it changed nothing.
    private const int MinCompared = 20; // Empirical; varying it changed nothing.

    /// <summary>Hypotheses whose timing differs by more than this many intervals sample the pulses differently.</summary>
    private const double SameTiming = 0.15; // Empirical.

    /// <summary>Below this expected symbol error rate, one hypothesis is enough.</summary>
    private const double NegligibleErrorRate = 1e-4;

    public SymbolWindow Window => State.Window;

    /// <summary>See <see cref="Alignment.PredictionGain"/>.</summary>
    public double PredictionGain { get; } =
        Alignment.PredictionGain(State.Signal, State.Window, State.Structure.Amplitudes, PilotLength);

    /// <summary>The expected fraction of wrong decisions. The newest symbols are not seen whole, so they do not count.</summary>
    public double ErrorRate =>
        Window.Symbols.SkipLast(ModelOrder.MaxPulseLength).Average(symbol => 1 - symbol.Confidence);

    /// <summary>Whether the signal is so clean that no other hypothesis could improve on this one.</summary>
    public bool IsSure => ErrorRate < NegligibleErrorRate;

    /// <summary>Whether another hypothesis adds nothing to this one.</summary>
    public bool MakesRedundant(Hypothesis other)
    {
        var compared = Window.Length - PilotLength;
        var differing = Window.Symbols.Where((symbol, i) => symbol.Decision != other.Window.DecisionAt(i)).Count();
        if (compared < MinCompared || differing >= DuplicateFraction * compared)
        {
            return false;
        }

        var middleOfPilot = PilotLength / 2;
        var timingDifference = Abs(Window.Symbols[middleOfPilot].Start - other.Window.Symbols[middleOfPilot].Start);
        var samplesAlike = State.Signal == other.State.Signal && timingDifference < SameTiming;
        return samplesAlike || IsSure;
    }
}
