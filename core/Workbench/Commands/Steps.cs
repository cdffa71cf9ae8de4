using MediaMod.Core.Links;
using MediaMod.Workbench.Input;
using MediaMod.Workbench.Reports;

namespace MediaMod.Workbench.Commands;

/// <summary>The steps that several commands have in common. Each gives its warnings to the runner.</summary>
internal static class Steps
{
    /// <summary>Evaluates a link. Each allowed violation gets a warning, even if the solver then fails.</summary>
    public static Either<Seq<Problem>, LinkReport> Evaluate(ValidScenario valid, Runner runner)
    {
        var link = runner.Compute(valid.Evaluate);
        runner.Warn(link.Match(solved => LinkNotes.Warnings(solved, valid.Given), _ => valid.Failures.Messages()));
        return link;
    }

    /// <summary>Validates the keys that a sweep, a design or a fit leaves fixed.</summary>
    public static Either<Seq<Problem>, Scenario> ValidateFixedKeys(ScenarioInput input, string[] varied, Runner runner)
    {
        runner.Warn(input.Warnings(varied));
        return input.ForStudy(varied);
    }

    /// <summary>The adaptive detector's errors depend on how often it samples, so that has no default.</summary>
    public static IEnumerable<Problem> MissingSamplePeriod(DetectorKind detector, double? samplePeriod) =>
        detector == DetectorKind.Adaptive && samplePeriod is null
            ? BadInput.Of(
                "--detector adaptive reads a recording: give the time between your detector's samples, with --sample-period TIME"
            )
            : [];

    /// <summary>Reads a trace, and says how it was read and what was left out.</summary>
    public static Either<Seq<Problem>, TraceFile> ReadTrace(InputFile file, TraceOptions options, Runner runner)
    {
        if (options is { TimeUnit: not null, SamplePeriod: not null })
        {
            return BadInput.Of("give only one of --time-unit and --sample-period");
        }

        var read = runner.Compute(() => TraceFile.Read(file, options));
        foreach (var trace in read.RightAsEnumerable())
        {
            Array.ForEach(trace.Notes, note => runner.Note($"{trace.Name}: {note}"));
            runner.Warn(trace.Warnings.Select(warning => $"{trace.Name}: {warning}"));
        }

        return read;
    }
}
