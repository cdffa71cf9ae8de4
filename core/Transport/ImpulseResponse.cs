using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Transport;

/// <summary>The probability that a molecule in plug flow is inside RX at the sampling time (Section IV-A).</summary>
internal static class ImpulseResponse
{
    /// <summary>h0 of Proposition 3: for a molecule that started in TX.</summary>
    public static Probability FromTx(Scenario s) => Arrival(s, 0, s.TxLength);

    /// <summary>h1: for one that started in S outside TX. It is 0 where TX fills S.</summary>
    public static Probability FromRest(Scenario s) =>
        s.SystemLength == s.TxLength ? Probability.Never : Arrival(s, s.TxLength, s.SystemLength);

    /// <summary>h2: for one that started anywhere in S.</summary>
    public static Probability FromSystem(Scenario s) => Arrival(s, 0, s.SystemLength);

    /// <summary>√(2 D t). The floor stands in for 0, so that time 0 needs no case of its own.</summary>
    public static double Spread(Scenario s) => Max(Sqrt(2 * s.Diffusion * s.SampleTime), 1e-200);

    /// <summary>From anywhere between two places to RX, by a Gaussian step in the frame of the flow.</summary>
    private static Probability Arrival(Scenario s, double from, double to)
    {
        var (rxStart, spread) = (s.RxStartAtPulse, Spread(s));
        var hit = Share(from, to, rxStart, s.RxLength, spread);
        if (hit < 0.9999)
        {
            return Probability.Of(hit);
        }

        var far = 2 * (to + s.RxLength + 40 * spread);
        return Probability
            .Of(Share(from, to, rxStart + -far, far, spread) + Share(from, to, rxStart + s.RxLength, far, spread))
            .Not();
    }

    /// <summary>
    /// The paper's four erf terms cancel. The overlap of the two windows is a trapezoid in the step, so this sums the
    /// Gaussian's mass under its rise, its top and its fall, which are all positive.
    /// </summary>
    private static double Share(double from, double to, DoubleDouble targetStart, double target, double spread)
    {
        var (source, targetEnd, perSpread) = (to - from, targetStart + target, 1 / spread);
        double Step(DoubleDouble edge, double origin) => (edge + -origin).Value * perSpread;
        var (startToStart, endToEnd, ramp) = (Step(targetStart, from), Step(targetEnd, to), Min(source, target));
        var (topStart, topEnd) = source < target ? (startToStart, endToEnd) : (endToEnd, startToStart);
        var rise = Gaussian.Ramps(Step(targetStart, to), topStart, ramp * perSpread);
        var top = Gaussian.Ramps(topStart, topEnd, Abs((DoubleDouble.Sum(to, -from) + -target).Value) * perSpread);
        var fall = Gaussian.Ramps(topEnd, Step(targetEnd, from), ramp * perSpread);
        return (rise.Rising + top.Rising + top.Falling + fall.Falling) * (ramp / source);
    }
}
