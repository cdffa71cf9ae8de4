using LanguageExt;
using MediaMod.Core.Coding;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Studies;

namespace MediaMod.Core.Reception;

/// <summary>A <see cref="LiveReceiver"/> after it has taken some samples, and what it has found in them.</summary>
/// <param name="Next">The receiver to give the next samples to.</param>
/// <param name="Events">What was found, in order.</param>
public sealed record ReceiverStep(LiveReceiver Next, ImmutableArray<ReceiverEvent> Events);

/// <summary>
/// The <see cref="Receiver"/> as an immutable state that takes samples as they arrive. Once it is synchronised, it gives
/// each symbol at most 32 symbols after its pulse. Its memory does not grow with the input, and its results do not depend
/// on the portions in which it gets the samples.
/// </summary>
public sealed class LiveReceiver
{
    private readonly ReadingBuffer _readings;
    private readonly ReceiverPhase _phase;
    private readonly Option<MessageAssembly> _message;

    private LiveReceiver(ReadingBuffer readings, ReceiverPhase phase, Option<MessageAssembly> message = default)
    {
        _readings = readings;
        _phase = phase;
        _message = message;
    }

    /// <summary>Whether it has read as many symbols as it was asked to, so that it ignores further samples.</summary>
    public bool IsFinished => _phase is Finished;

    /// <summary>A receiver for the frames of <see cref="MessageEncoder"/>, which may start and pause at any time.</summary>
    /// <param name="interval">The nominal time from one symbol to the next, in s. The true one may be 4 % off.</param>
    /// <param name="levels">The number of amplitude levels: 2, 4 or 8.</param>
    public static Either<Seq<Problem>, LiveReceiver> ForMessages(double interval, int levels) =>
        Frame
            .ModulationProblems(interval, levels)
            .OrElse(() => new SearchingPreamble(new(levels), interval, From: double.NegativeInfinity))
            .Map(searching => new LiveReceiver(new(interval), searching));

    /// <summary>A receiver for one transmission of raw symbols. The frame may have any number of them, up to <see cref="int.MaxValue"/>.</summary>
    public static Either<Seq<Problem>, LiveReceiver> ForSymbols(Frame frame) =>
        from valid in (frame with { Symbols = Min(frame.Symbols, Frame.MaxSymbols) }).Valid()
        select new LiveReceiver(new(frame.Interval), new SearchingPilot(valid with { Symbols = frame.Symbols }));

    /// <summary>
    /// Takes any number of samples, with times in s. An interval should hold 1.5 samples or more. The result is a problem if
    /// a number is not finite or time runs backwards; this receiver can then still take other samples.
    /// </summary>
    public Either<Seq<Problem>, ReceiverStep> Take(IReadOnlyList<double> times, IReadOnlyList<double> signal) =>
        Trace
            .ProblemsOfContinuation(_readings.End, times, signal)
            .OrElse(() => _readings.Append(times, signal))
            .Map(readings => Run(readings, canStep: phase => readings.Covers(phase.NeedsUntil)));

    /// <summary>What is still to be found if no more samples come: the last symbols, frames and messages.</summary>
    public ImmutableArray<ReceiverEvent> Finish()
    {
        // The last steps go beyond the input's end, where there are no symbols to report.
        var end = _readings.End;
        var (last, events) = Run(_readings, canStep: phase => _readings.Count > 0 && !phase.IsDoneAt(end));
        var recorded = events.Where(found => found is not SymbolReceived || found.Time <= end);
        return [.. recorded, .. last._message.Bind(message => message.Incomplete())];
    }

    private ReceiverStep Run(ReadingBuffer readings, Func<ReceiverPhase, bool> canStep)
    {
        var phase = _phase;
        var message = _message;
        List<ReceiverEvent> events = [];
        while (canStep(phase))
        {
            var step = phase.Step(readings);
            phase = step.Next;
            foreach (var found in step.Events)
            {
                var assembled = MessageAssembly.After(message, found);
                message = assembled.Next;
                events.Add(found);
                events.AddRange(assembled.Messages);
            }
        }

        return new(new(readings.Since(phase.NeedsFrom), phase, message), [.. events]);
    }
}
