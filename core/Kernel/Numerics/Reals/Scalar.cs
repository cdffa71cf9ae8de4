using System.Runtime.CompilerServices;

namespace MediaMod.Core.Numerics;

/// <summary>One double, for the formulas that are generic over <see cref="IReal{T}"/>. It converts both ways.</summary>
internal readonly struct Scalar(double value) : IReal<Scalar>, IEquatable<Scalar>
{
    private readonly double _value = value;

    public static implicit operator Scalar(double value) => new(value);

    public static implicit operator double(Scalar x) => x._value;

    public static Scalar operator +(Scalar a, Scalar b) => new(a._value + b._value);

    public static Scalar operator -(Scalar a, Scalar b) => new(a._value - b._value);

    public static Scalar operator *(Scalar a, Scalar b) => new(a._value * b._value);

    public static Scalar operator /(Scalar a, Scalar b) => new(a._value / b._value);

    public static Scalar operator -(Scalar x) => new(-x._value);

    public static Mask<Scalar> operator <(Scalar a, Scalar b) => MaskOf(a._value < b._value);

    public static Mask<Scalar> operator >(Scalar a, Scalar b) => MaskOf(a._value > b._value);

    public static Mask<Scalar> operator <=(Scalar a, Scalar b) => MaskOf(a._value <= b._value);

    public static Mask<Scalar> operator >=(Scalar a, Scalar b) => MaskOf(a._value >= b._value);

    public static Mask<Scalar> operator ==(Scalar a, Scalar b) => MaskOf(a._value == b._value);

    public static Mask<Scalar> operator !=(Scalar a, Scalar b) => MaskOf(a._value != b._value);

    public static Scalar Abs(Scalar x) => new(Math.Abs(x._value));

    public static Scalar Sqrt(Scalar x) => new(Math.Sqrt(x._value));

    public static Scalar Floor(Scalar x) => new(Math.Floor(x._value));

    public static Scalar Round(Scalar x) => new(Math.Round(x._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar Min(Scalar a, Scalar b) => a._value < b._value ? a : b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar Max(Scalar a, Scalar b) => a._value > b._value ? a : b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar FusedMultiplyAdd(Scalar a, Scalar b, Scalar addend) =>
        new(Math.FusedMultiplyAdd(a._value, b._value, addend._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar PowerOfTwo(Scalar exponent)
    {
        var biased = BitConverter.DoubleToInt64Bits(exponent._value + Real.ExponentInLowBits);
        return new(BitConverter.Int64BitsToDouble(biased << Real.FractionBits));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar Exponent(Scalar x) =>
        new((BitConverter.DoubleToInt64Bits(x._value) >> Real.FractionBits) - Real.ExponentBias);

    public static Scalar Map(in Scalar x, Func<double, double> function) => new(function(x._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Mask<Scalar> And(Mask<Scalar> a, Mask<Scalar> b) => MaskOf(Any(a) & Any(b));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Mask<Scalar> Or(Mask<Scalar> a, Mask<Scalar> b) => MaskOf(Any(a) | Any(b));

    public static Mask<Scalar> Not(Mask<Scalar> mask) => MaskOf(!Any(mask));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Any(Mask<Scalar> mask) => BitConverter.DoubleToInt64Bits(mask.Bits._value) != 0;

    public static bool All(Mask<Scalar> mask) => Any(mask);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar Select(Mask<Scalar> mask, Scalar whereTrue, Scalar whereFalse) =>
        Any(mask) ? whereTrue : whereFalse;

    public bool Equals(Scalar other) => _value.Equals(other._value);

    public override bool Equals(object? obj) => obj is Scalar other && Equals(other);

    public override int GetHashCode() => _value.GetHashCode();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Mask<Scalar> MaskOf(bool holds) => new(new(BitConverter.Int64BitsToDouble(holds ? 1 : 0)));
}
