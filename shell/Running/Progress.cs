using System.Diagnostics;

namespace MediaMod.Shell.Running;

/// <summary>Progress on standard error: a bar with the time left on a screen, and a line now and then in a log.</summary>
internal static class Progress
{
    /// <summary>A line comes each time the run has doubled in length, but never further apart than this, in s.</summary>
    private const double LongestSilence = 30;

    /// <summary>Runs work that reports the share done, from 0 to 1. A bar would garble results that stream to the same screen.</summary>
    public static T Of<T>(Terminal terminal, string title, Func<Action<double>, T> work, bool writesMeanwhile = false)
    {
        if (!terminal.ErrorIsScreen())
        {
            return AsLines(terminal, title, work);
        }

        return writesMeanwhile && terminal.OutputIsScreen() ? work(_ => { }) : AsBar(terminal, title, work);
    }

    /// <summary>How far the work has come after so many seconds, and how long the rest will take.</summary>
    public static string Describe(double done, double seconds) =>
        done > 0 ? $"{100 * done:0} % done, about {seconds * (1 - done) / done:0} s left" : "0 % done";

    private static T AsLines<T>(Terminal terminal, string title, Func<Action<double>, T> work)
    {
        var clock = Stopwatch.StartNew();
        var nextLine = 1.0;
        return work(done =>
        {
            var seconds = clock.Elapsed.TotalSeconds;
            if (seconds > nextLine && done is > 0 and < 1)
            {
                // In a run of hours, a tenth of the time so far keeps the log short.
                nextLine = seconds + Math.Max(Math.Min(seconds, LongestSilence), seconds / 10);
                terminal.Say("progress", $"{title}, {Describe(done, seconds)}");
            }
        });
    }

    private static T AsBar<T>(Terminal terminal, string title, Func<Action<double>, T> work)
    {
        using var bar = new ProgressBar(terminal.Error, title);
        using var cleanUp = Signals.BeforeEnding(bar.Dispose);
        return work(bar.Show);
    }
}
