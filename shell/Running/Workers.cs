namespace MediaMod.Shell.Running;

/// <summary>Spreads pure work over threads.</summary>
internal static class Workers
{
    /// <summary>
    /// Maps on several threads, and yields in the order of the input, with only a few results in memory at a time.
    /// On cancellation it throws at once: the work is pure, so what is under way can be abandoned.
    /// </summary>
    public static IEnumerable<TResult> InOrder<T, TResult>(
        IEnumerable<T> items,
        Func<T, TResult> work,
        int threads,
        CancellationToken cancellation
    )
    {
        var scheduler = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads).ConcurrentScheduler;
        var pending = new Queue<Task<TResult>>();
        TResult Oldest()
        {
            cancellation.ThrowIfCancellationRequested();
            return pending.Dequeue().WaitAsync(cancellation).GetAwaiter().GetResult();
        }

        foreach (var item in items)
        {
            pending.Enqueue(Task.Factory.StartNew(() => work(item), cancellation, TaskCreationOptions.None, scheduler));
            if (pending.Count > 2 * threads)
            {
                yield return Oldest();
            }
        }

        while (pending.Count > 0)
        {
            yield return Oldest();
        }
    }

    /// <summary>Consecutive pieces of a range of indices.</summary>
    public static IEnumerable<(long First, long Count)> Batches(long first, long count, long size)
    {
        for (var done = 0L; done < count; done += size)
        {
            yield return (first + done, Math.Min(size, count - done));
        }
    }
}
