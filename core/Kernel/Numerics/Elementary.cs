using System.Runtime.CompilerServices;

namespace MediaMod.Core.Numerics;

/// <summary>
/// Logarithms and exponentials that stay accurate near zero, where those of .NET and MathNet lose digits. The terms of
/// each series are grouped so that the processor can evaluate the groups in parallel.
/// </summary>
internal static class Elementary
{
    public const double Ln2 = 0.6931471805599453;
    public const double Ln10 = 2.302585092994046;

    /// <summary>Below this magnitude of x, a series replaces the formula whose terms cancel.</summary>
    private const double SeriesLimit = 0.25;

    /// <summary>ln(1 + x) for finite x ≥ −1, corrected for the rounding error of 1 + x.</summary>
    public static T Log1P<T>(in T x)
        where T : struct, IReal<T>
    {
        var sum = 1 + x;
        var roundingError = sum - 1 - x;
        return (sum == 0).Select(double.NegativeInfinity, Log(sum) - roundingError / sum);
    }

    /// <summary>ln(1 + x) / x, and 1 at 0.</summary>
    public static T Log1POverX<T>(in T x)
        where T : struct, IReal<T> => (x == 0).Select(1, Log1P(x) / x);

    /// <summary>ln(1 + x) − x.</summary>
    public static T Log1PMinusX<T>(in T x)
        where T : struct, IReal<T>
    {
        var bySeries = Log1PBeyondFirstOrder(x);
        var isLarge = Abs(x) > SeriesLimit;
        return isLarge.Any ? isLarge.Select(Log1P(x) - x, bySeries) : bySeries;
    }

    /// <summary>1 − exp(−x).</summary>
    public static T OneMinusExp<T>(in T x)
        where T : struct, IReal<T>
    {
        var bySeries = x * MeanDecaySeries(x);
        var isLarge = Abs(x) >= SeriesLimit;
        return isLarge.Any ? isLarge.Select(1 - Exp(-x), bySeries) : bySeries;
    }

    /// <summary>(1 − exp(−x)) / x, the mean of exp(−t) over [0, x].</summary>
    public static T MeanDecay<T>(in T x)
        where T : struct, IReal<T>
    {
        var bySeries = MeanDecaySeries(x);
        var isLarge = Abs(x) >= SeriesLimit;
        return isLarge.Any ? isLarge.Select((1 - Exp(-x)) / x, bySeries) : bySeries;
    }

    /// <summary>The log-sum-exp ln(exp(a) + exp(b)), which neither overflows nor underflows.</summary>
    public static T LogSum<T>(in T a, in T b)
        where T : struct, IReal<T>
    {
        var larger = Max(a, b);
        var ratio = Exp(-Abs(a - b));
        return (larger == double.NegativeInfinity).Select(larger, larger + Log1P(ratio));
    }

    /// <summary>ln(1 − p) from ln p, where p is not near 1.</summary>
    public static T LogComplement<T>(in T log)
        where T : struct, IReal<T> => Log1P(-Exp(log));

    /// <summary>ln(1 + excess / basis) for positive arguments, also where the ratio overflows.</summary>
    public static T LogGrowth<T>(in T basis, in T excess)
        where T : struct, IReal<T>
    {
        var ratio = excess / basis;
        var isInRange = ratio < 1e300;
        return isInRange.All ? Log1P(ratio) : isInRange.Select(Log1P(ratio), Log(excess) - Log(basis));
    }

    public static double Log1P(double x) => Log1P<Scalar>(x);

    /// <summary>The solvers need no lanes, so they use the platform's exponential, which is quicker for one number.</summary>
    public static double MeanDecay(double x) =>
        Abs(x) < SeriesLimit ? (double)MeanDecaySeries<Scalar>(x) : (1 - Exp(-x)) / x;

    public static double OneMinusExp(double x) => Abs(x) < SeriesLimit ? x * MeanDecay(x) : 1 - Exp(-x);

    public static double LogSum(double a, double b) => LogSum<Scalar>(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T MeanDecaySeries<T>(T x)
        where T : struct, IReal<T>
    {
        var x2 = x * x;
        var x4 = x2 * x2;
        var secondOrder = 1.0 / 6 - 1.0 / 24 * x;
        var fourthOrder = 1.0 / 120 - 1.0 / 720 * x + x2 * (1.0 / 5040 - 1.0 / 40320 * x);
        var eighthOrder = 1.0 / 362880 - 1.0 / 3628800 * x + x2 * (1.0 / 39916800 - 1.0 / 479001600 * x);
        return 1 - 0.5 * x + (x2 * secondOrder + x4 * fourthOrder + x4 * x4 * eighthOrder);
    }
}
