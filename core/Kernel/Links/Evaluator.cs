using LanguageExt;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Links;

/// <summary>
/// Evaluates scenarios under either model, and reuses a channel while its inputs are unchanged. It is thread-safe.
/// </summary>
internal sealed class Evaluator
{
    private readonly Channels _channels = new();

    /// <summary>Whether the second scenario takes only microseconds once the first has been evaluated.</summary>
    public static bool IsQuickAfter(Scenario first, Scenario second) =>
        second.Model == Model.Paper || (second.ModulationInterval is null && Channels.ShareSolution(first, second));

    public Either<Seq<Problem>, LinkReport> Evaluate(Scenario scenario, Violations violations) =>
        scenario.Validate(violations).Bind(Evaluate);

    public Either<Seq<Problem>, LinkReport> Evaluate(ValidScenario valid) =>
        valid.Scenario.Model == Model.Paper
            ? EvaluatePaper(valid.Scenario)
            : PhysicalModel.Evaluate(valid.Scenario, _channels).Bind(report => CheckSolved(report, valid));

    /// <summary>Evaluates a symbol that is sent alone, and so without intersymbol interference.</summary>
    public Either<Seq<Problem>, LinkReport> EvaluateIsolated(ValidScenario valid) =>
        valid.Scenario.Model == Model.Paper
            ? EvaluatePaper(valid.Scenario)
            : PhysicalModel.EvaluateIsolated(valid.Scenario, _channels).Bind(report => CheckSolved(report, valid));

    private static PaperReport EvaluatePaper(Scenario scenario) =>
        scenario.RxSamplingTime.IsBest ? PaperSampling.Best(scenario) : new(scenario);

    /// <summary>Validation cannot check the conditions of the sensor and of bleaching, because they depend on the solved link.</summary>
    private static Either<Seq<Problem>, LinkReport> CheckSolved(PhysicalReport report, ValidScenario valid) =>
        valid.Violations == Violations.Allow || report.AllConditionsHold
            ? report
            : report.FailuresIn(valid.Given).ToProblems();
}
