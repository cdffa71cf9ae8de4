using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Links;

/// <summary>Finds the best sampling time of the closed form.</summary>
internal static class PaperSampling
{
    /// <summary>The width of an edge of the pulse, in standard deviations of the diffusion.</summary>
    private const double EdgeWidthInSigmas = 6;

    private const int TimesInWindow = 65;
    private const int TimesNearCorner = 13;

    /// <summary>The times, in s, between which the pulse passes RX.</summary>
    public static (double From, double To) Passage(Scenario s) =>
        (Max(0, s.RxGap - EdgeWidth(s)) / s.FlowVelocity, (s.RxEnd + EdgeWidth(s)) / s.FlowVelocity);

    /// <summary>
    /// The report at the sampling time with the lowest BER. Only times at which RX sees fluid from S count, unless the
    /// scenario breaks that condition at every time.
    /// </summary>
    public static PaperReport Best(Scenario s)
    {
        var isAnyTimeAllowed = !Conditions.RxSeesSystem(s);
        double LogBerAt(double time)
        {
            var sampled = s.SampledAt(time);
            var isAllowed = isAnyTimeAllowed || Conditions.RxSeesSystem(sampled);
            return isAllowed ? new PaperReport(sampled).LogBer : double.PositiveInfinity;
        }

        var best = Search.Minimum(LogBerAt, Candidates(s), tolerance: 1e-9);
        var time = LogBerAt(s.ArrivalTime) <= best.Value ? s.ArrivalTime : best.At;
        return new(s.SampledAt(time)) { TimeWasOptimised = true };
    }

    /// <summary>
    /// The times from which the search starts. They are denser near the corners of the impulse response, where an edge
    /// of the pulse meets an edge of RX, because the range of allowed times can be very narrow there.
    /// </summary>
    private static double[] Candidates(Scenario s)
    {
        var (from, to) = Passage(s);
        var edgeTime = EdgeWidth(s) / s.FlowVelocity;
        double[] corners = [s.RxStart / s.FlowVelocity, (s.RxGap + s.RxLength) / s.FlowVelocity];
        var nearCorners = corners.SelectMany(time => Search.Linear(time - edgeTime, time + edgeTime, TimesNearCorner));
        return Search.Merged(Search.Linear(from, to, TimesInWindow).Concat(nearCorners).Where(time => time >= 0));
    }

    private static double EdgeWidth(Scenario s) =>
        EdgeWidthInSigmas * ImpulseResponse.DiffusionLength((s with { RxSamplingTime = SamplingTime.Arrival }).Numbers);
}
