using System.Runtime.CompilerServices;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Statistics;

/// <summary>
/// The terms of the saddle-point expansion of binomial and Poisson probabilities (Loader 2000, "Fast and accurate
/// computation of binomial probabilities"), and the ratio of a tail to its first term.
/// </summary>
internal static class SaddlePoint
{
    private const int SeriesFrom = 32;
    private const int MaxTerms = 1000;
    private static readonly double[] SmallStirlingErrors = TabulateStirlingErrors();

    /// <summary>ln n! minus Stirling's formula, for n ≥ 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T StirlingError<T>(T n)
        where T : struct, IReal<T>
    {
        var isSmall = n < SeriesFrom;
        var bySeries = StirlingSeries(n);
        return isSmall.Any ? isSmall.Select(T.Map(n, small => SmallStirlingError(small)), bySeries) : bySeries;
    }

    /// <summary>count ln(count / mean) − deviation, where deviation = count − mean.</summary>
    public static T Deviance<T>(in T count, in T mean, in T deviation)
        where T : struct, IReal<T>
    {
        var isNearMean = Abs(deviation) <= 0.25 * count;
        var nearMean = isNearMean.Any ? -count * Log1PBeyondFirstOrder(-deviation / count) : 0;
        if (isNearMean.All)
        {
            return nearMean;
        }

        var logRatio = Log(count / mean);
        var mayOverflow = !(mean > 1e-280);
        if (mayOverflow.Any)
        {
            logRatio = mayOverflow.Select(Log(count) - Log(mean), logRatio);
        }

        return isNearMean.Select(nearMean, count * logRatio - deviation);
    }

    /// <summary>Whether a tail's series ends within some 450 terms, given the ratio of its first two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Mask<T> SeriesIsShort<T>(T variance, T firstRatio)
        where T : struct, IReal<T> => (variance < 2500) | (firstRatio < 0.9);

    /// <summary>
    /// The ratio of a tail probability to its first term. Term i + 1 is term i times (numerator − i · fall) /
    /// (denominator + i · rise). Four terms share one division. A lane that has converged goes on adding terms, but
    /// they are too small to change its sum.
    /// </summary>
    public static T TailSeries<T>(in T numerator, in T fall, in T denominator, in T rise)
        where T : struct, IReal<T>
    {
        T sum = 1;
        T term = 1;
        for (var terms = 0; terms < MaxTerms && (term > 1e-17 * sum).Any; terms += 4)
        {
            T i = terms;
            var numerator1 = numerator - i * fall;
            var numerator2 = numerator - (i + 1) * fall;
            var numerator3 = numerator - (i + 2) * fall;
            var numerator4 = numerator - (i + 3) * fall;
            var denominator4 = denominator + (i + 3) * rise;
            var denominators3To4 = (denominator + (i + 2) * rise) * denominator4;
            var denominators2To4 = (denominator + (i + 1) * rise) * denominators3To4;
            var scale = numerator1 / ((denominator + i * rise) * denominators2To4);

            var lastThree = numerator2 * (denominators3To4 + numerator3 * (denominator4 + numerator4));
            sum += term * (scale * (denominators2To4 + lastThree));
            term *= scale * (numerator2 * numerator3 * numerator4);
        }

        return sum;
    }

    /// <summary>
    /// ∫ exp(a g(−s) + b g(r s) − slope · s) ds from 0, with g(x) = ln(1 + x) − x. This is the incomplete beta or gamma
    /// integral, shifted to start at its end point. The integrand is smooth and log-concave, so one Gauss rule
    /// suffices.
    /// </summary>
    public static T TailIntegral<T>(in T a, in T b, in T r, in T slope)
        where T : struct, IReal<T>
    {
        const double CutoffExponent = 55;
        var curvature = a + b * r * r;
        var upperLimit = 2 * CutoffExponent / (slope + Sqrt(slope * slope + 2 * CutoffExponent * curvature));
        T sum = 0;
        foreach (var (node, weight) in GaussRule.ThirtyTwo)
        {
            var s = node * upperLimit;
            sum += weight * Exp(a * Elementary.Log1PMinusX(-s) + b * Elementary.Log1PMinusX(r * s) - slope * s);
        }

        return sum * upperLimit;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T StirlingSeries<T>(T n)
        where T : struct, IReal<T>
    {
        var inverse = 1 / n;
        var square = inverse * inverse;
        return inverse * (1.0 / 12 - square * (1.0 / 360 - square * (1.0 / 1260 - square * (1.0 / 1680))));
    }

    /// <summary>It takes any number, because it also sees the lanes that are not selected.</summary>
    private static double SmallStirlingError(double n) => n is >= 1 and < SeriesFrom ? SmallStirlingErrors[(int)n] : 0;

    private static double[] TabulateStirlingErrors()
    {
        var errors = new double[SeriesFrom + 1];
        errors[SeriesFrom] = StirlingSeries<Scalar>(SeriesFrom);
        for (var n = SeriesFrom - 1; n > 0; n--)
        {
            double beyondFirstOrder = Elementary.Log1PMinusX<Scalar>(1.0 / n);
            errors[n] = errors[n + 1] + ((n + 0.5) * beyondFirstOrder + 0.5 / n);
        }

        return errors;
    }
}
