using System.Runtime.CompilerServices;

namespace MediaMod.Core.Numerics;

/// <summary>
/// The result of a comparison: a truth value for each lane. Lanes cannot branch apart, so a formula computes each case
/// that some lane needs, and then selects. The lanes that are not selected may hold anything, even NaN.
/// </summary>
internal readonly struct Mask<T>(T bits)
    where T : struct, IReal<T>
{
    /// <summary>The representation, which only <typeparamref name="T"/> understands.</summary>
    public readonly T Bits = bits;

    /// <summary>Whether at least one lane is true.</summary>
    public bool Any => T.Any(this);

    /// <summary>Whether every lane is true.</summary>
    public bool All => T.All(this);

    public static Mask<T> operator !(Mask<T> mask) => T.Not(mask);

    public static Mask<T> operator &(Mask<T> a, Mask<T> b) => T.And(a, b);

    public static Mask<T> operator |(Mask<T> a, Mask<T> b) => T.Or(a, b);

    /// <summary>The conditional operator, for each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Select(T whereTrue, T whereFalse) => T.Select(this, whereTrue, whereFalse);
}
