using LanguageExt;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Links;

/// <summary>Evaluates a link end to end, from a scenario to its report.</summary>
public static class Link
{
    /// <summary>
    /// Computes every stage, the thresholds and the bit error rate. The paper's model always gives a
    /// <see cref="PaperReport"/>, and the physical model a <see cref="PhysicalReport"/>. The physical model can fail: with
    /// <see cref="NoSolution"/> if its solver hits a limit, or with a <see cref="FailedCondition"/> if a noisy sensor
    /// counts too few photons, or a loop bleaches too fast.
    /// </summary>
    public static Either<Seq<Problem>, LinkReport> Evaluate(this ValidScenario valid) =>
        new Evaluator().Evaluate(valid);
}
