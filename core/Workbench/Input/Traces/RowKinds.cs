namespace MediaMod.Workbench.Input;

/// <summary>The kinds of row that occur among a log's data.</summary>
internal enum RowKind
{
    /// <summary>Its time and its signal start like numbers.</summary>
    Numbers,

    /// <summary>Its time or its signal is empty, or says that it is missing.</summary>
    Missing,

    /// <summary>It is a status line, a repeated header or a footer.</summary>
    Text,

    /// <summary>It has an overload indication, or a misspelt value.</summary>
    Other,
}

/// <summary>Distinguishes samples from the text that loggers write between them.</summary>
internal static class RowKinds
{
    // What a message says that a row holds, if it is left out.
    public const string HoldsText = "text in place of a sample";
    public const string HoldsNoValue = "no time or no signal";
    public const string HoldsOverload = "a mark of overload";

    public static RowKind Of(CsvRow row, TraceColumns columns)
    {
        var signal = row[columns.Signal];
        var lead = columns.Time is { } column ? row[column] : signal;
        if (CellKinds.StartsWithNumber(lead) && CellKinds.StartsWithNumber(signal))
        {
            return RowKind.Numbers;
        }

        var isText = CellKinds.StartsWithNumber(lead)
            ? IsPhrase(lead) || IsMessage(signal, row[columns.Signal + 1])
            : IsWord(lead) || (IsWord(row[0]) && !row.Cells.Any(CellKinds.IsValue));
        if (isText)
        {
            return RowKind.Text;
        }

        return CellKinds.IsMissing(lead) || CellKinds.IsMissing(signal) ? RowKind.Missing : RowKind.Other;
    }

    private static bool IsWord(string cell) =>
        !CellKinds.StartsWithNumber(cell) && !CellKinds.IsMissing(cell) && !CellKinds.IsOverload(cell);

    /// <summary>Whether a cell starts with a number but is not a time, like "16 samples".</summary>
    private static bool IsPhrase(string lead) =>
        !ClockTimes.IsTime(lead) && Quantity.UnitIn(lead) is { Length: > 0 } rest && !TimeUnits.IsUnit(rest);

    /// <summary>Several words after a time are a message: "12.4,card flushed". One word may be a misspelt value.</summary>
    private static bool IsMessage(string signal, string nextCell) =>
        IsWord(signal) && (signal.Contains(' ', StringComparison.Ordinal) || IsWord(nextCell));
}
