using MediaMod.Core.Coding;
using MediaMod.Core.Reception;
using MediaMod.Core.Studies;
using MediaMod.Workbench.Input;
using MediaMod.Workbench.Output;
using MediaMod.Workbench.Plotting;
using MediaMod.Workbench.Reports;

namespace MediaMod.Workbench.Commands;

/// <summary>Finds the frames in a whole recording, and puts their messages together.</summary>
/// <param name="Data">The recording.</param>
/// <param name="Interval">The nominal time from one symbol to the next, in s.</param>
/// <param name="Levels">The number of amplitude levels.</param>
internal sealed record DecodeMessagesRequest(InputFile Data, double Interval, int Levels) : Request
{
    /// <summary>The receiver gets this many samples between two reports of progress.</summary>
    private const int BatchLength = 4096;

    /// <summary>All symbols that were sent, to count the errors. They change no decision.</summary>
    public int[]? Sent { get; init; }

    public TraceOptions Reading { get; init; } = new();

    public override Either<Seq<Problem>, Report> Run(Runner runner) =>
        from receiver in LiveReceiver.ForMessages(Interval, Levels)
        from file in Steps.ReadTrace(Data, Reading, runner)
        let screened = Steps.ScreenRecording(file, new FrameFormat(Levels).PayloadStart, runner)
        from trace in Frame.SamplingProblems(Interval, screened.MedianSpacing).OrElse(() => screened)
        select runner.Track("decoding", progress => Receive(receiver, trace, progress, runner));

    private static IEnumerable<Either<Seq<Problem>, Samples>> BatchesOf(Trace trace, Action<double> progress)
    {
        for (var first = 0; first < trace.Times.Length; first += BatchLength)
        {
            progress((double)first / trace.Times.Length);
            var batch = first..Math.Min(first + BatchLength, trace.Times.Length);
            yield return new Samples(trace.Times[batch], trace.Signal[batch], Rows: []);
        }
    }

    private Report Receive(LiveReceiver receiver, Trace trace, Action<double> progress, Runner runner)
    {
        var run = new ReceptionRun(receiver, new MessageLog(Interval, Levels, Sent), runner);
        ReceiverEvent[] events = [.. run.Events(BatchesOf(trace, progress))];
        var report = run.Conclude();
        return report with
        {
            Columns = FrameRows.Columns,
            Rows = events.Select(found => FrameRows.Of(found, Interval)).Somes(),
            Attachments =
            [
                .. report.Attachments,
                new ChartAttachment(() => new MessageChart(trace, Interval, Levels, events)),
            ],
        };
    }
}
