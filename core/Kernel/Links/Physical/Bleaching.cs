using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Links;

/// <summary>
/// Photobleaching in an endless stream of random symbols. It is slow against a round of a loop, so it only scales the
/// number of molecules. The methods take the scenario, so that a remedy can try other values without solving it again.
/// </summary>
/// <param name="SwitchesPerPass">How often light switches a molecule from A to B in one pass of EX and TX, on average.</param>
internal sealed record Bleaching(double SwitchesPerPass)
{
    /// <summary>A fraction that is too small to count, but keeps every ratio of signals finite.</summary>
    private const double MinSurvival = 1e-100;

    public static Bleaching None { get; } = new(0);

    public static Bleaching Of(SolvedLink link)
    {
        var s = link.Sampled;

        // A saturated loop has no molecule left to switch.
        if (!s.Bleaches || link.Interference.Case is not Interference { Train.Saturation: null } stream)
        {
            return None;
        }

        var amounts = stream.Train.Average.Amounts;
        var switchedOff = link.Signal.Channel.PulseDarkens ? amounts.ByTx : amounts.ByEx;
        var passing = s.FlowVelocity * stream.Sampled.Interval;
        return new(Max(0, switchedOff / passing));
    }

    /// <summary>The fraction of the molecules that one pass destroys.</summary>
    public double LossPerPass(Scenario s) => SwitchesPerPass * s.Transmitter.BleachingProbability;

    /// <summary>The time in which a loop loses half of its molecules, in s. An open duct always gets fresh ones.</summary>
    public double HalfLife(Scenario s) =>
        s.RoundTripTime is { } roundTrip ? HalfLifeInPasses(s) * roundTrip : double.PositiveInfinity;

    /// <summary>The fraction of the molecules that is left at the scenario's age.</summary>
    public double Survival(Scenario s) => Max(MinSurvival, double.Exp2(-s.Age / HalfLife(s)));

    public Condition[] Conditions(Scenario s) =>
        this == None || s.LoopLength is null
            ? []
            : [new("slow_bleaching", HalfLifeInPasses(s), s.Chi, "molecules outlive many rounds of the loop")];

    private double HalfLifeInPasses(Scenario s) => Elementary.Ln2 / LossPerPass(s);
}
