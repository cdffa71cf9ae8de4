using MediaMod.Workbench.Input;
using MediaMod.Workbench.Output;

namespace MediaMod.Workbench.Reports;

/// <summary>The sheets and columns that a user can choose in a log, as rows. A choice is the text that its flag takes.</summary>
internal static class ChoiceRows
{
    public static string[] Columns { get; } = ["kind", "choice", "name", "read_as"];

    /// <summary>A file that is no readable workbook has no sheets.</summary>
    public static IEnumerable<Value[]> OfSheets(InputFile file) =>
        from bytes in file.Bytes(TraceFile.MaxMegabytes).RightAsEnumerable()
        where Workbook.HasSignature(bytes)
        from workbook in Workbook.Open(bytes, file.Name, TraceFile.MaxMegabytes).RightAsEnumerable()
        from sheet in workbook.SheetNames.Index()
        let choice = IsFlagValue(sheet.Item) ? sheet.Item : NumberText.Whole(sheet.Index + 1)
        select new Value[] { "sheet", choice, sheet.Item, default };

    /// <summary>If the time and the signal are still open, no column is marked as read.</summary>
    public static IEnumerable<Value[]> OfColumns(TraceLayout layout, TraceOptions options)
    {
        var read = TraceColumns.Of(layout, options);
        Value ReadAs(int column) =>
            read.Exists(chosen => chosen.Time == column) ? "time"
            : read.Exists(chosen => chosen.Signal == column) ? "signal"
            : default(Value);

        return from column in layout.ValueColumns
            let name = layout.Header[column] == "" ? layout.NameOf(column) : layout.Header[column]
            select new Value[] { "column", ChoiceOf(layout, column), name, ReadAs(column) };
    }

    /// <summary>A column is chosen by its name if no other answers to it, and else by its number.</summary>
    private static string ChoiceOf(TraceLayout layout, int column)
    {
        var name = layout.Header[column];
        var isUnique = layout.ValueColumns.Count(other => ColumnNames.Is(layout.Header[other], name)) == 1;
        return isUnique && IsFlagValue(name) ? name : NumberText.Whole(column + 1);
    }

    private static bool IsFlagValue(string name) => name is [not '-', ..] && !name.Any(char.IsControl);
}
