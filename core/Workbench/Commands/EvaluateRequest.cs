using MediaMod.Core.Studies;
using MediaMod.Workbench.Output;
using MediaMod.Workbench.Plotting;
using MediaMod.Workbench.Reports;

namespace MediaMod.Workbench.Commands;

/// <summary>Evaluates one link.</summary>
internal sealed record EvaluateRequest(ScenarioSource Scenario) : Request
{
    public override Either<Seq<Problem>, Report> Run(Runner runner) =>
        from valid in Scenario.Validate(runner)
        from link in Steps.Evaluate(valid, runner)
        select new Report("evaluate", valid.Given, link.Conditions)
        {
            Fields = LinkFields.Of(link),
            Notes = [.. LinkNotes.Of(link)],
            Violations = link.AllConditionsHold ? [] : link.FailuresIn(valid.Given),
            Attachments = [new ChartAttachment(() => new FigureChart(Histograms.Of(link)))],
        };
}
