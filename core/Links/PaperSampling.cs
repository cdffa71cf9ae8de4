using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Links;

/// <summary>When the closed form is sampled.</summary>
internal static class PaperSampling
{
    /// <summary>The times between which the pulse passes RX.</summary>
    public static (double From, double To) Passage(Scenario s)
    {
        var spread = Blur(s);
        return (Max(0, s.RxGap - spread) / s.FlowVelocity, (s.RxStart + s.RxLength + spread) / s.FlowVelocity);
    }

    /// <summary>The report at the time of the lowest BER among those where RX sees S, the one condition that depends on time.</summary>
    public static PaperReport Best(Scenario s)
    {
        var (from, to) = Passage(s);
        var anyTimeWillDo = !Conditions.RxSeesSystem(s);
        double Cost(double time) =>
            s.SampledAt(time) is var sampled && (anyTimeWillDo || Conditions.RxSeesSystem(sampled))
                ? new PaperReport(sampled).LogBer
                : double.PositiveInfinity;

        // The curve bends within a few spreads of where two edges meet. The allowed times may be a sliver there, too.
        var spread = Blur(s) / s.FlowVelocity;
        var bends = new[] { s.RxStart, s.RxGap + s.RxLength }
            .Select(distance => distance / s.FlowVelocity)
            .SelectMany(time => Search.Linear(time - spread, time + spread, 13));
        var best = Search.Minimum(
            Cost,
            Search.Merged(Search.Linear(from, to, 65).Concat(bends).Where(time => time >= 0)),
            1e-9
        );
        return new(s.SampledAt(Cost(s.ArrivalTime) <= best.Value ? s.ArrivalTime : best.At));
    }

    private static double Blur(Scenario s) =>
        6 * ImpulseResponse.Spread(s with { RxSamplingTime = SamplingTime.Arrival });
}
