using System.Numerics;

namespace MediaMod.Workbench.Output;

/// <summary>
/// The decimal Digits × 10^Exponent that has the fewest digits among those that read back as a double. The method is
/// that of Giulietti (2020, "The Schubfach way to render doubles"). The digits may end in zeros.
/// </summary>
internal readonly record struct ShortestDecimal(ulong Digits, int Exponent)
{
    private const int LowestExponent = -324;
    private const int HighestExponent = 292;

    private const double Log10Of2 = 0.3010299956639812;
    private const double Log10OfThreeQuarters = -0.12493873660829995;

    private static readonly Scale[] Scales =
    [
        .. Enumerable.Range(LowestExponent, HighestExponent - LowestExponent + 1).Select(Scale.Of),
    ];

    /// <summary>The number must be positive and finite.</summary>
    public static ShortestDecimal Of(double number)
    {
        var bits = BitConverter.DoubleToUInt64Bits(number);
        var biasedExponent = (int)(bits >> Real.FractionBits);
        var fraction = bits & ((1UL << Real.FractionBits) - 1);
        var significand = biasedExponent == 0 ? fraction : fraction | (1UL << Real.FractionBits);
        var binaryExponent = Math.Max(1, biasedExponent) - Real.ExponentBias - Real.FractionBits;

        // At this exponent, the interval that reads back as the number holds a whole number, but at most one multiple of ten.
        var hasCloserNeighbourBelow = fraction == 0 && biasedExponent > 1;
        var log10OfInterval = binaryExponent * Log10Of2 + (hasCloserNeighbourBelow ? Log10OfThreeQuarters : 0);
        var exponent = (int)Math.Floor(log10OfInterval);

        // These are in quarters of the last digit. A tie reads back as the double with the even significand.
        var scale = Scales[exponent - LowestExponent];
        var excludesEnds = significand % 2;
        var exact = scale.Apply(4 * significand, binaryExponent);
        var lowest = scale.Apply(4 * significand - (hasCloserNeighbourBelow ? 1UL : 2), binaryExponent) + excludesEnds;
        var highest = scale.Apply(4 * significand + 2, binaryExponent) - excludesEnds;
        return new(Choose(exact, lowest, highest), exponent);
    }

    /// <summary>A multiple of ten if the interval holds one, and else its whole number that is nearest to the exact value.</summary>
    private static ulong Choose(ulong exact, ulong lowest, ulong highest)
    {
        var below = exact / 4;
        var tenBelow = below / 10 * 10;
        if (4 * tenBelow >= lowest)
        {
            return tenBelow;
        }

        if (4 * (tenBelow + 10) <= highest)
        {
            return tenBelow + 10;
        }

        var midpoint = 4 * below + 2;
        var isNearerAbove = exact > midpoint || (exact == midpoint && below % 2 == 1);
        var isBelowInside = 4 * below >= lowest;
        var isAboveInside = 4 * (below + 1) <= highest;
        return !isBelowInside || (isAboveInside && isNearerAbove) ? below + 1 : below;
    }

    /// <summary>The reciprocal of a power of ten, rounded up to 128 bits: (High, Low) × 2^(Magnitude − 128).</summary>
    private readonly record struct Scale(ulong High, ulong Low, int Magnitude)
    {
        private const int Bits = 128;

        public static Scale Of(int exponent)
        {
            var power = BigInteger.Pow(10, Math.Abs(exponent));
            var (numerator, denominator) = exponent > 0 ? (BigInteger.One, power) : (power, BigInteger.One);
            var magnitude = (int)(exponent > 0 ? 1 - power.GetBitLength() : power.GetBitLength());
            numerator <<= Math.Max(0, Bits - magnitude);
            denominator <<= Math.Max(0, magnitude - Bits);
            var roundedUp = (numerator + denominator - 1) / denominator;
            return new((ulong)(roundedUp >> 64), (ulong)(roundedUp & ulong.MaxValue), magnitude);
        }

        /// <summary>The scaled value of whole × 2^exponent. It is rounded to odd, which keeps every later comparison exact.</summary>
        public ulong Apply(ulong whole, int binaryExponent)
        {
            var aligned = whole << (binaryExponent + Magnitude);
            var product = Math.BigMul(High, aligned) + (Math.BigMul(Low, aligned) >> 64);
            var isInexact = (ulong)product > 1;
            return (ulong)(product >> 64) | (isInexact ? 1UL : 0);
        }
    }
}
