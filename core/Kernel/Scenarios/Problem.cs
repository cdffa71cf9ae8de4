using LanguageExt;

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
    internal InvalidValue(string key, string message)
    {
        Key = key;
        Message = message;
    }

    /// <summary>The scenario key, or the name of the argument.</summary>
    public string Key { get; }

    /// <inheritdoc/>
    public override string Message { get; }

    internal static InvalidValue OutOfRange(string key, string value, string allowed) =>
        new(key, $"{key} = {value} is out of range; allowed: {allowed}");

    internal static InvalidValue OutOfRange(Parameter parameter, Setting value) =>
        OutOfRange(parameter.Key, parameter.Describe(value), parameter.Allowed);

    internal static InvalidValue UnknownKey(string key) => new(key, $"'{key}' is not a key of a scenario");
}

/// <summary>Valid input for which a search has no answer, or the solver cannot reach its accuracy.</summary>
public sealed class NoSolution : Problem
{
    internal NoSolution(string message) => Message = message;

    /// <inheritdoc/>
    public override string Message { get; }
}

/// <summary>The caller stopped a computation before it had a result.</summary>
internal sealed class Cancelled(string message) : Problem
{
    /// <summary>The Left of a computation that leaves nothing when it is stopped.</summary>
    public static Seq<Problem> Problem => new Cancelled("interrupted").Alone();

    public override string Message => message;
}

/// <summary>Lists of problems as the Left of a result.</summary>
internal static class Problems
{
    public static Seq<Problem> ToProblems(this IEnumerable<Problem> problems) => problems.ToSeq().Strict();

    /// <summary>The problems if there are any, and else the value.</summary>
    public static Either<Seq<Problem>, T> OrElse<T>(this IEnumerable<Problem> problems, Func<T> value)
    {
        Problem[] found = [.. problems];
        return found.Length == 0 ? value() : found.ToProblems();
    }
}
