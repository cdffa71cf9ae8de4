using MediaMod.Core.Links;
using MediaMod.Core.Studies;
using MediaMod.Workbench.Input;
using MediaMod.Workbench.Output;
using MediaMod.Workbench.Reports;

namespace MediaMod.Workbench.Commands;

/// <summary>Searches for the best values of some keys.</summary>
internal sealed record DesignRequest(ScenarioSource Scenario) : Request
{
    /// <summary>The keys, each as KEY=FROM:TO.</summary>
    public string[] Adjust { get; init; } = [];

    /// <summary>Without a target, the search is for the lowest BER.</summary>
    public double? TargetBer { get; init; }

    /// <summary>Which way the first key is pushed until it meets the target. The default is the least value.</summary>
    public Seek? Seek { get; init; }

    public DetectorKind Detector { get; init; } = DetectorKind.Threshold;

    /// <summary>For the adaptive detector: the time between its samples, in s.</summary>
    public double? SamplePeriod { get; init; }

    public long Seed { get; init; } = 1;

    public override Either<Seq<Problem>, Report> Run(Runner runner) =>
        from input in Scenario.Read(runner)
        from adjustments in ReadAdjustments(input, runner)
        from goal in Goal()
        from scenario in Steps.ValidateFixedKeys(input, [.. adjustments.Select(adjustment => adjustment.Key)], runner)
        from optimum in Search(scenario, adjustments, goal, runner)
        select DesignReport.Of(optimum, goal);

    private Either<Seq<Problem>, Adjustment[]> ReadAdjustments(ScenarioInput input, Runner runner) =>
        Adjust.Length == 0
            ? BadInput.Of("say what to look for, with --adjust KEY=FROM:TO")
            : new RangeFlag("--adjust", runner, input.Scenario.MolarMass).ReadAdjustments(Adjust);

    private Either<Seq<Problem>, DesignGoal> Goal()
    {
        if (Seek is not null && TargetBer is null)
        {
            return BadInput.Of("--seek needs a --target-ber, which is what stops the key");
        }

        if (SamplePeriod is not null && Detector != DetectorKind.Adaptive)
        {
            return BadInput.Of("--sample-period is only for --detector adaptive");
        }

        var goal = new DesignGoal
        {
            TargetBer = TargetBer,
            Seek = Seek ?? Core.Studies.Seek.Least,
            Detector = Detector,
            SamplePeriod = SamplePeriod,
            Seed = Seed,
        };
        return Steps.MissingSamplePeriod(Detector, SamplePeriod).OrElse(() => goal);
    }

    private Either<Seq<Problem>, Optimum> Search(
        Scenario scenario,
        Adjustment[] adjustments,
        DesignGoal goal,
        Runner runner
    )
    {
        var found = runner.Track("searching", progress =>
            Design.Search(scenario, adjustments, goal, Scenario.Violations, progress, () => runner.IsCancelled)
        );
        return found.Do(optimum => runner.Warn(LinkNotes.Warnings(optimum.Report, optimum.Scenario)));
    }
}
