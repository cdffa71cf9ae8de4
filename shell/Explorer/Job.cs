using MediaMod.Shell.Running;
using MediaMod.Workbench;
using MediaMod.Workbench.Commands;
using MediaMod.Workbench.Explorer;

namespace MediaMod.Shell.Explorer;

/// <summary>What a page learns when it asks for a job. The answer is null while the job runs.</summary>
/// <param name="Id">The job.</param>
/// <param name="Activity">Its long work, such as "fitting", once that has begun.</param>
/// <param name="Done">The fraction of that work that is done.</param>
/// <param name="Answer">Its result.</param>
internal sealed record JobStatus(string Id, string? Activity, double Done, Answer? Answer);

/// <summary>One request of a page, which runs in the background and keeps its result.</summary>
internal sealed class Job : ThreadPoolRunner
{
    /// <summary>A page asks for its running job several times a second, so it has been closed if it is silent for so long.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(1);

    /// <summary>A quick job is answered at once, and a longer one reports its progress this often.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(0.25);

    private readonly List<string> _notes = [];
    private volatile string? _activity;
    private double _done;

    /// <summary>Starts the job. It shares its scheduler with the other jobs of its command.</summary>
    public Job(Func<Request> makeRequest, TaskScheduler scheduler)
        : base(scheduler.MaximumConcurrencyLevel)
    {
        Scheduler = scheduler;
        Result = Task.Run(() => Run(makeRequest));
    }

    public string Id { get; } = RandomId.Next();

    public Task<HeldResult> Result { get; }

    protected override TaskScheduler Scheduler { get; }

    /// <summary>Waits briefly for the result. A job for which nobody asks any more cancels itself.</summary>
    public async Task<JobStatus> Poll()
    {
        Cancellation.CancelAfter(LongestSilence);
        await ((Task)Result).WaitAsync(LongestWait).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!Result.IsCompleted)
        {
            return new(Id, _activity, Volatile.Read(ref _done), Answer: null);
        }

        // A running timer would keep its source in memory.
        Cancellation.CancelAfter(Timeout.InfiniteTimeSpan);
        var answer = (await Result).Answer;
        return new(Id, _activity, Done: 1, answer with { Notes = [.. _notes, .. answer.Notes] });
    }

    public void Cancel() => Cancellation.Cancel();

    public override IProgressDisplay Begin(string activity)
    {
        _activity = activity;
        Volatile.Write(ref _done, 0);
        return new Display(this);
    }

    public override void Note(string message) => _notes.Add(message);

    /// <summary>The answer holds all warnings.</summary>
    protected override void ShowWarning(string warning) { }

    private HeldResult Run(Func<Request> makeRequest)
    {
        try
        {
            return HeldResult.Of(makeRequest(), this);
        }
        catch (Refusal refusal)
        {
            return HeldResult.Failed(BadInput.Of(refusal.Messages), this);
        }
        catch (OperationCanceledException)
        {
            return HeldResult.Failed(Cancelled.Problem, this);
        }
    }

    private sealed class Display(Job job) : IProgressDisplay
    {
        public void Show(double done) => Volatile.Write(ref job._done, done);

        public void Dispose() { }
    }
}
