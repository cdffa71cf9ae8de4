using System.Runtime.CompilerServices;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Transport;

/// <summary>
/// The paper's channel impulse responses (Section IV-A): the probability that a molecule in plug flow is inside RX at
/// the sampling time.
/// </summary>
internal static class ImpulseResponse
{
    /// <summary>Above this probability the complement is computed directly, since 1 − p loses four digits.</summary>
    private const double NearlyCertain = 0.9999;

    /// <summary>h0 of Proposition 3, for a molecule that started in TX.</summary>
    public static Probability<T> FromTx<T>(ScenarioNumbers<T> s)
        where T : struct, IReal<T> => Arrival(s, 0, s.TxLength);

    /// <summary>h1, for a molecule that started in S outside TX. It is 0 if TX fills S.</summary>
    public static Probability<T> FromRest<T>(ScenarioNumbers<T> s)
        where T : struct, IReal<T> =>
        Probability<T>.Select(
            s.SystemLength == s.TxLength,
            Probability<T>.Never,
            Arrival(s, s.TxLength, s.SystemLength)
        );

    /// <summary>h2, for a molecule that started anywhere in S.</summary>
    public static Probability<T> FromSystem<T>(ScenarioNumbers<T> s)
        where T : struct, IReal<T> => Arrival(s, 0, s.SystemLength);

    /// <summary>The diffusion length √(2 D t), in m. It is kept above 0, so time 0 needs no special case.</summary>
    public static T DiffusionLength<T>(ScenarioNumbers<T> s)
        where T : struct, IReal<T> => Max(Sqrt(2 * s.Diffusion * s.SampleTime), 1e-200);

    /// <summary>The probability that a molecule that starts uniformly between two positions ends in RX.</summary>
    private static Probability<T> Arrival<T>(ScenarioNumbers<T> s, in T from, in T to)
        where T : struct, IReal<T>
    {
        var rxStart = s.RxStartAtPulse;
        var spread = DiffusionLength(s);
        var hit = Probability<T>.Of(Transition(from, to, rxStart, s.RxLength, spread));
        var isNearlyCertain = hit.Value >= NearlyCertain;
        if (!isNearlyCertain.Any)
        {
            return hit;
        }

        // Windows this long on either side of RX catch every miss.
        var missLength = 2 * (to + s.RxLength + 40 * spread);
        var fallsShort = Transition(from, to, rxStart + -missLength, missLength, spread);
        var overshoots = Transition(from, to, rxStart + s.RxLength, missLength, spread);
        var miss = Probability<T>.Of(fallsShort + overshoots);
        return Probability<T>.Select(isNearlyCertain, miss.Not(), hit);
    }

    /// <summary>
    /// The paper's sum of four erf terms, rearranged because they cancel. The overlap of source and target is a
    /// trapezoid in the displacement, so this adds the Gaussian's integrals under its rise, top and fall, which are all
    /// positive.
    /// </summary>
    private static T Transition<T>(in T from, in T to, in DoubleDouble<T> targetStart, in T targetLength, in T spread)
        where T : struct, IReal<T>
    {
        var sourceLength = to - from;
        var targetEnd = targetStart + targetLength;
        var perSpread = 1 / spread;

        var riseStart = Displacement(to, targetStart) * perSpread;
        var startToStart = Displacement(from, targetStart) * perSpread;
        var endToEnd = Displacement(to, targetEnd) * perSpread;
        var fallEnd = Displacement(from, targetEnd) * perSpread;
        var isSourceShorter = sourceLength < targetLength;
        var topStart = isSourceShorter.Select(startToStart, endToEnd);
        var topEnd = isSourceShorter.Select(endToEnd, startToStart);
        var rampLength = Min(sourceLength, targetLength);
        var topLength = Abs(Displacement(targetLength, DoubleDouble<T>.Sum(to, -from)));

        var rise = GaussianRamps<T>.Over(riseStart, topStart, rampLength * perSpread);
        var top = GaussianRamps<T>.Over(topStart, topEnd, topLength * perSpread);
        var fall = GaussianRamps<T>.Over(topEnd, fallEnd, rampLength * perSpread);
        return (rise.Rising + top.Rising + top.Falling + fall.Falling) * (rampLength / sourceLength);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Displacement<T>(T origin, in DoubleDouble<T> edge)
        where T : struct, IReal<T> => (edge + -origin).Value;
}
