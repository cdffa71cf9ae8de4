using System.CommandLine;
using LanguageExt;
using MediaMod.Shell.Files;
using MediaMod.Shell.Running;
using MediaMod.Workbench.Commands;
using MediaMod.Workbench.Input;
using MediaMod.Workbench.Output;

namespace MediaMod.Shell.Arguments;

/// <summary>One run of a command: the values of its flags, and its files.</summary>
internal sealed class Call(Verb verb, ParseResult parsed, Terminal terminal) : IDisposable
{
    private readonly List<string> _otherInputs = [];

    public Terminal Terminal => terminal;

    public ConsoleRunner Runner => field ??= new(terminal, Threads, verb.CancelsOnSignal);

    /// <summary>The arguments that are no flags. The parser hands over a misspelt flag as one of them.</summary>
    public string[] Paths
    {
        get
        {
            string[] paths =
            [
                .. verb
                    .Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? [])
                    .Select(token => token.Value),
            ];
            if (Array.Find(paths, path => path.StartsWith("--", StringComparison.Ordinal)) is { } flag)
            {
                var nearest = Spelling.Nearest(flag.Split('=')[0], verb.Options.Select(option => option.Name));
                throw Refusal.BadInput($"unknown flag {TextFile.Quote(flag)}; did you mean '{nearest}'?");
            }

            return paths;
        }
    }

    /// <summary>The flags that name a file to write in this call.</summary>
    public IEnumerable<FileFlag> OutputFlags => FileFlags.Where(flag => flag.IsWritten && Has(flag));

    private int Threads => (int?)(verb.Threads is null ? null : Get(verb.Threads)) ?? Environment.ProcessorCount;

    private IEnumerable<FileFlag> FileFlags => verb.Options.OfType<FileFlag>();

    private IEnumerable<string> Inputs =>
        [.. FileFlags.Where(flag => !flag.IsWritten).SelectMany(All), .. Paths, .. _otherInputs];

    public bool Has(System.CommandLine.Option<bool> flag) => parsed.GetValue(flag);

    /// <summary>Null where the flag is not given.</summary>
    public T? Get<T>(Flag<T> flag) => All(flag).FirstOrDefault();

    public T[] All<T>(Flag<T> flag) => parsed.GetValue(flag) ?? [];

    public bool Has<T>(Flag<T> flag) => All(flag).Length > 0;

    public Report Run(Request request) => request.Run(Runner).OrRefuse();

    public void Dispose() => Runner.Dispose();

    public Either<Seq<Problem>, InputFile> Read(string path, int maxMegabytes) =>
        InputFiles.Read(path, maxMegabytes).Do(file => Runner.HasLargeInput |= file.Stored.Count > InputFile.Megabyte);

    /// <summary>The content of the file that a flag names; null where the flag is not given.</summary>
    public InputFile? FileOf(FileFlag flag, int maxMegabytes) =>
        Get(flag) is { } path ? Read(path, maxMegabytes).OrRefuse() : null;

    /// <summary>The symbols that a flag holds, or the file that it names; null where the flag is not given.</summary>
    public int[]? SymbolsOf(Flag<string> flag)
    {
        if (Get(flag) is not { } value)
        {
            return null;
        }

        var namesFile = !Symbols.AreDigits(value) && (File.Exists(value) || !Symbols.IsList(value));
        if (!namesFile)
        {
            return Symbols.Read(value, flag.Name).OrRefuse();
        }

        AlsoReads(value);
        return Read(value, Symbols.MaxMegabytes).Bind(Symbols.Read).OrRefuse();
    }

    /// <summary>Guards files that are read although no flag for files names them.</summary>
    public void AlsoReads(params IEnumerable<string> paths)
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
        var inputs = Inputs.Select(input => input == InputFiles.StandardInput ? "/dev/fd/0" : input);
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
}
