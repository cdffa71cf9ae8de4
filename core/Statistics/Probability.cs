using LanguageExt;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Statistics;

/// <summary>
/// A Bernoulli stage: the probability that one molecule passes it. The complement is carried, never subtracted,
/// so 1 − 1e-22 keeps its digits. The default is <see cref="Never"/>.
/// </summary>
public readonly record struct Probability
{
    private readonly double _complement;

    internal Probability(double value, double complement)
    {
        Value = value < 1 ? value : 1;
        _complement = value == 0 ? 0 : complement < 1 ? complement : 1;
    }

    /// <summary>The stage that no molecule passes.</summary>
    public static Probability Never => default;

    /// <summary>The stage that every molecule passes: the identity of <see cref="AndThen"/>.</summary>
    public static Probability Always => new(1, 0);

    /// <summary>p, from 0 to 1.</summary>
    public double Value { get; }

    /// <summary>1 − p, from 0 to 1.</summary>
    public double Complement => Value == 0 ? 1 : _complement;

    /// <summary>ln p.</summary>
    internal double Log => Value > 0.5 ? Elementary.Log1P(-Complement) : Math.Log(Value);

    /// <summary>A stage of probability <paramref name="value"/>; none unless it lies from 0 to 1.</summary>
    public static Option<Probability> From(double value) => value is >= 0 and <= 1 ? Of(value) : Option<Probability>.None;

    /// <summary>The stage that passes exactly the molecules which this one stops.</summary>
    public Probability Not() => new(Complement, Value);

    /// <summary>This stage and then the next: a molecule must pass both.</summary>
    public Probability AndThen(Probability next) => new(Value * next.Value, Complement + Value * next.Complement);

    /// <summary>A fork of the probability tree: molecules that pass this stage meet one stage, the rest another.</summary>
    public Probability Branch(Probability passed, Probability stopped) => new(
        Value * passed.Value + Complement * stopped.Value,
        Value * passed.Complement + Complement * stopped.Complement);

    internal static Probability Of(double value) => new(value, 1 - value);

    /// <summary>The probability of at least one event, where <paramref name="expected"/> are expected.</summary>
    internal static Probability OfAnyEvent(double expected)
    {
        if (expected < 0.25)
        {
            return Of(Elementary.OneMinusExp(expected));
        }

        return Of(Exp(-expected)).Not();
    }
}
