using MediaMod.Core.Studies;
using MediaMod.Workbench.Input;
using MediaMod.Workbench.Output;
using MediaMod.Workbench.Plotting;
using MediaMod.Workbench.Reports;

namespace MediaMod.Workbench.Commands;

/// <summary>Gives the mean signal of each symbol over time, after one pulse.</summary>
/// <param name="Scenario">The link.</param>
/// <param name="Times">FROM:TO:COUNT[:log]. By default, the times cover the pulse's passage through RX.</param>
internal sealed record ResponseRequest(ScenarioSource Scenario, string? Times = null) : Request
{
    private const int MaxTimes = 1_000_000;
    private const int DefaultTimes = 201;

    public override Either<Seq<Problem>, Report> Run(Runner runner) =>
        from valid in Scenario.Validate(runner)
        from requested in RequestedTimes(runner)
        from response in runner.Compute(() => Response.Of(valid))
        from report in ReportOf(valid.Given, response, requested.IfNone(() => PassageOf(response)), runner)
        select report;

    private static Spacing PassageOf(Response response) =>
        new(response.From, response.To, DefaultTimes, IsLogarithmic: false);

    private Either<Seq<Problem>, Option<Spacing>> RequestedTimes(Runner runner) =>
        Times is null
            ? Option<Spacing>.None
            : new RangeFlag("--times", runner)
                .Read(Times, ranges => ranges.ReadSpacing(Times, "s").Bind(WithinLimits))
                .Map(Prelude.Some);

    private static Either<Seq<Problem>, Spacing> WithinLimits(Spacing times) =>
        Response.Times.Contains(times.From) && Response.Times.Contains(times.To) && times.Count <= MaxTimes
            ? times
            : BadInput.Of($"allowed: at most {NumberText.Exact(MaxTimes)} times, from {Response.Times}");

    private static Either<Seq<Problem>, Report> ReportOf(
        Scenario given,
        Response response,
        Spacing spacing,
        Runner runner
    )
    {
        var times = spacing.Values();
        var plot = new ChartAttachment(() => ResponseChart.Of(response, times, spacing.IsLogarithmic));
        runner.Warn(response.Link.FailuresIn(given).Messages());
        return runner
            .Compute(() => ResponseReport.Of(given, response, times))
            .Do(report => runner.Warn(report.Warnings))
            .Map(report => report with { Attachments = [plot] });
    }
}
