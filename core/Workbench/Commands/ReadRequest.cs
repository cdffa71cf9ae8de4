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
        from choices in runner.Compute<Value[][]>(() => Choices())
        let report = new Report("read", Scenario.Paper, Conditions: []) { Columns = ChoiceRows.Columns, Rows = choices }
        select Steps
            .ReadTrace(Data, Reading, runner)
            .Match(
                file => report with { Attachments = [new ChartAttachment(() => new TraceChart(file.Trace))] },
                problems => report with { Problems = problems }
            );

    private Value[][] Choices()
    {
        var columns = TraceFile.LayoutOf(Data, Reading).Match(layout => ChoiceRows.OfColumns(layout, Reading), _ => []);
        return [.. ChoiceRows.OfSheets(Data), .. columns];
    }
}
