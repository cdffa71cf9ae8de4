using MediaMod.Core.Reception;
using MediaMod.Core.Statistics;
using MediaMod.Core.Studies;
using MediaMod.Workbench.Input;
using MediaMod.Workbench.Output;
using MediaMod.Workbench.Plotting;
using MediaMod.Workbench.Reports;

namespace MediaMod.Workbench.Commands;

/// <summary>Detects the symbols of a recording.</summary>
internal sealed record DecodeRequest(InputFile Data, Frame Frame) : Request
{
    /// <summary>All symbols that were sent, to count the errors. They change no decision.</summary>
    public int[]? Sent { get; init; }

    public TraceOptions Reading { get; init; } = new();

    public override Either<Seq<Problem>, Report> Run(Runner runner) =>
        from frame in ValidateSent(runner)
        from file in Steps.ReadTrace(Data, Reading, runner)
        let trace = Screen(file, runner)
        from decoding in runner.Track("decoding", progress =>
            Receiver.Decode(trace, frame, progress, () => runner.IsCancelled)
        )
        from errors in CountErrors(decoding)
        select ReportOf(trace, decoding, errors, runner);

    private Either<Seq<Problem>, Frame> ValidateSent(Runner runner)
    {
        if (Sent is null)
        {
            return Frame;
        }

        if (!Sent.Take(Frame.Pilot.Count).SequenceEqual(Frame.Pilot))
        {
            runner.Warn("--sent does not start with the pilot, though it should hold all symbols");
        }

        return Decoding.ProblemsOfSent(Frame, Sent).OrElse(() => Frame);
    }

    private Trace Screen(TraceFile file, Runner runner)
    {
        var screened = RecordingScreen.Of(file.Trace, Frame.Symbols);
        runner.Warn(DamageWarnings.Of(screened, file, clippedSamplesAre: "read as they are"));
        return screened.Trace;
    }

    private Either<Seq<Problem>, Option<ErrorCount>> CountErrors(Decoding decoding) =>
        Sent is null ? Option<ErrorCount>.None : decoding.Score(Sent).Map(Prelude.Some);

    private Report ReportOf(Trace trace, Decoding decoding, Option<ErrorCount> errors, Runner runner)
    {
        runner.Warn(DecodeReport.Warnings(decoding));

        // A result that rests on measured data keeps every warning on the way to it.
        return DecodeReport.Of(decoding, errors) with
        {
            Warnings = [.. runner.Warnings],
            Attachments = [Attachment.Plot(() => DecodeChart.Of(trace, decoding, Sent))],
        };
    }
}
