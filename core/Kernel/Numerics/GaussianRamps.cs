using System.Runtime.CompilerServices;

namespace MediaMod.Core.Numerics;

/// <summary>Two integrals of the standard normal density over an interval.</summary>
/// <param name="Rising">The integral weighted by a linear ramp from 0 up to 1.</param>
/// <param name="Falling">The integral weighted by a linear ramp from 1 down to 0.</param>
internal readonly record struct GaussianRamps<T>(T Rising, T Falling)
    where T : struct, IReal<T>
{
    /// <summary>The width is passed separately, because end − start may lose it to rounding.</summary>
    public static GaussianRamps<T> Over(in T start, in T end, in T width)
    {
        var ramps = new GaussianRamps<T>(0, 0);
        var hasMass = (width > 0) & (start <= Gaussian.Underflow) & (end >= -Gaussian.Underflow);
        if (!hasMass.Any)
        {
            return ramps;
        }

        var isNarrow = hasMass & (width * (Abs(start) + width) < 1);
        if (isNarrow.Any)
        {
            ramps = Select(isNarrow, ByQuadrature(start, width), ramps);
        }

        var isWide = hasMass & !isNarrow;
        var crossesZero = isWide & (start < 0) & (end > 0);
        if (crossesZero.Any)
        {
            ramps = Select(crossesZero, AcrossZero(start, end), ramps);
        }

        var isOnOneSide = isWide & !crossesZero;
        return isOnOneSide.Any ? Select(isOnOneSide, OnOneSide(start, end, width), ramps) : ramps;
    }

    private static GaussianRamps<T> AcrossZero(in T start, in T end)
    {
        var left = Over(0, -start, -start);
        var right = Over(0, end, end);
        var peakedAtZero = left.Falling + right.Falling;
        var leftFraction = -start / (end - start);
        var rightFraction = end / (end - start);
        return new(leftFraction * peakedAtZero + right.Rising, rightFraction * peakedAtZero + left.Rising);
    }

    /// <summary>An interval left of zero is mirrored, so that both ends lie in the upper tail.</summary>
    private static GaussianRamps<T> OnOneSide(in T start, in T end, in T width)
    {
        var isRightOfZero = start >= 0;
        var distance = isRightOfZero.Select(start, -end);
        var near = Gaussian.Tail(distance);
        var far = Gaussian.Tail(distance + width);
        var meanTail = (near.Integral - far.Integral) / width;
        var outward = Max(0, meanTail - far.Mass);
        var inward = Max(0, near.Mass - meanTail);
        return new(isRightOfZero.Select(outward, inward), isRightOfZero.Select(inward, outward));
    }

    private static GaussianRamps<T> ByQuadrature(in T start, in T width)
    {
        T rising = 0;
        T falling = 0;
        foreach (var (node, weight) in GaussRule.ThirtyTwo)
        {
            var mass = weight * Gaussian.Density(start + node * width);
            rising += node * mass;
            falling += (1 - node) * mass;
        }

        return new(rising * width, falling * width);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static GaussianRamps<T> Select(Mask<T> mask, GaussianRamps<T> whereTrue, GaussianRamps<T> whereFalse) =>
        new(mask.Select(whereTrue.Rising, whereFalse.Rising), mask.Select(whereTrue.Falling, whereFalse.Falling));
}
