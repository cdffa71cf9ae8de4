using MediaMod.Core.Numerics;
using MediaMod.Core.Statistics;
using static MediaMod.Core.Numerics.Elementary;

namespace MediaMod.Core.Photochemistry;

/// <summary>Switching between the states A and B, by light and spontaneously (Section III-B).</summary>
internal static class Switching
{
    /// <summary>
    /// The switching probability p_s = 1 − C(t) / C(0) of Proposition 1. The dose is quantum yield × absorption rate ×
    /// time. The optical depth is that of the unswitched molecules at the start.
    /// </summary>
    public static Probability<T> ByLight<T>(in T dose, in T opticalDepth)
        where T : struct, IReal<T>
    {
        var thin = Probability<T>.OfAnyEvent(dose);
        var innerFilterLoss = opticalDepth * 0.5 * thin.Value * thin.Complement;
        var firstOrder = new Probability<T>(thin.Value - innerFilterLoss, thin.Complement + innerFilterLoss);

        var isThin = opticalDepth < Light.FirstOrderDepth;
        return isThin.All ? firstOrder : Probability<T>.Select(isThin, firstOrder, AtDepth(dose, opticalDepth, thin));
    }

    /// <summary>The rate of spontaneous switching, k_s = ln 2 / T_1/2, in 1/s.</summary>
    public static T SpontaneousRate<T>(in T halfLife)
        where T : struct, IReal<T> => Ln2 / halfLife;

    /// <summary>p_s,SP: the probability that a state-B molecule switches to A spontaneously within a time.</summary>
    public static Probability<T> Spontaneous<T>(in T halfLife, in T time)
        where T : struct, IReal<T> => Probability<T>.OfAnyEvent(SpontaneousRate(halfLife) * time);

    /// <summary>
    /// The paper's form takes the logarithm of a sum that rounds to 1. These forms of p and 1 − p avoid that, and the
    /// smaller of the two is used.
    /// </summary>
    private static Probability<T> AtDepth<T>(in T dose, in T depth, in Probability<T> thin)
        where T : struct, IReal<T>
    {
        var switched = Probability<T>.Of(Switched(dose, depth, thin));
        var isMinority = switched.Value < 0.5;
        if (isMinority.All)
        {
            return switched;
        }

        var unswitched = Probability<T>.Of(Unswitched(dose, depth, thin));
        return Probability<T>.Select(isMinority, switched, unswitched.Not());
    }

    private static T Switched<T>(in T dose, in T depth, in Probability<T> thin)
        where T : struct, IReal<T>
    {
        var absorbed = OneMinusExp(depth);
        var product = absorbed * thin.Value;
        var forSmallProduct = thin.Value * MeanDecay(depth) * Log1POverX(-product);
        var isSmall = product < 0.5;
        return isSmall.All
            ? forSmallProduct
            : isSmall.Select(forSmallProduct, -LogSum(-depth, Log(absorbed) - dose) / depth);
    }

    private static T Unswitched<T>(in T dose, in T depth, in Probability<T> thin)
        where T : struct, IReal<T>
    {
        var forSmallDepth = thin.Complement * MeanDecay(-depth) * Log1POverX(-thin.Complement * OneMinusExp(-depth));
        var isSmall = depth < 1;
        if (isSmall.All)
        {
            return forSmallDepth;
        }

        var absorbed = OneMinusExp(depth);
        return isSmall.Select(forSmallDepth, LogSum(0, depth - dose + Log(absorbed)) / depth);
    }
}
