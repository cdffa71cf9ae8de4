using System.Runtime.Intrinsics;
using LanguageExt;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Statistics;

/// <summary>
/// The probability that one molecule passes a stage of the link, which is a Bernoulli trial. The complement is stored
/// beside the value, so a probability such as 1 − 1e-22 stays exact. The default is <see cref="Never"/>.
/// </summary>
public readonly record struct Probability
{
    /// <summary>The complement, XORed with the bits of 1.0 so that the default struct has a complement of 1.</summary>
    private readonly double _flippedComplement;

    internal Probability(Probability<Scalar> probability)
    {
        Value = probability.Value;
        _flippedComplement = Flip(probability.Complement);
    }

    /// <summary>The stage that no molecule passes.</summary>
    public static Probability Never => default;

    /// <summary>The stage that every molecule passes: the identity of <see cref="AndThen"/>.</summary>
    public static Probability Always => new(Probability<Scalar>.Always);

    /// <summary>The probability p, from 0 to 1.</summary>
    public double Value { get; }

    /// <summary>The complement 1 − p, from 0 to 1.</summary>
    public double Complement => Flip(_flippedComplement);

    internal Probability<Scalar> AsScalar => new(Value, Complement);

    /// <summary>A stage of probability <paramref name="value"/>; none unless it lies from 0 to 1.</summary>
    public static Option<Probability> From(double value) =>
        value is >= 0 and <= 1 ? Of(value) : Option<Probability>.None;

    /// <summary>The complementary event, with probability 1 − p.</summary>
    public Probability Not() => new(AsScalar.Not());

    /// <summary>The probability of passing both this stage and the next: the product of the two.</summary>
    public Probability AndThen(Probability next) => new(AsScalar.AndThen(next.AsScalar));

    /// <summary>The law of total probability: molecules that pass this stage meet one stage, others another.</summary>
    public Probability Branch(Probability passed, Probability stopped) =>
        new(AsScalar.Branch(passed.AsScalar, stopped.AsScalar));

    internal static Probability Of(double value) => new(Probability<Scalar>.Of(value));

    private static double Flip(double x) => (Vector128.CreateScalarUnsafe(x) ^ Vector128<double>.One).ToScalar();
}
