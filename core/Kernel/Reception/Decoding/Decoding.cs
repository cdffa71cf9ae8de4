using LanguageExt;
using MediaMod.Core.Detection;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;
using static MediaMod.Core.Numerics.NumberText;

namespace MediaMod.Core.Reception;

/// <summary>One symbol of a recording.</summary>
/// <param name="Time">When the symbol's pulse starts to rise at the receiver, in s on the recording's clock.</param>
/// <param name="Decision">The detected level. Within the pilot, it is the given one.</param>
/// <param name="Confidence">The posterior probability that the decision is right, from 0 to 1.</param>
public readonly record struct DecodedSymbol(double Time, int Decision, double Confidence);

/// <summary>The symbols that the <see cref="Receiver"/> has decoded from a recording.</summary>
public sealed class Decoding
{
    /// <param name="frame">What was known about the transmission.</param>
    /// <param name="signal">The signal, not transformed.</param>
    /// <param name="ensemble">The posteriors and the timing of its symbols.</param>
    internal Decoding(Frame frame, ConditionedSignal signal, Ensemble ensemble)
    {
        var pilot = frame.Pilot.Count;
        var estimates = ensemble.Symbols;
        var faults = ClockFaults.Of(signal, estimates, ensemble.MeanPath, pilot);
        var pulse = new PulseEstimate(signal, estimates, ensemble.Leader.Hypothesis.State.Structure.Amplitudes);
        var period = signal.Recording.ToSeconds(pulse.Period) - signal.Recording.ToSeconds(0);

        SoftDecision SoftOf(SymbolEstimate symbol, double slipped) =>
            new SoftDecision(symbol.Posteriors).AfterSlip(slipped);
        SoftDecision[] soft = [.. estimates.Zip(faults.SlipProbabilities(frame.Symbols), SoftOf)];
        DecodedSymbol Decoded(SymbolEstimate symbol, int index)
        {
            var arrival = signal.Recording.ToSeconds(symbol.Start + pulse.Arrival * pulse.Period);
            return new(arrival, symbol.Decision, index < pilot ? 1 : soft[index].ConfidenceIn(symbol.Decision));
        }

        Frame = frame;
        Symbols = [.. estimates.Select(Decoded)];
        LogLikelihoodRatios = [.. soft.SelectMany(symbol => symbol.LogLikelihoodRatios())];
        Slips = faults.Slips;
        LostFrom = faults.LostFrom;
        Pulse = [.. pulse.Points.Select(point => (point.Time * period, signal.ToSignalUnit(point.Signal)))];
        ContradictedInPilot = ensemble.Leader.Check.Contradicted;
        MissingSymbols = estimates.Skip(pilot).Count(symbol => signal.IsMostlyMissing(symbol.Start));
    }

    /// <summary>All symbols, the pilot first.</summary>
    public ImmutableArray<DecodedSymbol> Symbols { get; }

    /// <summary>
    /// ln(P(0) / P(1)) for each bit of each symbol under the Gray code, with a symbol's highest bit first. None exceeds
    /// ±13.8, which is odds of a million, and which the pilot's bits have.
    /// </summary>
    public ImmutableArray<double> LogLikelihoodRatios { get; }

    /// <summary>The mean time from one symbol to the next, in s.</summary>
    public double Interval => (Symbols[^1].Time - Symbols[0].Time) / (Symbols.Length - 1);

    /// <summary>
    /// The index of the symbol at which the symbol clock loses lock, or null if lock holds to the end. From that symbol
    /// on, a confidence is at most 1 / levels, as for a guess.
    /// </summary>
    public int? LostFrom { get; }

    internal Frame Frame { get; }

    /// <summary>The places before any loss of lock at which the clock may have slipped. The confidences allow for them.</summary>
    internal ImmutableArray<Slip> Slips { get; }

    /// <summary>The mean pulse, in s from its arrival and in the recording's unit.</summary>
    internal ImmutableArray<(double Time, double Signal)> Pulse { get; }

    /// <summary>How many of the pilot's symbols the recording contradicts.</summary>
    internal int ContradictedInPilot { get; }

    /// <summary>How many symbols after the pilot lie in a gap or beyond the recording's end.</summary>
    internal int MissingSymbols { get; }

    /// <summary>The expected number of wrong symbols after the pilot, going by the confidences.</summary>
    internal double ExpectedErrors => Symbols.Skip(Frame.Pilot.Count).Sum(symbol => 1 - symbol.Confidence);

    /// <summary>Counts the bit errors after the pilot, under the Gray code. The sent symbols must include the pilot.</summary>
    public Either<Seq<Problem>, ErrorCount> Score(IReadOnlyList<int> sent)
    {
        var pilot = Frame.Pilot.Count;
        int[] decided = [.. Symbols.Skip(pilot).Select(symbol => symbol.Decision)];
        return ProblemsOfSent(Frame, sent).OrElse(() => CountErrors([.. sent.Skip(pilot)], decided, Frame.Levels));
    }

    /// <summary>The bit/s that the soft decisions after the pilot could carry. The sent symbols must suit the frame.</summary>
    internal double InformationRate(IReadOnlyList<int> sent)
    {
        var pilot = Frame.Pilot.Count;
        var ratios = LogLikelihoodRatios.Skip(pilot * Gray.BitsPerSymbol(Frame.Levels));
        return default(MutualInformation).Add(sent.Skip(pilot), Frame.Levels, ratios).Rate(Frame.Levels, Interval);
    }

    /// <summary>Counts the bit errors of this receiver's decisions, which are as many as the sent symbols.</summary>
    internal static ErrorCount CountErrors(IReadOnlyList<int> sent, IReadOnlyList<int> decided, int levels)
    {
        // Errors this close are one burst. It is a rule of thumb, which affects only the confidence interval.
        const int BurstDistance = 3;

        // A slip or a poor channel estimate spoils long stretches, which only batches of the frame show.
        const int Batches = 8;
        return BitErrors.Count(sent, decided, levels, BurstDistance, Batches);
    }

    internal static IEnumerable<InvalidValue> ProblemsOfSent(Frame frame, IReadOnlyList<int> sent)
    {
        var counts = $"{Whole(sent.Count)} symbols, but {Whole(frame.Symbols)} are read";
        return sent.Count == frame.Symbols
            ? frame.SymbolsOutOfRange(sent, "sent sequence").Take(1)
            : [new("sent", $"the sent sequence has {counts}; both count the pilot")];
    }
}
