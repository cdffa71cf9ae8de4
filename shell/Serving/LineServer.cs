using System.Collections.Concurrent;
using MediaMod.Shell.Arguments;
using MediaMod.Shell.Running;
using MediaMod.Workbench.Input;

namespace MediaMod.Shell.Serving;

/// <summary>
/// Answers each line of its input with one line, in order, as docs/serve.md describes. A second thread reads ahead, so
/// that a request can be cancelled while it runs.
/// </summary>
internal sealed class LineServer(Terminal terminal) : IDisposable
{
    /// <summary>The reader waits while so many lines are unanswered, which keeps a long input out of memory.</summary>
    private const int MaxWaitingLines = 1000;

    private readonly BlockingCollection<Turn> _waiting = new(MaxWaitingLines);
    private readonly ConcurrentDictionary<Turn, bool> _unanswered = [];
    private readonly Dictionary<string, Verb> _verbs = [];
    private readonly CancellationTokenSource _shutdown = new();

    /// <summary>Returns at the end of the input. A signal cancels the request that runs, and ends the server after its answer.</summary>
    public void Run(Stream input)
    {
        using var signalHandler = Signals.AskToStop(_shutdown);
        var reading = Task.Factory.StartNew(() => ReadAhead(input), TaskCreationOptions.LongRunning);
        foreach (var turn in _waiting.GetConsumingEnumerable(_shutdown.Token))
        {
            using var stop = CancellationTokenSource.CreateLinkedTokenSource(_shutdown.Token, turn.Stop.Token);
            AnswerLine.Write(terminal.Output, turn.Line.Id, answer => Answer(turn, answer, stop.Token));
            _unanswered.TryRemove(turn, out _);
        }

        reading.GetAwaiter().GetResult();
    }

    public void Dispose() => _shutdown.Dispose();

    private void ReadAhead(Stream input)
    {
        try
        {
            foreach (var line in InputLines.Of(input).Select(RequestLine.Parse))
            {
                var turn = new Turn(line) { HasCancelled = line is CancelRequest cancel && Cancel(cancel.Target) };
                _unanswered.TryAdd(turn, true);
                _waiting.Add(turn);
            }
        }
        catch (IOException failure)
        {
            throw new Refusal(ExitStatus.CouldNotBeDone, $"cannot read standard input: {failure.Message}");
        }
        finally
        {
            _waiting.CompleteAdding();
        }
    }

    /// <summary>Returns whether a request with that id was still unanswered.</summary>
    private bool Cancel(string id)
    {
        Turn[] targets = [.. _unanswered.Keys.Where(turn => turn.Line is CommandRequest && turn.Line.Id == id)];
        Array.ForEach(targets, turn => turn.Stop.Cancel());
        return targets.Length > 0;
    }

    private void Answer(Turn turn, AnswerLine answer, CancellationToken stop)
    {
        switch (turn.Line)
        {
            case BadLine bad:
                throw Refusal.Of(bad.Problems);
            case CancelRequest:
                answer.AddCancelled(turn.HasCancelled);
                break;
            case CommandRequest command:
                stop.ThrowIfCancellationRequested();
                new ServedCall(VerbNamed(command.Name), command, answer, stop).Run(terminal.Error);
                break;
        }
    }

    private Verb VerbNamed(string name) =>
        _verbs.TryGetValue(name, out var verb) ? verb : _verbs[name] = Cli.VerbNamed(name);

    /// <summary>A line from when it is read until it is answered.</summary>
    private sealed class Turn(RequestLine line)
    {
        public RequestLine Line => line;

        public CancellationTokenSource Stop { get; } = new();

        /// <summary>Whether the line has cancelled another.</summary>
        public bool HasCancelled { get; init; }
    }
}
