using System.CommandLine;
using System.CommandLine.Help;
using MediaMod.Shell.Arguments;
using MediaMod.Shell.Commands;
using MediaMod.Shell.Files;
using MediaMod.Workbench.Input;
using MediaMod.Workbench.Output;

namespace MediaMod.Shell;

/// <summary>Reads the command line, runs one command, and turns what went wrong into a message and an exit status.</summary>
internal static class Cli
{
    private const int MaxMessages = 50;
    private const int HelpWidth = 80;

    private static readonly NamedCommand[] Commands =
    [
        new("init", InitCommand.Create),
        new("check", CheckCommand.Create),
        new("evaluate", EvaluateCommand.Create),
        new("simulate", SimulateCommand.Create),
        new("merge", MergeCommand.Create),
        new("sweep", SweepCommand.Create),
        new("response", ResponseCommand.Create),
        new("design", DesignCommand.Create),
        new("figures", FiguresCommand.Create),
        new("stream", StreamCommand.Create),
        new("fit", FitCommand.Create),
        new("encode", EncodeCommand.Create),
        new("decode", DecodeCommand.Create),
        new("explore", ExploreCommand.Create),
        new("serve", ServeCommand.Create),
    ];

    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            Dispatch(args, terminal);
            return (int)(terminal.HasFailed ? ExitStatus.CouldNotBeDone : ExitStatus.Done);
        }
        catch (Refusal refusal)
        {
            return Fail(terminal, refusal.Status, refusal.Messages);
        }
        catch (OperationCanceledException)
        {
            return Fail(terminal, ExitStatus.Interrupted, "interrupted");
        }
        catch (IOException closed) when (BestEffortStream.IsBrokenPipe(closed))
        {
            return (int)ExitStatus.Done;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return Fail(terminal, ExitStatus.CouldNotBeDone, "cannot write the output: " + failure.Message);
        }
    }

    public static Verb[] Verbs() => Array.ConvertAll(Commands, command => command.Create());

    public static Verb VerbNamed(string name) =>
        Array.Find(Commands, command => command.Name == name)?.Create() ?? throw UnknownCommand(name);

    private static Refusal UnknownCommand(string name)
    {
        var nearest = Spelling.Nearest(name, Commands.Select(command => command.Name));
        return Refusal.BadInput($"unknown command {TextFile.Quote(name)}; did you mean '{nearest}'?");
    }

    /// <summary>Compiling the flags of all commands would slow down the start of the one that was asked for.</summary>
    private static Verb[] VerbsFor(string[] args) =>
        args switch
        {
            ["--version"] => [],
            [var first, ..] when Array.Find(Commands, command => command.Name == first) is { } chosen =>
            [
                chosen.Create(),
            ],
            _ => Verbs(),
        };

    private static int Fail(Terminal terminal, ExitStatus status, params string[] messages)
    {
        foreach (var message in messages.Take(MaxMessages))
        {
            terminal.Say("error", message);
        }

        if (messages.Length > MaxMessages)
        {
            terminal.Say("error", $"and {messages.Length - MaxMessages} more");
        }

        return (int)status;
    }

    private static void Dispatch(string[] args, Terminal terminal)
    {
        var version = new VersionOption();
        var root = new Command(
            "mediamod",
            "Media modulation links: light writes symbols into molecules that flow in a duct."
        )
        {
            new HelpOption { Recursive = true },
            version,
        };
        Array.ForEach(VerbsFor(args), root.Subcommands.Add);

        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, ParsedCommand.Configuration);
        var chosen = parsed.CommandResult.Command as Verb;
        if (parsed.Action is HelpAction help)
        {
            help.MaxWidth = HelpWidth;
            PlainText.Write(HelpText(parsed, chosen), terminal.Output);
        }
        else if (parsed.GetResult(version) is not null && parsed.Errors.Count == 0)
        {
            PlainText.Write(Report.Version + "\n", terminal.Output);
        }
        else if (chosen is not null && parsed.Errors.Count == 0)
        {
            using var call = new Call(chosen, parsed, terminal);
            call.CheckInputs();
            chosen.Run(call);
        }
        else
        {
            throw Misuse(args[0], parsed, chosen);
        }
    }

    private static Refusal Misuse(string firstWord, ParseResult parsed, Verb? chosen)
    {
        if (chosen is null && !firstWord.StartsWith('-'))
        {
            return UnknownCommand(firstWord);
        }

        var help = chosen is null ? "mediamod --help" : $"mediamod {chosen.Name} --help";
        return Refusal.BadInput([.. parsed.Errors.Select(error => error.Message).Distinct(), $"see '{help}'"]);
    }

    private static string HelpText(ParseResult parsed, Verb? verb)
    {
        var text = new StringWriter { NewLine = "\n" };
        parsed.Invoke(new InvocationConfiguration { Output = text });
        var lines = text.ToString()
            .Replace($"[<{Verb.Files}>...]", verb?.FilesInUsage, StringComparison.Ordinal)
            .TrimEnd()
            .Split('\n');
        var example = verb?.Example ?? "evaluate --set flow.velocity=2cm/s";
        return $"{string.Join('\n', lines.Select(line => line.TrimEnd()))}\n\nExample:\n  mediamod {example}\n";
    }

    private sealed record NamedCommand(string Name, Func<Verb> Create);
}
