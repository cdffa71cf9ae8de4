namespace MediaMod.Core.Numerics;

/// <summary>
/// A double (<see cref="Scalar"/>), or a SIMD vector of them (<see cref="Lanes"/>). A formula that is generic over this
/// interface serves both one scenario and a sweep. Each operation is exactly rounded, so both get the same bits.
/// A function that is not inlined takes its numbers with <c>in</c>, because the JIT copies a vector argument in pieces,
/// which stalls the processor.
/// </summary>
internal interface IReal<T>
    where T : struct, IReal<T>
{
    static abstract implicit operator T(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T operator -(T x);

    static abstract Mask<T> operator <(T a, T b);

    static abstract Mask<T> operator >(T a, T b);

    static abstract Mask<T> operator <=(T a, T b);

    static abstract Mask<T> operator >=(T a, T b);

    static abstract Mask<T> operator ==(T a, T b);

    static abstract Mask<T> operator !=(T a, T b);

    static abstract T Abs(T x);
    static abstract T Sqrt(T x);
    static abstract T Floor(T x);

    /// <summary>The nearest whole number. A tie goes to the even one.</summary>
    static abstract T Round(T x);

    /// <summary>The smaller number. If either is NaN, it is the second.</summary>
    static abstract T Min(T a, T b);

    /// <summary>The larger number. If either is NaN, it is the second.</summary>
    static abstract T Max(T a, T b);

    static abstract T FusedMultiplyAdd(T a, T b, T addend);

    /// <summary>2 to the power of a whole number from −1022 to 1023.</summary>
    static abstract T PowerOfTwo(T exponent);

    /// <summary>⌊log₂ x⌋ of a positive normal number.</summary>
    static abstract T Exponent(T x);

    /// <summary>Applies a function that has no SIMD form, one lane at a time.</summary>
    static abstract T Map(in T x, Func<double, double> function);

    // Mask<T> gives the remaining operations their readable names.
    static abstract Mask<T> And(Mask<T> a, Mask<T> b);
    static abstract Mask<T> Or(Mask<T> a, Mask<T> b);
    static abstract Mask<T> Not(Mask<T> mask);
    static abstract bool Any(Mask<T> mask);
    static abstract bool All(Mask<T> mask);
    static abstract T Select(Mask<T> mask, T whereTrue, T whereFalse);
}
