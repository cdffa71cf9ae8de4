namespace MediaMod.Core.Reception;

/// <summary>Something that a live receiver has found. Later releases may add kinds, so ignore those that you do not know.</summary>
public abstract class ReceiverEvent
{
    private protected ReceiverEvent(double time) => Time = time;

    /// <summary>When the first pulse that it concerns starts to rise at the receiver, in s on the recording's clock.</summary>
    public double Time { get; }
}

/// <summary>One symbol, before any error correction.</summary>
public sealed class SymbolReceived : ReceiverEvent
{
    private SymbolReceived(double time, int decision, double confidence, SoftDecision soft)
        : base(time)
    {
        Decision = decision;
        Confidence = confidence;
        LogLikelihoodRatios = [.. soft.LogLikelihoodRatios()];
    }

    /// <summary>The detected level. Within a pilot, it is the given one.</summary>
    public int Decision { get; }

    /// <summary>The posterior probability that the decision is right, from 0 to 1.</summary>
    public double Confidence { get; }

    /// <summary>ln(P(0) / P(1)) for each of its bits under the Gray code, the highest first. None exceeds ±13.8.</summary>
    public ImmutableArray<double> LogLikelihoodRatios { get; }

    internal static SymbolReceived Known(double time, int symbol, int levels) =>
        new(time, symbol, confidence: 1, SoftDecision.Known(symbol, levels));

    /// <summary>The probability that the clock has slipped lowers the confidence, but changes no decision.</summary>
    internal static SymbolReceived Detected(double time, SoftDecision soft, double slipped)
    {
        var decision = soft.Decision;
        var afterSlip = soft.AfterSlip(slipped);
        return new(time, decision, afterSlip.ConfidenceIn(decision), afterSlip);
    }
}

/// <summary>Something that the user should know, such as a lost frame or a lost clock.</summary>
public class ReceiverWarning : ReceiverEvent
{
    internal ReceiverWarning(double time, string message)
        : base(time) => Message = message;

    /// <summary>One sentence for a person. It does not state the time.</summary>
    public string Message { get; }
}

/// <summary>From this time on, the decisions are guesses.</summary>
internal sealed class ClockLost(double time, string cause) : ReceiverWarning(time, $"the clock is lost {cause}");
