using MediaMod.Core.Reception;
using MediaMod.Workbench.Input;
using MediaMod.Workbench.Output;
using MediaMod.Workbench.Reports;

namespace MediaMod.Workbench.Commands;

/// <summary>Decodes a recording while it is being made. Its report is live, and reads the input as its rows are written.</summary>
/// <param name="Data">The recording.</param>
/// <param name="Interval">The nominal time from one symbol to the next, in s.</param>
/// <param name="Levels">The number of amplitude levels.</param>
internal sealed record FollowRequest(LiveInput Data, double Interval, int Levels) : Request
{
    /// <summary>The first symbols of a transmission of raw symbols. Without them, the input holds frames.</summary>
    public int[]? Pilot { get; init; }

    /// <summary>How many raw symbols to read, with the pilot. By default, they are read until the input ends.</summary>
    public int? Symbols { get; init; }

    /// <summary>All symbols that were sent, to count the errors. They change no decision.</summary>
    public int[]? Sent { get; init; }

    public TraceOptions Reading { get; init; } = new();

    public override Either<Seq<Problem>, Report> Run(Runner runner) =>
        from options in ValidReading()
        from reader in Pilot is null ? ForMessages() : ForSymbols(Pilot, runner)
        from batches in Open(options, runner)
        select ReportOf(reader.Receiver, reader.Log, batches, runner);

    private static Report ReportOf(
        LiveReceiver receiver,
        ReceptionLog log,
        IEnumerable<Either<Seq<Problem>, Samples>> batches,
        Runner runner
    )
    {
        Option<Value[]> RowOf(ReceiverEvent found)
        {
            if (found is MessageReceived message)
            {
                Array.ForEach(log.Deliverables, runner.Deliver);
                runner.Note($"a message of {message.Bytes.Length} bytes has arrived whole");
            }

            return log.LiveRow(found);
        }

        var run = new ReceptionRun(receiver, log, runner);
        return DecodeReport.Empty with
        {
            Columns = log.LiveColumns,
            Rows = run.Events(batches).Select(RowOf).Somes(),
            Conclusion = new(run.Conclude),
        };
    }

    private static IEnumerable<T> FromCurrent<T>(IEnumerator<T> started)
    {
        using (started)
        {
            do
            {
                yield return started.Current;
            } while (started.MoveNext());
        }
    }

    private Either<Seq<Problem>, TraceOptions> ValidReading() =>
        Reading is { Sheet: null, Run: null }
            ? Reading.Valid()
            : BadInput.Of("--sheet and --run choose a part of a whole file, so they do not go with --follow");

    private Either<Seq<Problem>, (LiveReceiver Receiver, ReceptionLog Log)> ForMessages() =>
        from receiver in LiveReceiver.ForMessages(Interval, Levels)
        select (receiver, (ReceptionLog)new MessageLog(Interval, Levels, Sent));

    private Either<Seq<Problem>, (LiveReceiver Receiver, ReceptionLog Log)> ForSymbols(int[] pilot, Runner runner) =>
        from frame in Steps.ValidateSent(new(Interval, pilot, Symbols ?? SymbolLog.Unlimited, Levels), Sent, runner)
        from receiver in LiveReceiver.ForSymbols(frame)
        select (receiver, (ReceptionLog)new SymbolLog(frame, Sent));

    /// <summary>Waits for the first samples, so that an input that cannot be read is refused before anything is written.</summary>
    private Either<Seq<Problem>, IEnumerable<Either<Seq<Problem>, Samples>>> Open(TraceOptions options, Runner runner)
    {
        var batches = LiveLog.Read(Data, options).GetEnumerator();
        batches.MoveNext();
        return runner.IsCancelled
            ? Cancelled.Problem
            : batches.Current.Bind(first =>
                Frame.SamplingProblems(Interval, first.MedianStep()).OrElse(() => FromCurrent(batches))
            );
    }
}
