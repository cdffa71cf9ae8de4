global using DoubleDouble = MediaMod.Core.Numerics.DoubleDouble<MediaMod.Core.Numerics.Scalar>;
using System.Runtime.CompilerServices;

namespace MediaMod.Core.Numerics;

/// <summary>
/// A number of about 32 digits, held as the sum of two doubles. It lets a mean be subtracted from a count near 1e18.
/// This is double-double arithmetic (Dekker 1971, "A floating-point technique for extending the available precision").
/// </summary>
internal readonly record struct DoubleDouble<T>(T High, T Low)
    where T : struct, IReal<T>
{
    public T Value => High + Low;

    /// <summary>Holds any count exactly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble<T> Of(long count) =>
        (ulong)count < 1UL << 53 ? new(count, 0) : Sum(count & ~0xFFFFL, count & 0xFFFFL);

    /// <summary>The exact sum, by TwoSum (Knuth, The Art of Computer Programming, vol. 2, section 4.2.2).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble<T> Sum(T a, T b)
    {
        var sum = a + b;
        var partOfB = sum - a;
        return new(sum, a - (sum - partOfB) + (b - partOfB));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble<T> Select(Mask<T> mask, DoubleDouble<T> whereTrue, DoubleDouble<T> whereFalse) =>
        new(mask.Select(whereTrue.High, whereFalse.High), mask.Select(whereTrue.Low, whereFalse.Low));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble<T> operator +(DoubleDouble<T> a, DoubleDouble<T> b)
    {
        var sum = Sum(a.High, b.High);
        return new(sum.High, sum.Low + a.Low + b.Low);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble<T> operator +(DoubleDouble<T> a, T b)
    {
        var sum = Sum(a.High, b);
        return new(sum.High, sum.Low + a.Low);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble<T> operator -(DoubleDouble<T> a, DoubleDouble<T> b) =>
        a + new DoubleDouble<T>(-b.High, -b.Low);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble<T> operator *(DoubleDouble<T> a, T b)
    {
        var product = a.High * b;
        return new(product, T.FusedMultiplyAdd(a.High, b, -product) + a.Low * b);
    }
}

/// <summary>Converts a double-double back to the count that it holds.</summary>
internal static class DoubleDoubleCounts
{
    /// <summary>Both parts must be whole numbers.</summary>
    public static long ToCount(this DoubleDouble count) => (long)count.High + (long)count.Low;
}
