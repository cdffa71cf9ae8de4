using System.Diagnostics;
using LanguageExt;
using MediaMod.Workbench.Commands;
using MediaMod.Workbench.Output;

namespace MediaMod.Shell.Running;

/// <summary>Runs a request with its progress and messages on standard error.</summary>
/// <param name="terminal">Where the messages go.</param>
/// <param name="threads">How many items are worked on at once.</param>
/// <param name="cancelsOnSignal">Whether a signal during long work cancels the request, instead of ending the process.</param>
internal sealed class ConsoleRunner(Terminal terminal, int threads, bool cancelsOnSignal) : ThreadPoolRunner(threads)
{
    private readonly Stopwatch _clock = new();
    private IDisposable? _signalHandler;

    /// <summary>The time since the latest activity began.</summary>
    public TimeSpan Elapsed => _clock.Elapsed;

    /// <summary>Whether rows go to standard output now. On the same screen, a progress bar would garble them.</summary>
    public bool IsPrintingResult { get; set; }

    /// <summary>Whether an input was so large that its memory is worth giving back before the long work.</summary>
    public bool HasLargeInput { get; set; }

    /// <summary>What to do with an attachment that a live report offers before its end.</summary>
    public Action<Attachment> OnDelivery { get; set; } = _ => { };

    /// <summary>From now on, a signal cancels the request instead of ending the process.</summary>
    public CancellationToken CancelOnSignal()
    {
        _signalHandler ??= Signals.AskToStop(Cancellation);
        return Cancellation.Token;
    }

    /// <summary>Until a signal can cancel the request, a step needs no thread, and a short command starts sooner without one.</summary>
    public override Either<Seq<Problem>, T> Compute<T>(Func<Either<Seq<Problem>, T>> step) =>
        _signalHandler is null ? step() : base.Compute(step);

    public override IProgressDisplay Begin(string activity)
    {
        if (cancelsOnSignal)
        {
            CancelOnSignal();
        }

        // The text of a log is several times the size of its samples, and is garbage by now.
        if (HasLargeInput)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }

        _clock.Restart();
        if (!terminal.ErrorIsScreen())
        {
            return new ProgressLog(terminal, activity);
        }

        var sharesScreenWithResult = IsPrintingResult && terminal.OutputIsScreen();
        return new ProgressBar(sharesScreenWithResult ? TextWriter.Null : terminal.Error, activity);
    }

    public override void Note(string message) => terminal.Say("note", message);

    public override void Deliver(Attachment attachment) => OnDelivery(attachment);

    public override void Dispose()
    {
        _signalHandler?.Dispose();
        base.Dispose();
    }

    protected override void ShowWarning(string warning) => terminal.Say("warning", warning);
}
