using MediaMod.Core.Reception;
using MediaMod.Core.Studies;
using MediaMod.Workbench.Input;
using MediaMod.Workbench.Output;
using MediaMod.Workbench.Plotting;
using MediaMod.Workbench.Reports;

namespace MediaMod.Workbench.Commands;

/// <summary>Detects the symbols of a whole recording, given their pilot.</summary>
internal sealed record DecodeRequest(InputFile Data, Frame Frame) : Request
{
    /// <summary>All symbols that were sent, to count the errors. They change no decision.</summary>
    public int[]? Sent { get; init; }

    public TraceOptions Reading { get; init; } = new();

    public override Either<Seq<Problem>, Report> Run(Runner runner) =>
        from frame in Steps.ValidateSent(Frame, Sent, runner)
        from file in Steps.ReadTrace(Data, Reading, runner)
        let trace = Steps.ScreenRecording(file, Frame.Symbols, runner)
        from decoding in runner.Track("decoding", progress =>
            Receiver.Decode(trace, frame, progress, () => runner.IsCancelled)
        )
        from score in ScoreOf(decoding)
        select ReportOf(trace, decoding, score, runner);

    private Either<Seq<Problem>, Option<Score>> ScoreOf(Decoding decoding) =>
        Sent is null
            ? Option<Score>.None
            : decoding.Score(Sent).Map(errors => Prelude.Some(new Score(errors, decoding.InformationRate(Sent))));

    private Report ReportOf(Trace trace, Decoding decoding, Option<Score> score, Runner runner)
    {
        runner.Warn(DecodeReport.Warnings(decoding));

        // A result that rests on measured data keeps every warning on the way to it.
        return DecodeReport.Of(decoding, score) with
        {
            Warnings = [.. runner.Warnings],
            Attachments = [new ChartAttachment(() => new DecodeChart(trace, decoding, Sent))],
        };
    }
}
