using LanguageExt;
using MediaMod.Shell.Running;
using MediaMod.Workbench;

namespace MediaMod.Shell.Explorer;

/// <summary>The jobs of all open pages. A page replaces its own, and those of closed pages make room for new ones.</summary>
internal sealed class Jobs(Uploads uploads)
{
    /// <summary>A page holds about ten.</summary>
    private const int MaxHeld = 64;

    /// <summary>
    /// The solver cannot be stopped within one solution. So each command has a queue, in which a cancelled step never
    /// starts. Its second thread lets a new job pass a step that was abandoned.
    /// </summary>
    private readonly Dictionary<string, TaskScheduler> _schedulers = PageCommand.Names.ToDictionary(
        name => name,
        _ => ThreadPoolRunner.SchedulerFor(Math.Max(2, Environment.ProcessorCount))
    );

    private readonly Lock _gate = new();

    /// <summary>The job that was used last comes last.</summary>
    private readonly OrderedDictionary<string, Job> _jobs = [];

    /// <summary>How many threads all queues can occupy at once.</summary>
    public int MostThreads => _schedulers.Values.Sum(scheduler => scheduler.MaximumConcurrencyLevel);

    /// <summary>Starts a job. The one that it replaces, if any, is cancelled and forgotten.</summary>
    public Either<Seq<Problem>, Job> Start(PageCommand command, string? replacedId)
    {
        if (!_schedulers.TryGetValue(command.Name, out var scheduler))
        {
            return BadInput.Of($"the page runs only the commands {string.Join(", ", PageCommand.Names)}");
        }

        lock (_gate)
        {
            if (replacedId is not null)
            {
                Forget(replacedId);
            }

            if (_jobs.Count == MaxHeld)
            {
                Forget(_jobs.GetAt(0).Key);
            }

            var job = new Job(() => command.ToRequest(uploads), scheduler);
            _jobs.Add(job.Id, job);
            return job;
        }
    }

    public Option<Job> Find(string id)
    {
        lock (_gate)
        {
            if (!_jobs.Remove(id, out var job))
            {
                return Option<Job>.None;
            }

            _jobs.Add(id, job);
            return job;
        }
    }

    public void Forget(string id)
    {
        lock (_gate)
        {
            if (_jobs.Remove(id, out var job))
            {
                job.Cancel();
            }
        }
    }

    public void ForgetAll()
    {
        lock (_gate)
        {
            Array.ForEach([.. _jobs.Keys], Forget);
        }
    }
}
