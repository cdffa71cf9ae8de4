using System.Runtime.CompilerServices;

namespace MediaMod.Core.Reception;

/// <summary>A vector of three numbers, such as the three samples of a symbol.</summary>
internal readonly record struct Triple(double First, double Second, double Third)
{
    public double this[int index] =>
        index == 0 ? First
        : index == 1 ? Second
        : Third;

    public double Mean => (First + Second + Third) / 3;

    public static Triple From(ReadOnlySpan<double> values) => new(values[0], values[1], values[2]);

    public static Triple Of(Func<int, double> at) => new(at(0), at(1), at(2));

    public static Triple All(double value) => new(value, value, value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple operator +(in Triple a, in Triple b) =>
        new(a.First + b.First, a.Second + b.Second, a.Third + b.Third);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple operator -(in Triple a, in Triple b) =>
        new(a.First - b.First, a.Second - b.Second, a.Third - b.Third);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple operator *(double factor, in Triple a) =>
        new(factor * a.First, factor * a.Second, factor * a.Third);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(in Triple other) => First * other.First + Second * other.Second + Third * other.Third;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Triple TimesEach(in Triple by) => new(First * by.First, Second * by.Second, Third * by.Third);

    public Triple DividedByEach(in Triple by) => new(First / by.First, Second / by.Second, Third / by.Third);

    public Triple Map(Func<double, double> change) => new(change(First), change(Second), change(Third));

    public double[] ToArray() => [First, Second, Third];
}
