using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MediaMod.Core.Numerics;

#pragma warning disable CS0660, CS0661 // Equality gives a mask. Nothing hashes these numbers.

/// <summary>Eight doubles that are computed together by SIMD instructions.</summary>
internal readonly struct Lanes(Vector512<double> vector) : IReal<Lanes>
{
    public const int Count = 8;

    private readonly Vector512<double> _vector = vector;

    /// <summary>With narrower registers than 256 bits, eight lanes take longer than eight single numbers.</summary>
    public static bool AreFast => Vector256.IsHardwareAccelerated;

    public static implicit operator Lanes(double value) => new(Vector512.Create(value));

    public static Lanes operator +(Lanes a, Lanes b) => new(a._vector + b._vector);

    public static Lanes operator -(Lanes a, Lanes b) => new(a._vector - b._vector);

    public static Lanes operator *(Lanes a, Lanes b) => new(a._vector * b._vector);

    public static Lanes operator /(Lanes a, Lanes b) => new(a._vector / b._vector);

    public static Lanes operator -(Lanes x) => new(-x._vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Mask<Lanes> operator <(Lanes a, Lanes b) => new(new(Vector512.LessThan(a._vector, b._vector)));

    public static Mask<Lanes> operator >(Lanes a, Lanes b) => b < a;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Mask<Lanes> operator <=(Lanes a, Lanes b) =>
        new(new(Vector512.LessThanOrEqual(a._vector, b._vector)));

    public static Mask<Lanes> operator >=(Lanes a, Lanes b) => b <= a;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Mask<Lanes> operator ==(Lanes a, Lanes b) => new(new(Vector512.Equals(a._vector, b._vector)));

    public static Mask<Lanes> operator !=(Lanes a, Lanes b) => Not(a == b);

    /// <summary>Reads the first eight numbers of a span.</summary>
    public static Lanes From(ReadOnlySpan<double> numbers) => new(Vector512.Create(numbers));

    public void CopyTo(Span<double> numbers) => _vector.CopyTo(numbers);

    public static Lanes Abs(Lanes x) => new(Vector512.Abs(x._vector));

    public static Lanes Sqrt(Lanes x) => new(Vector512.Sqrt(x._vector));

    public static Lanes Floor(Lanes x) => new(Vector512.Floor(x._vector));

    public static Lanes Round(Lanes x) => new(Vector512.Round(x._vector));

    public static Lanes Min(Lanes a, Lanes b) => new(Vector512.MinNative(a._vector, b._vector));

    public static Lanes Max(Lanes a, Lanes b) => new(Vector512.MaxNative(a._vector, b._vector));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes FusedMultiplyAdd(Lanes a, Lanes b, Lanes addend) =>
        new(Vector512.FusedMultiplyAdd(a._vector, b._vector, addend._vector));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes PowerOfTwo(Lanes exponent)
    {
        var biased = (exponent._vector + Vector512.Create(Real.ExponentInLowBits)).AsInt64();
        return new((biased << Real.FractionBits).AsDouble());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Exponent(Lanes x)
    {
        var biased = x._vector.AsInt64() >>> Real.FractionBits;
        return new(Vector512.ConvertToDouble(biased) - Vector512.Create<double>(Real.ExponentBias));
    }

    public static Lanes Map(in Lanes x, Func<double, double> function)
    {
        Span<double> numbers = stackalloc double[Count];
        x._vector.CopyTo(numbers);
        foreach (ref var number in numbers)
        {
            number = function(number);
        }

        return From(numbers);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Mask<Lanes> And(Mask<Lanes> a, Mask<Lanes> b) => new(new(a.Bits._vector & b.Bits._vector));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Mask<Lanes> Or(Mask<Lanes> a, Mask<Lanes> b) => new(new(a.Bits._vector | b.Bits._vector));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Mask<Lanes> Not(Mask<Lanes> mask) => new(new(~mask.Bits._vector));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Any(Mask<Lanes> mask) => mask.Bits._vector.ExtractMostSignificantBits() != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool All(Mask<Lanes> mask) => mask.Bits._vector.ExtractMostSignificantBits() == (1 << Count) - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Select(Mask<Lanes> mask, Lanes whereTrue, Lanes whereFalse) =>
        new(Vector512.ConditionalSelect(mask.Bits._vector, whereTrue._vector, whereFalse._vector));
}
