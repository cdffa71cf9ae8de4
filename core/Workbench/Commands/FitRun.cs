using MediaMod.Core.Studies;
using MediaMod.Workbench.Input;
using MediaMod.Workbench.Output;
using MediaMod.Workbench.Plotting;
using MediaMod.Workbench.Reports;

namespace MediaMod.Workbench.Commands;

/// <summary>Fits a scenario to traces that have been read. If a table lists them, it gives each its own keys.</summary>
internal sealed class FitRun(Scenario scenario, TraceFile[] files, Option<TraceList> list, Runner runner)
{
    /// <summary>A cancelled search gives its best fit so far, marked as partial.</summary>
    public Either<Seq<Problem>, JointFit> Search(
        int[]? sent,
        Adjustment[] common,
        Adjustment[] own,
        Violations violations
    )
    {
        FitCase[] cases = [.. files.Select((file, row) => new FitCase(ScenarioOf(row), file.Trace))];
        runner.Warn(files.SelectMany((file, row) => FitWarnings.OfScale(cases[row], [.. common, .. own], file)));
        if (cases.Any(measured => measured.Scenario.Age > 0))
        {
            runner.Warn(
                "system.age has no effect on a fit, which takes the loop as fresh; its gain and noise are those of today's signal"
            );
        }

        using var progress = runner.Begin("fitting");
        var monitor = new FitMonitor(progress.Show, () => runner.IsCancelled);
        return from located in sent is null ? cases : WithSymbols(cases[0], sent, [.. common, .. own])
            from fit in Fit.Jointly(scenario, located, common, own, violations, monitor)
            select fit;
    }

    /// <summary>A result that rests on measured data keeps every warning that was given on the way to it.</summary>
    public Either<Seq<Problem>, Report> ReportOf(JointFit fit, bool userSetNoise)
    {
        var fitted = new FitReport(fit, userSetNoise);
        if (fitted.Scenario.Validate(Violations.Allow).Fails(out var problems, out var valid))
        {
            return problems;
        }

        runner.Warn(valid.Failures.Messages());
        runner.Warn(files.SelectMany((file, row) => FitWarnings.Of(fit.Traces[row], file)));

        var conditions = valid.Conditions;
        var report = list.Match(traces => fitted.OfTraces(conditions, traces), () => fitted.OfOneTrace(conditions));
        return report with
        {
            Notes =
            [
                .. report.Notes,
                .. fit.Traces[0].Stream.IsSome
                    ? LinkNotes.OfTurbulence(valid.Scenario)
                    : LinkNotes.OfScenario(valid.Scenario),
            ],
            Warnings = [.. runner.Warnings],
            Attachments = [Plot(fit)],
        };
    }

    private static Either<Seq<Problem>, FitCase[]> WithSymbols(
        FitCase measured,
        int[] sent,
        Adjustment[] adjustments
    ) => KnownStream.Find(measured, sent, adjustments).Map(stream => new[] { measured with { Stream = stream } });

    private Scenario ScenarioOf(int row) =>
        list.Match(traces => traces.Table.Apply(scenario, traces.Traces[row].Keys), scenario);

    private Attachment Plot(JointFit fit) =>
        list.Match(
            traces => Attachment.Plot(() => FitChart.Of(fit.Traces, traces.Labels)),
            () => new ChartAttachment(() => FitChart.Of(fit.Traces[0]))
        );
}
