using System.CommandLine;
using LanguageExt;
using MediaMod.Shell.Files;
using MediaMod.Shell.Running;
using MediaMod.Workbench.Commands;
using MediaMod.Workbench.Input;
using MediaMod.Workbench.Output;

namespace MediaMod.Shell.Arguments;

/// <summary>One run of a command in a terminal, with the files of this computer.</summary>
internal sealed class Call(Verb verb, ParseResult parsed, Terminal terminal) : ParsedCommand(verb, parsed), IDisposable
{
    private readonly List<string> _otherInputs = [];

    public Terminal Terminal => terminal;

    public ConsoleRunner Runner => field ??= new(terminal, Threads, Verb.CancelsOnSignal);

    /// <summary>The flags that name a file to write in this call.</summary>
    public IEnumerable<FileFlag> OutputFlags => FileFlags.Where(flag => flag.IsWritten && Has(flag));

    private IEnumerable<FileFlag> FileFlags => Verb.Options.OfType<FileFlag>();

    private IEnumerable<string> Inputs =>
        [.. FileFlags.Where(flag => !flag.IsWritten).SelectMany(All), .. Paths, .. _otherInputs];

    public Report Run(Request request) => request.Run(Runner).OrRefuse();

    public void Dispose() => Runner.Dispose();

    public override Either<Seq<Problem>, InputFile> Read(string path, int maxMegabytes) =>
        InputFiles.Read(path, maxMegabytes).Do(file => Runner.HasLargeInput |= file.Stored.Count > InputFile.Megabyte);

    public override LiveInput Follow(string path) =>
        new FollowedFile(
            path,
            warning => terminal.Say("warning", warning),
            terminal.Fail,
            Runner.CancelOnSignal()
        ).Input;

    public override string[] Expand(string path) => Wildcards.Expand(path);

    /// <summary>No output may overwrite these files either.</summary>
    public override void AlsoReads(params IEnumerable<string> paths)
    {
        _otherInputs.AddRange(paths);
        CheckInputs();
    }

    /// <summary>Standard input can be read only once.</summary>
    public void CheckInputs()
    {
        if (Inputs.Count(path => path == InputFiles.StandardInput) > 1)
        {
            throw Refusal.BadInput($"only one input can be '{InputFiles.StandardInput}', which is standard input");
        }
    }

    /// <summary>
    /// The file that a given flag names for writing, perhaps with an added ending. It must not be another file of this call,
    /// under any name.
    /// </summary>
    public OutputFile Output(FileFlag flag, string addedEnding = "")
    {
        var path = All(flag).Single() + addedEnding;
        var file = new OutputFile(path, terminal);
        var otherOutputs = OutputFlags.Except([flag]).SelectMany(All);
        var inputs = Inputs.Select(input => input == InputFiles.StandardInput ? InputFiles.StandardInputDevice : input);
        var others = inputs.Concat(otherOutputs);
        if (
            !FileIdentity.IsDeviceOrPipe(path)
            && others.FirstOrDefault(other => other != "" && FileIdentity.AreSame(other, path)) is { } clash
        )
        {
            throw Refusal.BadInput(
                $"{flag.Name} {TextFile.Quote(path)} would overwrite {TextFile.Quote(clash)}, which this command also reads or writes"
            );
        }

        return file;
    }

    protected override bool Exists(string path) => File.Exists(path);
}
