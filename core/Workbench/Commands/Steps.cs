using MediaMod.Core.Links;
using MediaMod.Core.Reception;
using MediaMod.Core.Studies;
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
        runner.Warn(
            link.Fails(out _, out var solved) ? valid.Failures.Messages() : LinkNotes.Warnings(solved, valid.Given)
        );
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

    /// <summary>Checks the sent symbols, if they are known, against the frame that is to be read.</summary>
    public static Either<Seq<Problem>, Frame> ValidateSent(Frame frame, int[]? sent, Runner runner)
    {
        if (sent is null)
        {
            return frame;
        }

        if (!sent.Take(frame.Pilot.Count).SequenceEqual(frame.Pilot))
        {
            runner.Warn("--sent does not start with the pilot, though it should hold all symbols");
        }

        return Decoding.ProblemsOfSent(frame, sent).OrElse(() => frame);
    }

    /// <summary>Leaves out the outliers of a recording that holds at least a number of symbols, and warns of its damage.</summary>
    public static Trace ScreenRecording(TraceFile file, int symbols, Runner runner)
    {
        var screened = RecordingScreen.Of(file.Trace, symbols);
        runner.Warn(DamageWarnings.Of(screened, file, clippedSamplesAre: "read as they are"));
        return screened.Trace;
    }

    /// <summary>Reads a trace, and says how it was read and what was left out.</summary>
    public static Either<Seq<Problem>, TraceFile> ReadTrace(InputFile file, TraceOptions options, Runner runner) =>
        ReadTrace(() => TraceFile.Read(file, options), options, runner);

    /// <summary>The same, for a caller that has found the log's layout already.</summary>
    public static Either<Seq<Problem>, TraceFile> ReadTrace(
        Func<Either<Seq<Problem>, TraceFile>> readFile,
        TraceOptions options,
        Runner runner
    )
    {
        var read = options.Valid().Bind(_ => runner.Compute(readFile));
        foreach (var trace in read.RightAsEnumerable())
        {
            Array.ForEach(trace.Notes, note => runner.Note($"{trace.Name}: {note}"));
            runner.Warn(trace.Warnings.Select(warning => $"{trace.Name}: {warning}"));
        }

        return read;
    }
}
