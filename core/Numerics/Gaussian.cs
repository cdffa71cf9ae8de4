using MathNet.Numerics;

namespace MediaMod.Core.Numerics;

/// <summary>Integrals of the standard normal density that stay accurate far in the tail and over narrow windows.</summary>
internal static class Gaussian
{
    private const double Underflow = 39;

    public static double Density(double x) => Exp(-x * x / 2) * Constants.InvSqrt2Pi;

    /// <summary>
    /// The mass between two points, split by a ramp that rises from 0 at <paramref name="start"/> to 1 at
    /// <paramref name="end"/> and by its mirror image. The width comes apart from the ends, whose difference may round it away.
    /// </summary>
    public static (double Rising, double Falling) Ramps(double start, double end, double width)
    {
        if (width == 0 || start > Underflow || end < -Underflow)
        {
            return (0, 0);
        }

        if (width * (Abs(start) + width) < 1)
        {
            return ByQuadrature(start, width);
        }

        if (start >= 0)
        {
            return RightOfZero(start, width);
        }

        if (end <= 0)
        {
            var mirrored = RightOfZero(-end, width);
            return (mirrored.Falling, mirrored.Rising);
        }

        var (left, right) = (Ramps(0, -start, -start), Ramps(0, end, end));
        var (leftShare, rightShare) = (-start / (end - start), end / (end - start));
        return (
            leftShare * (left.Falling + right.Falling) + right.Rising,
            rightShare * (left.Falling + right.Falling) + left.Rising
        );
    }

    private static (double Rising, double Falling) RightOfZero(double start, double width)
    {
        var (near, far) = (Tail(start), Tail(start + width));
        var meanTail = (near.Integral - far.Integral) / width;
        return (Max(0, meanTail - far.Mass), Max(0, near.Mass - meanTail));
    }

    private static (double Rising, double Falling) ByQuadrature(double start, double width)
    {
        var (rising, falling) = (0.0, 0.0);
        foreach (var (node, weight) in GaussRule.ThirtyTwo)
        {
            var mass = weight * Density(start + node * width);
            rising += node * mass;
            falling += (1 - node) * mass;
        }

        return (rising * width, falling * width);
    }

    /// <summary>The mass beyond x ≥ 0, and the integral of that mass from x to infinity.</summary>
    private static (double Mass, double Integral) Tail(double x)
    {
        if (x == 0)
        {
            return (0.5, Constants.InvSqrt2Pi);
        }

        if (x > Underflow)
        {
            return (0, 0);
        }

        if (x < 4)
        {
            var mass = SpecialFunctions.Erfc(x * Constants.Sqrt1Over2) / 2;
            return (mass, Density(x) - x * mass);
        }

        // That difference cancels further out. Laplace's continued fraction gives it as a product.
        var fraction = 0.0;
        for (var term = 8 + (int)(160 / x); term > 0; term--)
        {
            fraction = term / (x + fraction);
        }

        var farMass = Density(x) / (x + fraction);
        return (farMass, farMass * fraction);
    }
}
