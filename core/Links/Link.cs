using LanguageExt;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Links;

/// <summary>A link end to end: scenario in, report out.</summary>
public static class Link
{
    /// <summary>Every stage, the thresholds and the bit error rate. The paper's model always gives a <see cref="PaperReport"/>.</summary>
    public static Either<Seq<Problem>, LinkReport> Evaluate(this ValidScenario valid)
    {
        var s = valid.Scenario;
        return s.RxSamplingTime.IsBest ? PaperSampling.Best(s) : new PaperReport(s);
    }
}
