using MediaMod.Core.Numerics;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Photochemistry;

/// <summary>The read-out at RX (Section III-B, Appendices C and D).</summary>
internal static class Fluorescence
{
    private const int MaxSteps = 200;

    /// <summary>
    /// The excited fraction p_A* of Proposition 2. The saturation parameter is absorption rate × lifetime, and the
    /// optical depth is that of all state-A molecules. The paper's Lambert W form cancels and overflows, so this solves
    /// the steady state excited = saturation · (1 − exp(−depth · ground)) / depth for the ground-state fraction.
    /// </summary>
    public static Probability<T> Excited<T>(in T saturation, in T opticalDepth)
        where T : struct, IReal<T>
    {
        var ground = 1 / (1 + saturation);
        var innerFilterLoss = opticalDepth * 0.5 * ground * ground * (saturation * ground);
        var firstOrder = new Probability<T>(saturation * ground - innerFilterLoss, ground + innerFilterLoss);

        var isThin = opticalDepth < Light.FirstOrderDepth;
        return isThin.All ? firstOrder : Probability<T>.Select(isThin, firstOrder, AtDepth(saturation, opticalDepth));
    }

    /// <summary>
    /// The saturation parameter of molecules added to others, whose ground state absorbs part of the light (the inner
    /// filter effect). It gives the difference between two symbols without a subtraction.
    /// </summary>
    public static T SaturationBehind<T>(in Probability<T> othersExcited, in T othersDepth, in T saturation)
        where T : struct, IReal<T> =>
        saturation * Probability<T>.OfAnyEvent(othersDepth * othersExcited.Complement).Complement;

    /// <summary>T_eq,min of Appendix C, in s, given an upper bound on the number of state-A molecules in RX.</summary>
    public static T EquilibriumTime<T>(in T absorptionRate, in T lifetime, in T molecules, in T tolerance)
        where T : struct, IReal<T> =>
        Max(0, Log(molecules * absorptionRate / tolerance)) / (1 / lifetime + absorptionRate);

    /// <summary>The equation is concave in the ground fraction, so Newton's method rises to the root from the thin limit.</summary>
    private static Probability<T> AtDepth<T>(in T saturation, in T opticalDepth)
        where T : struct, IReal<T>
    {
        var ground = 1 / (1 + saturation);
        var isMoving = ground > 0;
        for (var step = 0; step < MaxSteps && isMoving.Any; step++)
        {
            var groundDepth = opticalDepth * ground;
            var residual = 1 - ground - saturation * ground * Elementary.MeanDecay(groundDepth);
            var correction = residual / (1 + saturation * Exp(-groundDepth));
            ground = isMoving.Select(ground + correction, ground);
            isMoving &= correction > 1e-10 * ground;
        }

        return new(saturation * ground * Elementary.MeanDecay(opticalDepth * ground), ground);
    }
}
