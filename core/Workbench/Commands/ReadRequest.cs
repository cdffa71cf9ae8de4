using MediaMod.Workbench.Input;
using MediaMod.Workbench.Output;
using MediaMod.Workbench.Plotting;
using MediaMod.Workbench.Reports;

namespace MediaMod.Workbench.Commands;

/// <summary>
/// Reads a log as fit and decode would, and lists its sheets and columns. There is a report even if the log cannot be
/// read, so that the user can choose others.
/// </summary>
internal sealed record ReadRequest(InputFile Data, TraceOptions Reading) : Request
{
    public override Either<Seq<Problem>, Report> Run(Runner runner) =>
        runner.Compute<Inspection>(() => Inspect()).Map(found => ReportOf(found, runner));

    private Inspection Inspect()
    {
        var layout = TraceFile.LayoutOf(Data, Reading);
        var columns = layout.Match(found => ChoiceRows.OfColumns(found, Reading), _ => []);
        return new(layout, [.. ChoiceRows.OfSheets(Data), .. columns]);
    }

    private Report ReportOf(Inspection found, Runner runner)
    {
        var report = new Report("read", Scenario.Paper, Conditions: [])
        {
            Columns = ChoiceRows.Columns,
            Rows = found.Choices,
        };
        return Steps
            .ReadTrace(() => found.Layout.Bind(layout => TraceFile.Of(layout, Reading)), Reading, runner)
            .Match(
                file => report with { Attachments = [new ChartAttachment(() => new TraceChart(file.Trace))] },
                problems => report with { Problems = problems }
            );
    }

    /// <summary>What is known of a log before its samples are read. A workbook has sheets even if its layout is open.</summary>
    private sealed record Inspection(Either<Seq<Problem>, TraceLayout> Layout, Value[][] Choices);
}
