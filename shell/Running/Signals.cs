using System.Runtime.InteropServices;

namespace MediaMod.Shell.Running;

/// <summary>
/// The signals that end a process. Where a command can stop early and keep its work, the first one asks it to.
/// Otherwise, and on a second Ctrl-C, drafts are removed and the process ends.
/// </summary>
internal static class Signals
{
    private static readonly Lock Gate = new();
    private static readonly List<CancellationTokenSource> Stoppable = [];
    private static readonly List<Action> CleanUps = [];

    private static readonly Lazy<PosixSignalRegistration[]> Handlers = new(() =>
        [.. Ending().Select(signal => PosixSignalRegistration.Create(signal, Handle))]
    );

    /// <summary>While the result lives, a signal cancels the source and does not end the process.</summary>
    public static IDisposable AskToStop(CancellationTokenSource source) => Enlist(Stoppable, source);

    /// <summary>While the result lives, the action runs before a signal ends the process.</summary>
    public static IDisposable BeforeEnding(Action cleanUp) => Enlist(CleanUps, cleanUp);

    /// <summary>Schedulers send SIGUSR1 or SIGUSR2 as a warning. .NET has no names for them.</summary>
    private static PosixSignal[] Ending()
    {
        PosixSignal[] named = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];
        int[] userSignals =
            OperatingSystem.IsLinux() ? [10, 12]
            : OperatingSystem.IsMacOS() ? [30, 31]
            : [];
        return [.. named, .. userSignals.Cast<PosixSignal>()];
    }

    private static void Handle(PosixSignalContext context)
    {
        lock (Gate)
        {
            // A hang-up often comes twice, from the shell and from the terminal, so only Ctrl-C can insist.
            var insists =
                context.Signal == PosixSignal.SIGQUIT
                || (context.Signal == PosixSignal.SIGINT && Stoppable.Exists(source => source.IsCancellationRequested));
            context.Cancel = Stoppable.Count > 0 && !insists;
            if (context.Cancel)
            {
                Stoppable.ForEach(source => source.CancelAsync());
            }
            else
            {
                CleanUps.ForEach(cleanUp => cleanUp());
            }
        }
    }

    private static Entry Enlist<T>(List<T> list, T item)
    {
        GC.KeepAlive(Handlers.Value);
        lock (Gate)
        {
            list.Add(item);
        }

        return new(() => list.Remove(item));
    }

    private sealed class Entry(Action remove) : IDisposable
    {
        public void Dispose()
        {
            lock (Gate)
            {
                remove();
            }
        }
    }
}
