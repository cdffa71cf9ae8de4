using LanguageExt;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Links;

/// <summary>A link end to end: scenario in, report out.</summary>
public static class Link
{
    /// <summary>
    /// Every stage, the thresholds and the bit error rate. The paper's model always gives a <see cref="PaperReport"/>.
    /// The physical one gives a <see cref="PhysicalReport"/>, or <see cref="NoSolution"/> where its solver cannot reach its accuracy.
    /// </summary>
    public static Either<Seq<Problem>, LinkReport> Evaluate(this ValidScenario valid) => Evaluate(valid, null);

    internal static Either<Seq<Problem>, LinkReport> Evaluate(ValidScenario valid, Memo? memo) =>
        valid.Scenario.Model == Model.Paper
            ? ClosedForm(valid.Scenario)
            : PhysicalModel.Evaluate(valid.Scenario, memo ?? new()).Map(LinkReport (report) => report);

    internal static PaperReport ClosedForm(Scenario s) => s.RxSamplingTime.IsBest ? PaperSampling.Best(s) : new(s);
}
