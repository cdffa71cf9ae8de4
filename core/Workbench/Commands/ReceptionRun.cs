using MediaMod.Core.Reception;
using MediaMod.Workbench.Input;
using MediaMod.Workbench.Output;
using MediaMod.Workbench.Reports;

namespace MediaMod.Workbench.Commands;

/// <summary>Feeds samples to a <see cref="LiveReceiver"/>, logs what it finds, and tells the user at once what is wrong.</summary>
internal sealed class ReceptionRun(LiveReceiver receiver, ReceptionLog log, Runner runner)
{
    /// <summary>The problems that ended the input early.</summary>
    private Seq<Problem> _problems;

    /// <summary>What the receiver finds, as the samples arrive. Bad input or a cancellation ends them, and loses nothing.</summary>
    public IEnumerable<ReceiverEvent> Events(IEnumerable<Either<Seq<Problem>, Samples>> batches) =>
        Found(batches).Select(Logged);

    /// <summary>The report without its rows, once the events have been read.</summary>
    public Report Conclude()
    {
        var report = log.Conclude();
        var ended = runner.IsCancelled ? Cancelled.Problem : _problems;

        // A result that rests on measured data keeps every warning on the way to it.
        return report with
        {
            Warnings = [.. runner.Warnings],
            Problems = ended + report.Problems,
        };
    }

    private IEnumerable<ReceiverEvent> Found(IEnumerable<Either<Seq<Problem>, Samples>> batches)
    {
        var present = receiver;
        foreach (var batch in batches)
        {
            var taken = batch.Do(Show).Bind(samples => present.Take(samples.Times, samples.Signal));
            if (taken.Fails(out _problems, out var step))
            {
                break;
            }

            present = step.Next;
            foreach (var found in step.Events)
            {
                yield return found;
            }

            if (present.IsFinished || runner.IsCancelled)
            {
                break;
            }
        }

        foreach (var found in present.Finish())
        {
            yield return found;
        }
    }

    private void Show(Samples samples)
    {
        Array.ForEach(samples.Notes, runner.Note);
        runner.Warn(samples.Warnings);
    }

    private ReceiverEvent Logged(ReceiverEvent found)
    {
        log.Add(found);
        if (found is ReceiverWarning warning)
        {
            runner.Warn(log.Describe(warning));
        }

        return found;
    }
}
