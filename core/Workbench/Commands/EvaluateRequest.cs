using MediaMod.Core.Links;
using MediaMod.Core.Studies;
using MediaMod.Workbench.Output;
using MediaMod.Workbench.Plotting;
using MediaMod.Workbench.Reports;

namespace MediaMod.Workbench.Commands;

/// <summary>Evaluates one link.</summary>
internal sealed record EvaluateRequest(ScenarioSource Scenario) : Request
{
    /// <summary>It is no query, because LanguageExt's query operators load many types, which slows a short command.</summary>
    public override Either<Seq<Problem>, Report> Run(Runner runner) =>
        Scenario
            .Validate(runner)
            .Bind(valid => Steps.Evaluate(valid, runner).Bind<Report>(link => ReportOf(valid, link)));

    public static Report ReportOf(ValidScenario valid, LinkReport link) =>
        new("evaluate", valid.Given, link.Conditions)
        {
            Fields = LinkFields.Of(link),
            Notes = [.. LinkNotes.Of(link)],
            Violations = link.AllConditionsHold ? [] : link.FailuresIn(valid.Given),
            Attachments = [new ChartAttachment(() => new FigureChart(Histograms.Of(link)))],
        };
}
