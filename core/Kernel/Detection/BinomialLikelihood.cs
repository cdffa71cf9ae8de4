using MediaMod.Core.Numerics;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Detection;

/// <summary>The arithmetic of a <see cref="LikelihoodRatio"/> of binomial counts (Proposition 4).</summary>
/// <param name="PerSuccess">What each counted photon adds to the log-likelihood ratio.</param>
/// <param name="PerFailure">What each molecule without a counted photon subtracts from it.</param>
internal readonly record struct BinomialLikelihood<T>(T PerSuccess, T PerFailure)
    where T : struct, IReal<T>
{
    /// <summary>Whether the count says anything about the symbol.</summary>
    public Mask<T> HasThreshold => (PerSuccess > 0) & (PerFailure > 0);

    /// <summary>The caller gives p_r,1 − p_r,0, since a subtraction here would lose its digits.</summary>
    public static BinomialLikelihood<T> Of(in Probability<T> darker, in Probability<T> brighter, in T difference)
    {
        var differ = difference > 0;
        var perSuccess = Elementary.LogGrowth(darker.Value, difference);
        var perFailure = Elementary.LogGrowth(brighter.Complement, difference);
        return new(differ.Select(perSuccess, 0), differ.Select(perFailure, 0));
    }

    /// <summary>ξ = ⌈Θ⌉. Above half the trials, Θ is counted down from the top, which keeps its digits.</summary>
    public DoubleDouble<T> Threshold(in DoubleDouble<T> trials)
    {
        var isInLowerHalf = PerFailure < PerSuccess;
        var fromNearerEnd = trials.Value * (Min(PerSuccess, PerFailure) / (PerFailure + PerSuccess));
        var countedUp = new DoubleDouble<T>(Max(Ceiling(fromNearerEnd), 1), 0);
        var countedDown = trials + -Floor(fromNearerEnd);

        // If the darker symbol gives no photon at all, counting up ends at 1.
        var countsUp = isInLowerHalf | (PerSuccess == double.PositiveInfinity);
        return DoubleDouble<T>.Select(countsUp, countedUp, countedDown);
    }
}
