using System.CommandLine;
using MediaMod.Workbench.Commands;

namespace MediaMod.Shell.Arguments;

/// <summary>A command of the tool. It declares its flags, and when it runs it makes a request of them and writes the report.</summary>
internal sealed class Verb(string name, string description, string example) : Command(name, description)
{
    public const string Files = "files";

    public string Example { get; } = example;

    /// <summary>Whether a signal cancels its long work, so that it can keep a partial result or end in an orderly way.</summary>
    public bool CancelsOnSignal { get; init; }

    /// <summary>How the help's first line shows the arguments that are no flags.</summary>
    public string FilesInUsage { get; private set; } = "";

    /// <summary>The flag --threads, if the command has it.</summary>
    public Flag<long?>? Threads { get; private set; }

    /// <summary>A command that cannot be done throws a <see cref="Refusal"/>.</summary>
    public Action<Call> Run { get; private set; } = _ => { };

    /// <summary>Makes the command's request, for a host that delivers the report itself.</summary>
    public Func<ParsedCommand, Request> RequestOf { get; private set; } =
        _ => throw Refusal.BadInput($"{name} runs only in a terminal");

    public Verb Requests(Func<ParsedCommand, Request> requestOf)
    {
        RequestOf = requestOf;
        return this;
    }

    /// <summary>The usual command, which runs one request and writes its report.</summary>
    public Verb Answers(ReportFlags report, Func<ParsedCommand, Request> requestOf) =>
        Requests(requestOf).Runs(call => report.Answer(call, requestOf(call)));

    /// <summary>Parses the words after the command's name, for a host that shows no help.</summary>
    public ParseResult ParseOrRefuse(IReadOnlyList<string> arguments)
    {
        var parsed = Parse(arguments, ParsedCommand.Configuration);
        return parsed.Errors.Count == 0
            ? parsed
            : throw Refusal.BadInput(parsed.Errors.Select(error => error.Message).Distinct());
    }

    public Verb Runs(Action<Call> run)
    {
        Run = run;
        return this;
    }

    public T Take<T>(T flag)
        where T : Option
    {
        Options.Add(flag);
        return flag;
    }

    public void TakeThreads() =>
        Threads = Take(
            Flags.Whole("--threads", "COUNT", "Default: all cores. The result does not depend on it.", 1, 1024)
        );

    public void TakeFiles(string valueName, string description, string usage)
    {
        Arguments.Add(
            new Argument<string[]>(Files)
            {
                HelpName = valueName,
                Description = description,
                Arity = ArgumentArity.ZeroOrMore,
            }
        );
        FilesInUsage = usage;
    }
}
