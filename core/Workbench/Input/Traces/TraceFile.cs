using MediaMod.Core.Studies;

namespace MediaMod.Workbench.Input;

/// <summary>A trace that was read from a log, with the messages about how it was read.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Trace">Its samples.</param>
/// <param name="Rows">The row that holds each sample.</param>
/// <param name="Notes">How it was read.</param>
/// <param name="Warnings">What was left out or guessed.</param>
internal sealed record TraceFile(string Name, Trace Trace, int[] Rows, string[] Notes, string[] Warnings)
{
    public const int MaxMegabytes = 100;

    public static Either<Seq<Problem>, TraceFile> Read(InputFile file, TraceOptions options) =>
        LayoutOf(file, options).Bind(layout => Of(layout, options));

    /// <summary>Finds the header and the columns of a log, without reading its samples.</summary>
    public static Either<Seq<Problem>, TraceLayout> LayoutOf(InputFile file, TraceOptions options) =>
        TableFile
            .Read(file, MaxMegabytes, SheetChoiceOf(options))
            .Bind(table => LayoutOf(table.Contents.Text, table.Name, options));

    public static Either<Seq<Problem>, TraceFile> Parse(string text, string name, TraceOptions options) =>
        LayoutOf(text, name, options).Bind(layout => Of(layout, options));

    public static Either<Seq<Problem>, TraceFile> Of(TraceLayout layout, TraceOptions options) =>
        from columns in TraceColumns.Of(layout, options)
        from file in new LogReader(layout, columns, options).Read()
        select file;

    /// <summary>Converts full-width digits, signs and points, as East Asian keyboards type them, to ASCII.</summary>
    public static string WithAsciiDigits(string text)
    {
        const char FirstOfFullWidth = '＋';
        const char LastOfFullWidth = '：';
        const int DistanceToAscii = FirstOfFullWidth - '+';
        static char ToAscii(char character) =>
            character is >= FirstOfFullWidth and <= LastOfFullWidth ? (char)(character - DistanceToAscii) : character;

        return text.AsSpan().ContainsAnyInRange('０', '９') ? string.Concat(text.Select(ToAscii)) : text;
    }

    private static Either<Seq<Problem>, TraceLayout> LayoutOf(string text, string name, TraceOptions options) =>
        LayoutFinder.Find(WithAsciiDigits(text), name, options);

    private static SheetChoice SheetChoiceOf(TraceOptions options)
    {
        bool HoldsTrace(TableFile sheet) =>
            LayoutFinder
                .Find(sheet.Contents.Text, sheet.Name, options)
                .Exists(layout => layout.FullRows.Length >= Trace.MinSamples);

        return new(options.Sheet, HoldsTrace, Wanted: "a trace", Remedy: "choose one with --sheet");
    }
}
