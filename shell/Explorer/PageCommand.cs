using System.CommandLine;
using LanguageExt;
using MediaMod.Shell.Arguments;
using MediaMod.Shell.Commands;
using MediaMod.Workbench;
using MediaMod.Workbench.Commands;
using MediaMod.Workbench.Input;

namespace MediaMod.Shell.Explorer;

/// <summary>A command line that the page sends. It is parsed as in a terminal, so the line that the page shows gives the same result.</summary>
/// <param name="Name">The command, such as "evaluate".</param>
/// <param name="Arguments">The words that follow it.</param>
/// <param name="Files">The id of the upload that stands for each path among them.</param>
internal sealed record PageCommand(string Name, string[] Arguments, Dictionary<string, string> Files)
{
    private static readonly Dictionary<string, Func<Verb>> Verbs = new()
    {
        ["evaluate"] = EvaluateCommand.Create,
        ["response"] = ResponseCommand.Create,
        ["sweep"] = SweepCommand.Create,
        ["fit"] = FitCommand.Create,
        ["decode"] = DecodeCommand.Create,
        ["keys"] = KeysVerb,
        ["read"] = ReadVerb,
    };

    public static IEnumerable<string> Names => Verbs.Keys;

    /// <summary>Flags that name an output, such as --plot, may choose what is computed. They open no file.</summary>
    public Request ToRequest(Uploads uploads)
    {
        var verb = Verbs[Name]();
        return verb.RequestOf(new WithUploads(verb, verb.ParseOrRefuse(Arguments), Files, uploads));
    }

    private static Verb KeysVerb()
    {
        var verb = new Verb("keys", "List a scenario's keys for the page.", example: "");
        var scenario = new ScenarioFlags(verb);
        return verb.Requests(call => new KeysRequest(scenario.Read(call)));
    }

    private static Verb ReadVerb()
    {
        var verb = new Verb("read", "Show the page how a log is read.", example: "");
        var data = verb.Take(Flags.Input("--data", "FILE.csv", "The log."));
        var reading = new TraceFlags(verb);
        return verb.Requests(call => new ReadRequest(
            call.FileOf(data, TraceFile.MaxMegabytes) ?? throw Refusal.BadInput("give the log with --data"),
            reading.Options(call)
        ));
    }

    /// <summary>A path is only the name of an upload here, so no request reaches a file of this computer.</summary>
    private sealed class WithUploads(Verb verb, ParseResult parsed, Dictionary<string, string> ids, Uploads uploads)
        : ParsedCommand(verb, parsed)
    {
        public override Either<Seq<Problem>, InputFile> Read(string path, int maxMegabytes)
        {
            if (!ids.TryGetValue(path, out var id))
            {
                return BadInput.Of(
                    $"cannot read {TextFile.Quote(path)}: the page reads only files that were dropped on it"
                );
            }

            return uploads.Get(path, id).Map(file => file.AsReadUpTo(maxMegabytes));
        }

        public override LiveInput Follow(string path) => throw Refusal.BadInput("--follow runs only in a terminal");

        protected override bool Exists(string path) => ids.ContainsKey(path);
    }
}
