using System.Runtime.CompilerServices;

namespace MediaMod.Core.Numerics;

/// <summary>
/// The functions of <see cref="Math"/> for an <see cref="IReal{T}"/>. The exponential and the logarithm are our own,
/// because those of .NET round a vector differently from a double. Both are within one ulp of .NET's.
/// </summary>
internal static class Real
{
    // The layout of an IEEE 754 double.
    public const int FractionBits = 52;
    public const int ExponentBias = 1023;

    /// <summary>Added to a whole number, this leaves the number's biased form in the low bits of the sum.</summary>
    public const double ExponentInLowBits = (1L << FractionBits) + ExponentBias;

    /// <summary>ln 2 in two parts. The first has 32 bits, so its product with an exponent is exact (Cody and Waite 1980).</summary>
    private const double Ln2High = 0.6931471803691238;
    private const double Ln2Low = 1.9082149292705877e-10;

    private const double Log2OfE = 1.4426950408889634;
    private const double SqrtOfTwo = 1.4142135623730951;

    /// <summary>Beyond this magnitude of x, exp(x) is 0 or infinite.</summary>
    private const double ExpLimit = 750;

    public static T Abs<T>(T x)
        where T : struct, IReal<T> => T.Abs(x);

    public static T Sqrt<T>(T x)
        where T : struct, IReal<T> => T.Sqrt(x);

    public static T Floor<T>(T x)
        where T : struct, IReal<T> => T.Floor(x);

    public static T Ceiling<T>(T x)
        where T : struct, IReal<T> => -T.Floor(-x);

    public static T Min<T>(T a, T b)
        where T : struct, IReal<T> => T.Min(a, b);

    public static T Max<T>(T a, T b)
        where T : struct, IReal<T> => T.Max(a, b);

    /// <summary>exp(x) = 2^k exp(r), with Taylor's series for the remainder r, which is at most ln 2 / 2.</summary>
    public static T Exp<T>(in T x)
        where T : struct, IReal<T>
    {
        var bounded = Min(ExpLimit, Max(-ExpLimit, x));
        var k = T.Round(bounded * Log2OfE);
        var r = bounded - k * Ln2High - k * Ln2Low;

        var r2 = r * r;
        var r4 = r2 * r2;
        var secondOrder = 1.0 / 2 + 1.0 / 6 * r + r2 * (1.0 / 24 + 1.0 / 120 * r);
        var sixthOrder = 1.0 / 720 + 1.0 / 5040 * r + r2 * (1.0 / 40320 + 1.0 / 362880 * r);
        var tenthOrder = 1.0 / 3628800 + 1.0 / 39916800 * r + r2 * (1.0 / 479001600 + 1.0 / 6227020800 * r);
        var expOfRemainder = 1 + (r + r2 * (secondOrder + r4 * (sixthOrder + r4 * tenthOrder)));

        // 2^k itself may be out of range where the result is not.
        var halfOfK = Floor(k * 0.5);
        return expOfRemainder * T.PowerOfTwo(halfOfK) * T.PowerOfTwo(k - halfOfK);
    }

    /// <summary>ln x = k ln 2 + ln(1 + f), where 1 + f lies between 1 / √2 and √2.</summary>
    public static T Log<T>(in T x)
        where T : struct, IReal<T>
    {
        var k = T.Exponent(x * SqrtOfTwo);
        var f = x * T.PowerOfTwo(-k) - 1;
        var log = k * Ln2High + (f + (Log1PBeyondFirstOrder(f) + k * Ln2Low));

        var isOrdinary = (x > 1e-300) & (x < 1e300);
        return isOrdinary.All ? log : isOrdinary.Select(log, T.Map(x, Math.Log));
    }

    /// <summary>ln(1 + x) − x for x from −0.3 to 0.42, by the series of ln(1 + x) = 2 artanh(x / (2 + x)).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Log1PBeyondFirstOrder<T>(T x)
        where T : struct, IReal<T>
    {
        var v = x / (2 + x);
        var v2 = v * v;
        var v4 = v2 * v2;
        var v8 = v4 * v4;
        var firstTerms = 1.0 / 3 + 1.0 / 5 * v2 + v4 * (1.0 / 7 + 1.0 / 9 * v2);
        var middleTerms = 1.0 / 11 + 1.0 / 13 * v2 + v4 * (1.0 / 15 + 1.0 / 17 * v2);
        var lastTerms = 1.0 / 19 + 1.0 / 21 * v2;
        var series = firstTerms + v8 * (middleTerms + v8 * lastTerms);
        return v * (2 * v2 * series - x);
    }
}
