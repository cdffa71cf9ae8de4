using System.Runtime.CompilerServices;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Statistics;

/// <summary>The arithmetic of a <see cref="Probability"/>, which documents it, for one number or for SIMD lanes.</summary>
internal readonly struct Probability<T>
    where T : struct, IReal<T>
{
    public readonly T Value;
    public readonly T Complement;

    /// <summary>Clamps both parts, because a sum of probabilities may round to just above 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Probability(T value, T complement)
    {
        Value = Min(1, value);
        Complement = Min(1, complement);
    }

    public static Probability<T> Never => new(0, 1);

    public static Probability<T> Always => new(1, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Probability<T> Of(T value) => new(value, 1 - value);

    /// <summary>1 − exp(−expected): the probability of at least one event of a Poisson process.</summary>
    public static Probability<T> OfAnyEvent(in T expected)
    {
        var isUnlikely = expected < 0.25;
        if (isUnlikely.All)
        {
            return Of(Elementary.OneMinusExp(expected));
        }

        var likely = Of(Exp(-expected)).Not();
        return isUnlikely.Any ? Select(isUnlikely, Of(Elementary.OneMinusExp(expected)), likely) : likely;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Probability<T> Select(Mask<T> mask, in Probability<T> whereTrue, in Probability<T> whereFalse) =>
        new(mask.Select(whereTrue.Value, whereFalse.Value), mask.Select(whereTrue.Complement, whereFalse.Complement));

    /// <summary>ln p.</summary>
    public T Log() => (Value > 0.5).Select(Elementary.Log1P(-Complement), Real.Log(Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Probability<T> Not() => new(Complement, Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Probability<T> AndThen(in Probability<T> next) =>
        new(Value * next.Value, Complement + Value * next.Complement);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Probability<T> Branch(in Probability<T> passed, in Probability<T> stopped) =>
        new(
            Value * passed.Value + Complement * stopped.Value,
            Value * passed.Complement + Complement * stopped.Complement
        );
}
