using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace MediaMod.Core.Numerics;

/// <summary>Integrals of the standard normal density, accurate far in the tail and over narrow intervals.</summary>
internal static class Gaussian
{
    /// <summary>Beyond this many standard deviations, the density is below the smallest double.</summary>
    public const double Underflow = 39;

    /// <summary>Beyond this x, differences of erfc cancel, and the continued fraction converges quickly.</summary>
    private const double FarTail = 4;

    /// <summary>So many terms of the continued fraction are exact to rounding from <see cref="FarTail"/> on.</summary>
    private const int FractionTerms = 48;

    public static double Density(double x) => Exp(-x * x / 2) * Constants.InvSqrt2Pi;

    public static T Density<T>(in T x)
        where T : struct, IReal<T> => Exp(-x * x * 0.5) * Constants.InvSqrt2Pi;

    /// <summary>ln Q(x), the logarithm of the upper tail. It holds for any x, even where Q(x) underflows.</summary>
    public static double LogTail(double x)
    {
        if (x < 0)
        {
            return Elementary.Log1P(-Tail<Scalar>(-x).Mass);
        }

        if (x < FarTail)
        {
            return Log(NearTailMass(x));
        }

        double fraction = ContinuedFraction<Scalar>(x);
        return -x * x / 2 - Constants.LogSqrt2Pi - Log(x + fraction);
    }

    /// <summary>The logarithm of the probability of an interval with the given centre and width.</summary>
    public static double LogIntervalMass(double centre, double width)
    {
        var distance = Abs(centre);
        var isNarrow = width * (distance + width) < 1;
        if (isNarrow)
        {
            // The density at the centre may underflow, so it is factored out.
            var meanDensity = 0.0;
            foreach (var (node, weight) in GaussRule.Six)
            {
                var offset = (node - 0.5) * width;
                meanDensity += weight * Exp(-offset * (distance + offset / 2));
            }

            return -distance * distance / 2 - Constants.LogSqrt2Pi + Log(width * meanDensity);
        }

        var near = LogTail(distance - width / 2);
        var far = LogTail(distance + width / 2);
        var logRatio = Min(far - near, -width * distance);
        return double.IsNegativeInfinity(near) ? near : near + Elementary.Log1P(-Exp(logRatio));
    }

    /// <summary>The upper tail Q(x) for x ≥ 0, and the integral of Q from x to infinity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (T Mass, T Integral) Tail<T>(T x)
        where T : struct, IReal<T>
    {
        var isZero = x == 0;
        var mass = isZero.Select(0.5, 0);
        var integral = isZero.Select(Constants.InvSqrt2Pi, 0);

        var isNear = (x > 0) & (x < FarTail);
        if (isNear.Any)
        {
            var nearMass = T.Map(x, NearTailMass);
            mass = isNear.Select(nearMass, mass);
            integral = isNear.Select(Density(x) - x * nearMass, integral);
        }

        var isFar = (x >= FarTail) & (x <= Underflow);
        if (isFar.Any)
        {
            var fraction = ContinuedFraction(x);
            var farMass = Density(x) / (x + fraction);
            mass = isFar.Select(farMass, mass);
            integral = isFar.Select(farMass * fraction, integral);
        }

        return (mass, integral);
    }

    private static double NearTailMass(double x) => SpecialFunctions.Erfc(x * Constants.Sqrt1Over2) / 2;

    /// <summary>
    /// 1 / (x + 2 / (x + 3 / …)), from Laplace's fraction (Abramowitz and Stegun 1964, 26.2.14). Numerator and
    /// denominator are kept apart, so that no step divides, and are scaled by 1 / x², so that neither overflows.
    /// </summary>
    private static T ContinuedFraction<T>(in T x)
        where T : struct, IReal<T>
    {
        var inverseSquare = 1 / (x * x);
        T numerator = 0;
        T denominator = 1;
        for (var term = FractionTerms; term > 0; term--)
        {
            var nextDenominator = denominator + inverseSquare * numerator;
            numerator = term * denominator;
            denominator = nextDenominator;
        }

        return numerator / (denominator * x);
    }
}
