using MediaMod.Workbench.Output;

namespace MediaMod.Workbench.Commands;

/// <summary>
/// What a host lends to one request: threads, a signal to stop, and a place for progress and messages. A request calls
/// it from one thread, except for <see cref="IsCancelled"/>.
/// </summary>
internal abstract class Runner
{
    private readonly List<string> _warnings = [];

    /// <summary>How many items <see cref="Map"/> works on at once. No result depends on it.</summary>
    public abstract int Threads { get; }

    public abstract bool IsCancelled { get; }

    /// <summary>The warnings given so far.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>
    /// Applies a pure function to each item, and yields the results in the order of the items. On cancellation the
    /// sequence ends early, and the work under way is abandoned.
    /// </summary>
    public abstract IEnumerable<TResult> Map<T, TResult>(IEnumerable<T> items, Func<T, TResult> work);

    /// <summary>Starts to show the progress of long work, such as "fitting", until the result is disposed.</summary>
    public abstract IProgressDisplay Begin(string activity);

    /// <summary>
    /// Lets the host abandon a file that it is writing, if it was cancelled. This serves rows that are computed during
    /// the writing, when it is too late to return a problem.
    /// </summary>
    public abstract void ThrowIfCancelled();

    /// <summary>Tells the user how something was read or done.</summary>
    public abstract void Note(string message);

    /// <summary>Offers an attachment of a live report as it stands now. The report's conclusion will hold its last version.</summary>
    public virtual void Deliver(Attachment attachment) { }

    /// <summary>Warns the user at once, so that a warning also reaches them before a long wait or a failure.</summary>
    public void Warn(params IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
        {
            _warnings.Add(warning);
            ShowWarning(warning);
        }
    }

    /// <summary>Runs one pure step, and stops waiting for it on cancellation.</summary>
    public virtual Either<Seq<Problem>, T> Compute<T>(Func<Either<Seq<Problem>, T>> step) =>
        Map([step], run => run()).FirstOrDefault(defaultValue: Cancelled.Problem);

    /// <summary>Runs work that reports the fraction that it has done, and shows that progress.</summary>
    public T Track<T>(string activity, Func<Action<double>, T> work)
    {
        using var progress = Begin(activity);
        return work(progress.Show);
    }

    protected abstract void ShowWarning(string warning);
}

/// <summary>Shows how far one activity has come.</summary>
internal interface IProgressDisplay : IDisposable
{
    /// <param name="done">The fraction of the work, from 0 to 1.</param>
    void Show(double done);
}
