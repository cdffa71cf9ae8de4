using System.CommandLine;
using System.CommandLine.Help;
using MediaMod.Shell.Commands;

namespace MediaMod.Shell;

/// <summary>Reads the command line, runs one command, and turns what went wrong into a message and an exit status.</summary>
internal static class Cli
{
    private const int BrokenPipe = 32;
    private const int MaxMessages = 50;

    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            return (int)Dispatch(args, terminal);
        }
        catch (Refusal refusal)
        {
            foreach (var message in refusal.Messages.Take(MaxMessages))
            {
                terminal.Say("error", message);
            }

            if (refusal.Messages.Length > MaxMessages)
            {
                terminal.Say("error", $"and {refusal.Messages.Length - MaxMessages} more");
            }

            return (int)refusal.Status;
        }
        catch (OperationCanceledException)
        {
            terminal.Say("error", "interrupted");
            return (int)ExitStatus.Interrupted;
        }
        catch (IOException closed) when (closed.HResult == BrokenPipe)
        {
            return (int)ExitStatus.Done;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            terminal.Say("error", "cannot write the output: " + failure.Message);
            return (int)ExitStatus.CouldNotBeDone;
        }
    }

    private static ExitStatus Dispatch(string[] args, Terminal terminal)
    {
        Verb[] verbs =
        [
            new InitCommand(),
            new CheckCommand(),
            new EvaluateCommand(),
            new SimulateCommand(),
            new MergeCommand(),
            new SweepCommand(),
            new ResponseCommand(),
            new DesignCommand(),
            new FiguresCommand(),
            new StreamCommand(),
            new FitCommand(),
        ];
        var root = new Command(
            "mediamod",
            "Media modulation links: light writes symbols into molecules that flow in a duct."
        )
        {
            new HelpOption { Recursive = true },
            new VersionOption(),
        };
        foreach (var verb in verbs)
        {
            root.Subcommands.Add(verb);
        }

        // A text to send may start with "@", which must not name a file of arguments.
        var parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        var chosen = parsed.CommandResult.Command as Verb;
        if (parsed.Action is HelpAction || parsed.GetResult(root.Options[1]) is not null && parsed.Errors.Count == 0)
        {
            using var text = new StreamWriter(terminal.Output, Terminal.Utf8, leaveOpen: true);
            text.Write(parsed.Action is HelpAction ? HelpText(parsed, chosen) : Output.Report.Version + "\n");
            return ExitStatus.Done;
        }

        if (chosen is null && args.FirstOrDefault() is { } word && !word.StartsWith('-'))
        {
            throw Refusal.BadInput(
                $"unknown command '{word}'; did you mean '{Input.Spelling.Nearest(word, verbs.Select(verb => verb.Name))}'?"
            );
        }

        if (chosen is null || parsed.Errors.Count > 0)
        {
            var help = chosen is null ? "mediamod --help" : $"mediamod {chosen.Name} --help";
            throw Refusal.BadInput([.. parsed.Errors.Select(error => error.Message).Distinct(), $"see '{help}'"]);
        }

        return chosen.Run(parsed, terminal);
    }

    private static string HelpText(ParseResult parsed, Verb? verb)
    {
        var text = new StringWriter { NewLine = "\n" };
        (parsed.Action as HelpAction)?.MaxWidth = 80;
        parsed.Invoke(new InvocationConfiguration { Output = text });
        var lines = text.ToString()
            .Replace($"[<{Call.Files}>...]", verb?.Name == "merge" ? "FILE..." : "[SCENARIO]", StringComparison.Ordinal)
            .TrimEnd()
            .Split('\n');
        return $"{string.Join('\n', lines.Select(line => line.TrimEnd()))}\n\nExample:\n  mediamod {verb?.Example ?? "evaluate --set flow.velocity=2cm/s"}\n";
    }
}
