using System.CommandLine;
using LanguageExt;
using MediaMod.Workbench.Input;

namespace MediaMod.Shell.Arguments;

/// <summary>The values of a command's flags, and the files that they name. A subclass decides where those files come from.</summary>
internal abstract class ParsedCommand(Verb verb, ParseResult parsed)
{
    /// <summary>A text to send may start with "@", which must not name a file of arguments.</summary>
    public static ParserConfiguration Configuration => new() { ResponseFileTokenReplacer = null };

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

    /// <summary>How many items are worked on at once.</summary>
    public int Threads => (int?)(verb.Threads is null ? null : Get(verb.Threads)) ?? Environment.ProcessorCount;

    protected Verb Verb => verb;

    public bool Has(System.CommandLine.Option<bool> flag) => parsed.GetValue(flag);

    /// <summary>Null where the flag is not given.</summary>
    public T? Get<T>(Flag<T> flag) => All(flag) is [var first, ..] ? first : default;

    public T[] All<T>(Flag<T> flag) => parsed.GetValue(flag) ?? [];

    public bool Has<T>(Flag<T> flag) => All(flag).Length > 0;

    public abstract Either<Seq<Problem>, InputFile> Read(string path, int maxMegabytes);

    /// <summary>A file that is read while it grows.</summary>
    public abstract LiveInput Follow(string path);

    /// <summary>The files that a path with wildcards stands for.</summary>
    public virtual string[] Expand(string path) => [path];

    /// <summary>Announces files that are read although no flag for files names them.</summary>
    public virtual void AlsoReads(params IEnumerable<string> paths) { }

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

        var namesFile = !Symbols.AreDigits(value) && (Exists(value) || !Symbols.IsList(value));
        if (!namesFile)
        {
            return Symbols.Read(value, flag.Name).OrRefuse();
        }

        AlsoReads(value);
        return Read(value, Symbols.MaxMegabytes).Bind(Symbols.Read).OrRefuse();
    }

    protected abstract bool Exists(string path);
}
