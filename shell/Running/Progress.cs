using System.Diagnostics;
using Spectre.Console;

namespace MediaMod.Shell.Running;

/// <summary>Progress on standard error: a bar with the time left on a screen, and a line now and then in a log.</summary>
internal static class Progress
{
    /// <summary>Runs work that reports the share done, from 0 to 1. A bar would garble results that stream to the same screen.</summary>
    public static T Of<T>(
        Terminal terminal,
        string title,
        Func<Action<double>, T> work,
        bool writesMeanwhile = false
    ) =>
        !terminal.ErrorIsScreen() ? AsLines(terminal, title, work)
        : writesMeanwhile && terminal.OutputIsScreen() ? work(_ => { })
        : AsBar(title, work);

    public static void Show(Terminal terminal, string title, Action<Action<double>> work, bool writesMeanwhile) =>
        Of(
            terminal,
            title,
            report =>
            {
                work(report);
                return true;
            },
            writesMeanwhile
        );

    /// <summary>One line each time the run has doubled in length, so that a log stays short.</summary>
    private static T AsLines<T>(Terminal terminal, string title, Func<Action<double>, T> work)
    {
        var (clock, next) = (Stopwatch.StartNew(), 1.0);
        return work(done =>
        {
            if (clock.Elapsed.TotalSeconds is var seconds && seconds > next && done is > 0 and < 1)
            {
                next = 2 * seconds;
                terminal.Say(
                    "progress",
                    $"{title}, {100 * done:0} % done, about {seconds * (1 - done) / done:0} s left"
                );
            }
        });
    }

    private static T AsBar<T>(string title, Func<Action<double>, T> work) =>
        AnsiConsole
            .Create(
                new AnsiConsoleSettings
                {
                    Out = new AnsiConsoleOutput(Console.Error),
                    Interactive = InteractionSupport.Yes,
                    Ansi = AnsiSupport.Yes,
                }
            )
            .Progress()
            .AutoClear(true)
            .Columns(
                new TaskDescriptionColumn(),
                new ProgressBarColumn(),
                new PercentageColumn(),
                new RemainingTimeColumn()
            )
            .Start(context =>
            {
                var task = context.AddTask(title, maxValue: 1);
                return work(done => task.Value = done);
            });
}
