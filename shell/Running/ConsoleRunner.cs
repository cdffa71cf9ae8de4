using System.Diagnostics;
using LanguageExt;
using MediaMod.Workbench.Commands;
using MediaMod.Workbench.Output;

namespace MediaMod.Shell.Running;

/// <summary>Runs a request on the thread pool, with its progress and messages on standard error.</summary>
/// <param name="terminal">Where the messages go.</param>
/// <param name="threads">How many items are worked on at once.</param>
/// <param name="cancelsOnSignal">Whether a signal during long work cancels the request, instead of ending the process.</param>
internal sealed class ConsoleRunner(Terminal terminal, int threads, bool cancelsOnSignal) : Runner, IDisposable
{
    private readonly CancellationTokenSource _cancellation = new();
    private readonly Stopwatch _clock = new();
    private IDisposable? _signalHandler;

    public override int Threads => threads;

    public override bool IsCancelled => _cancellation.IsCancellationRequested;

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
        _signalHandler ??= Signals.AskToStop(_cancellation);
        return _cancellation.Token;
    }

    public override IEnumerable<TResult> Map<T, TResult>(IEnumerable<T> items, Func<T, TResult> work)
    {
        var scheduler = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads).ConcurrentScheduler;
        var pending = new Queue<Task<TResult>>();
        using var upcoming = items.GetEnumerator();
        while (true)
        {
            // Two items for each thread keep all of them busy, with only a few results in memory.
            while (pending.Count <= 2 * threads && upcoming.MoveNext())
            {
                var item = upcoming.Current;
                pending.Enqueue(
                    Task.Factory.StartNew(() => work(item), _cancellation.Token, TaskCreationOptions.None, scheduler)
                );
            }

            if (!pending.TryDequeue(out var oldest) || !Completes(oldest))
            {
                yield break;
            }

            yield return oldest.Result;
        }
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

    public override void ThrowIfCancelled() => _cancellation.Token.ThrowIfCancellationRequested();

    public override void Note(string message) => terminal.Say("note", message);

    public override void Deliver(Attachment attachment) => OnDelivery(attachment);

    public void Dispose()
    {
        _signalHandler?.Dispose();
        _cancellation.Dispose();
    }

    protected override void ShowWarning(string warning) => terminal.Say("warning", warning);

    /// <summary>Waits for a task. The result is false if the request is cancelled first.</summary>
    private bool Completes(Task task)
    {
        try
        {
            task.WaitAsync(_cancellation.Token).GetAwaiter().GetResult();
            return !IsCancelled;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }
}
