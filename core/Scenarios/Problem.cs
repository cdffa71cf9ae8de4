using LanguageExt;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Scenarios;

/// <summary>Why there is no result: an <see cref="InvalidValue"/>, a <see cref="FailedCondition"/> or <see cref="NoSolution"/>.</summary>
public abstract class Problem
{
    private protected Problem() { }

    /// <summary>One sentence for a person, with the value and what is allowed.</summary>
    public abstract string Message { get; }

    /// <summary>The <see cref="Message"/>.</summary>
    public sealed override string ToString() => Message;

    internal Seq<Problem> Alone() => Prelude.Seq1(this);
}

/// <summary>A value that is out of range, or that contradicts another.</summary>
public sealed class InvalidValue : Problem
{
    internal InvalidValue(string key, string message) => (Key, Message) = (key, message);

    /// <summary>The scenario key, or the name of the argument.</summary>
    public string Key { get; }

    /// <inheritdoc/>
    public override string Message { get; }

    internal static InvalidValue OutOfRange(string key, string value, string allowed) =>
        new(key, $"{key} = {value} is out of range; allowed: {allowed}");

    internal static InvalidValue OutOfRange(Parameter parameter, Setting value) =>
        OutOfRange(parameter.Key, parameter.Describe(value), parameter.Allowed);
}

/// <summary>An assumption of the model that the scenario breaks.</summary>
public sealed class FailedCondition : Problem
{
    internal FailedCondition(Condition condition) => Condition = condition;

    /// <summary>The condition, with its value and limit.</summary>
    public Condition Condition { get; }

    /// <inheritdoc/>
    public override string Message => $"condition {Brief} (it asks that {Condition.Meaning})";

    internal string Brief =>
        $"{Condition.Name} fails: {NumberText.Rounded(Condition.Value, Digits)} is not above {NumberText.Rounded(Condition.Limit, Digits)}";

    /// <summary>A value just below its limit gets the digits that show it.</summary>
    private int Digits => Condition.Value > 0.9999 * Condition.Limit ? 11 : 5;
}

/// <summary>Valid input for which a search has no answer, or the solver cannot reach its accuracy.</summary>
public sealed class NoSolution : Problem
{
    internal NoSolution(string message) => Message = message;

    /// <inheritdoc/>
    public override string Message { get; }
}
