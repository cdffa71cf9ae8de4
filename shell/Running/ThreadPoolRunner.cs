using MediaMod.Workbench.Commands;

namespace MediaMod.Shell.Running;

/// <summary>Runs the items of a request on the thread pool. A subclass shows its progress and messages.</summary>
/// <param name="threads">How many items are worked on at once.</param>
/// <param name="stop">Cancels the request from outside.</param>
internal abstract class ThreadPoolRunner(int threads, CancellationToken stop = default) : Runner, IDisposable
{
    public override int Threads => threads;

    public override bool IsCancelled => Cancellation.IsCancellationRequested;

    protected CancellationTokenSource Cancellation { get; } = CancellationTokenSource.CreateLinkedTokenSource(stop);

    /// <summary>Where the items of one call of <see cref="Map"/> are queued.</summary>
    protected virtual TaskScheduler Scheduler => SchedulerFor(threads);

    public static TaskScheduler SchedulerFor(int threads) =>
        new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads).ConcurrentScheduler;

    public override IEnumerable<TResult> Map<T, TResult>(IEnumerable<T> items, Func<T, TResult> work)
    {
        var scheduler = Scheduler;
        var pending = new Queue<Task<TResult>>();
        using var upcoming = items.GetEnumerator();
        while (true)
        {
            // Two items for each thread keep all of them busy, with only a few results in memory.
            while (pending.Count <= 2 * threads && upcoming.MoveNext())
            {
                var item = upcoming.Current;
                pending.Enqueue(
                    Task.Factory.StartNew(() => work(item), Cancellation.Token, TaskCreationOptions.None, scheduler)
                );
            }

            if (!pending.TryDequeue(out var oldest) || !Completes(oldest))
            {
                yield break;
            }

            yield return oldest.Result;
        }
    }

    public override void ThrowIfCancelled() => Cancellation.Token.ThrowIfCancellationRequested();

    public virtual void Dispose() => Cancellation.Dispose();

    /// <summary>Waits for a task. The result is false if the request is cancelled first.</summary>
    private bool Completes(Task task)
    {
        try
        {
            task.WaitAsync(Cancellation.Token).GetAwaiter().GetResult();
            return !IsCancelled;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }
}
