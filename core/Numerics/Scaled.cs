using System.Runtime.CompilerServices;

namespace MediaMod.Core.Numerics;

/// <summary>The number Factor · e^Exponent, which may lie far below the smallest double. Only its last use takes a logarithm.</summary>
/// <param name="Factor">Positive, and of a modest size.</param>
/// <param name="Exponent">−∞ for the number 0.</param>
internal readonly record struct Scaled(double Factor, double Exponent)
{
    public static Scaled Zero => new(1, double.NegativeInfinity);

    public bool IsZero => double.IsNegativeInfinity(Exponent);

    public double Log => Exponent + Math.Log(Factor);

    /// <summary>One minus the number, which must not be near 1.</summary>
    public Scaled Complement => new(1 - Factor * Exp(Exponent), 0);

    public static Scaled operator *(Scaled number, double factor) => new(number.Factor * factor, number.Exponent);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scaled operator +(Scaled a, Scaled b) =>
        a.Exponent >= b.Exponent ? a.PlusSmaller(b) : b.PlusSmaller(a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Scaled PlusSmaller(Scaled other) =>
        other.IsZero ? this : new(Factor + other.Factor * Exp(other.Exponent - Exponent), Exponent);
}
