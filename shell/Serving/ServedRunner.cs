using System.Diagnostics;
using MediaMod.Shell.Running;
using MediaMod.Workbench.Commands;

namespace MediaMod.Shell.Serving;

/// <summary>Runs a request with its messages in its answer, and its progress as JSON lines in a log.</summary>
internal sealed class ServedRunner(
    int threads,
    string id,
    AnswerLine answer,
    TextWriter progressLog,
    CancellationToken stop
) : ThreadPoolRunner(threads, stop)
{
    public override IProgressDisplay Begin(string activity) => new ProgressLines(progressLog, id, activity);

    public override void Note(string message) => answer.Note(message);

    protected override void ShowWarning(string warning) => answer.Warn(warning);

    private sealed class ProgressLines(TextWriter log, string id, string activity) : IProgressDisplay
    {
        private static readonly TimeSpan ShortestPause = TimeSpan.FromSeconds(0.2);

        private readonly Stopwatch _sinceLatestLine = Stopwatch.StartNew();

        public void Show(double done)
        {
            if (_sinceLatestLine.Elapsed >= ShortestPause)
            {
                _sinceLatestLine.Restart();
                log.Write($$"""{"id":{{id}},"activity":"{{activity}}","done":{{NumberText.Rounded(done)}}}""" + "\n");
            }
        }

        public void Dispose() { }
    }
}
