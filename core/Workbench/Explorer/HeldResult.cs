using MediaMod.Workbench.Commands;
using MediaMod.Workbench.Output;
using MediaMod.Workbench.Plotting;

namespace MediaMod.Workbench.Explorer;

/// <summary>
/// A finished request that stays in memory, so that a page can draw and save it many times. A report alone can be read
/// only once.
/// </summary>
/// <param name="Answer">What the page shows.</param>
/// <param name="Chart">The report's plot, if it has one.</param>
/// <param name="Files">The report as CSV and JSON, its scenario as TOML, and its other attachments.</param>
internal sealed record HeldResult(Answer Answer, Option<Chart> Chart, Attachment[] Files)
{
    /// <summary>As many as a plot can draw.</summary>
    private const int MaxRows = SweepSamples.MaxPoints;

    private const int MaxShownRows = 200;

    public static HeldResult Of(Request request, Runner runner)
    {
        var held =
            from report in request.Run(runner)
            from rows in RowsOf(report)
            from chart in ChartOf(report)
            select Hold(report, rows, chart, runner);
        return held.IfLeft(problems => Failed(problems, runner));
    }

    public static HeldResult Failed(Seq<Problem> problems, Runner runner)
    {
        var answer = new Answer { Problems = [.. problems.Map(AnswerProblem.Of)], Warnings = [.. runner.Warnings] };
        return new(answer, Option<Chart>.None, Files: []);
    }

    private static Either<Seq<Problem>, Value[][]> RowsOf(Report report)
    {
        Value[][] rows = [.. report.Rows.Take(MaxRows + 1)];
        return rows.Length <= MaxRows
            ? rows
            : BadInput.Of($"the page holds at most {MaxRows} rows; run this on the command line");
    }

    private static Either<Seq<Problem>, Option<Chart>> ChartOf(Report report) =>
        report.Attachments.OfType<ChartAttachment>().FirstOrDefault() is { } plot
            ? plot.Make().Map(Prelude.Some)
            : Option<Chart>.None;

    private static HeldResult Hold(Report report, Value[][] rows, Option<Chart> chart, Runner runner)
    {
        var violations = report.Violations.Select(Violation.Of).ToArray();
        var warnings = runner.Warnings.Concat(report.ClosingWarnings);
        Attachment[] files =
        [
            .. FormatsOf(report, rows),
            .. report.Attachments.Where(file => file is not ChartAttachment),
        ];
        var answer = new Answer
        {
            Fields = [.. report.Fields.Select(AnswerField.Of)],
            Columns = report.Columns,
            Rows = [.. rows.Take(MaxShownRows).Select(row => Array.ConvertAll(row, Cell.Of))],
            RowCount = rows.Length,
            Notes = report.Notes,
            Warnings = [.. warnings.Except(violations.Select(violation => violation.Message))],
            Violations = violations,
            Problems = [.. report.Problems.Map(AnswerProblem.Of)],
            HasChart = chart.IsSome,
            Files = Array.ConvertAll(files, file => file.Name),
        };
        return new(answer, chart, files);
    }

    /// <summary>The copy of the report has no lazy part, since those would keep the solver's caches in memory.</summary>
    private static Attachment[] FormatsOf(Report report, Value[][] rows)
    {
        var copy = new Report(report.Command, report.Scenario, report.Conditions)
        {
            Fields = report.Fields,
            Columns = report.Columns,
            Rows = rows,
            Notes = report.Notes,
            Warnings = report.Warnings,
        };
        return
        [
            Attachment.Written("csv", stream => copy.Write(Format.Csv, stream)),
            Attachment.Written("json", stream => copy.Write(Format.Json, stream)),
            Attachment.Text("toml", () => ScenarioTemplate.Of(copy.Scenario)),
        ];
    }
}
