using MediaMod.Workbench.Output;

namespace MediaMod.Workbench.Explorer;

/// <summary>What a page shows of a finished request, as plain data.</summary>
internal sealed record Answer
{
    public AnswerField[] Fields { get; init; } = [];

    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>The first rows. A saved file has all <see cref="RowCount"/> of them.</summary>
    public Cell[][] Rows { get; init; } = [];

    public int RowCount { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The warnings other than the <see cref="Violations"/>.</summary>
    public string[] Warnings { get; init; } = [];

    public Violation[] Violations { get; init; } = [];

    /// <summary>Why the request failed. It may have a result all the same, as a fit has that was stopped.</summary>
    public AnswerProblem[] Problems { get; init; } = [];

    public bool HasChart { get; init; }

    /// <summary>The names of the files that can be saved.</summary>
    public string[] Files { get; init; } = [];
}

/// <summary>A value as a table shows it, and as a number if it is a finite one. An empty value has neither.</summary>
internal sealed record Cell(string? Text, double? Number)
{
    /// <summary>A text keeps its line breaks, which only a terminal needs to be guarded from.</summary>
    public static Cell Of(Value value) =>
        value.Kind switch
        {
            ValueKind.None => new(Text: null, Number: null),
            ValueKind.Text => new(value.Text, Number: null),
            ValueKind.Flag => new(value.Shown, Number: null),
            _ => new(value.Shown, double.IsFinite(value.Number) ? value.Number : null),
        };
}

/// <summary>A <see cref="Field"/> with its value as a <see cref="Cell"/>.</summary>
internal sealed record AnswerField(string Section, string Name, string Label, Cell Value, string Unit)
{
    public static AnswerField Of(Field field) =>
        new(field.Section, field.Name, field.Label, Cell.Of(field.Value), field.Unit);
}

/// <summary>A problem, and the key that causes it if there is one.</summary>
internal sealed record AnswerProblem(string Message, string? Key)
{
    public static AnswerProblem Of(Problem problem) => new(problem.Message, (problem as InvalidValue)?.Key);
}

/// <summary>A condition that fails, with the keys that affect it, and the values at which it would hold.</summary>
internal sealed record Violation(string Name, string Margin, string Message, string[] Keys, KeyRemedy[] Remedies)
{
    public static Violation Of(FailedCondition failed) =>
        new(
            failed.Condition.Name,
            NumberText.Rounded(failed.Condition.Margin),
            failed.Message,
            [.. failed.Keys.Select(parameter => parameter.Key)],
            [.. failed.NewValues.Select(remedy => new KeyRemedy(remedy.Key.Key, remedy.Value, remedy.Raises))]
        );
}

/// <summary>A value for one key, in SI units, that makes a failed condition hold.</summary>
internal sealed record KeyRemedy(string Key, double Value, bool Raises);
