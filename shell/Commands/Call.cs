using System.CommandLine;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Shell.Input;
using MediaMod.Shell.Output;

namespace MediaMod.Shell.Commands;

/// <summary>One run of a command: its flags, read into values, and its files.</summary>
internal sealed class Call(Verb verb, ParseResult parsed, Terminal terminal)
{
    public const string Files = "files";

    private static readonly string[] FileFlags = ["--output", "--plot", "--positions", "--cases", "--data"];

    public Terminal Terminal { get; } = terminal;

    public Violations Violations => parsed.GetValue<bool>("--allow-violations") ? Violations.Allow : Violations.Refuse;

    public int Threads => (int)(Whole("--threads", 1, 1024) ?? Environment.ProcessorCount);

    public long Seed => Whole("--seed", 0, long.MaxValue) ?? 1;

    /// <summary>The arguments that are no flags. The parser hands over a misspelt flag as one of them.</summary>
    public string[] Paths
    {
        get
        {
            var paths = verb.Arguments.Count == 0 ? [] : Tokens(parsed.GetResult(verb.Arguments[0]));
            return Array.Find(paths, path => path.StartsWith("--", StringComparison.Ordinal)) is { } flag
                ? throw Refusal.BadInput(
                    $"unknown flag {TextFile.Quote(flag)}; did you mean '{Spelling.Nearest(flag.Split('=')[0], verb.Options.Select(option => option.Name))}'?"
                )
                : paths;
        }
    }

    public string[] All(string flag) =>
        verb.Options.FirstOrDefault(option => option.Name == flag) is { } known ? Tokens(parsed.GetResult(known)) : [];

    public string? One(string flag) =>
        All(flag) switch
        {
            [] => null,
            [var value] => value,
            _ => throw Refusal.BadInput($"{flag} is given more than once"),
        };

    /// <summary>A flag's value through a reader that throws <see cref="FormatException"/>.</summary>
    public static T Read<T>(string flag, string text, Func<string, T> read)
    {
        try
        {
            return read(text);
        }
        catch (FormatException failure)
        {
            throw Refusal.BadInput($"{flag} {TextFile.Quote(text)}: {failure.Message}");
        }
    }

    public T? Choice<T>(string flag)
        where T : struct, Enum =>
        One(flag) is not { } text
            ? null
            : Read(flag, text, word =>
                Enum.GetNames<T>().Contains(word, StringComparer.OrdinalIgnoreCase)
                    ? Enum.Parse<T>(word, ignoreCase: true)
                    : throw new FormatException("allowed: " + string.Join(", ", Enum.GetNames<T>()).ToLowerInvariant())
            );

    public double? Number(string flag, NumberRange range) =>
        One(flag) is not { } text
            ? null
            : Read(flag, text, number =>
                Quantity.Read(number, range.Unit) is var value && range.Contains(value)
                    ? value
                    : throw new FormatException($"allowed: {range}")
            );

    public long? Whole(string flag, long least, long most) =>
        One(flag) is not { } text
            ? null
            : Read(flag, text, number =>
                decimal.TryParse(
                    number,
                    System.Globalization.NumberStyles.Float,
                    System.Globalization.CultureInfo.InvariantCulture,
                    out var value
                )
                && decimal.IsInteger(value)
                && value >= least
                && value <= most
                    ? (long)value
                    : throw new FormatException(
                        $"allowed: a whole number from {least} to {(most < 1L << 53 ? NumberText.Exact(most) : most)}"
                    )
            );

    public ScenarioInput Scenario()
    {
        var file = Paths switch
        {
            [] => [],
            [var path] => ScenarioFile.Read(path),
            var paths => throw Refusal.BadInput(
                $"one scenario is allowed, but there is {TextFile.Quote(paths[0])} and {TextFile.Quote(paths[1])}; a value with a space needs quotes"
            ),
        };
        if (file.Count == 0 && Paths is [var empty])
        {
            Terminal.Say("warning", $"{empty}: it sets no key, so all keep their defaults");
        }

        var input = new ScenarioInput(
            file,
            Array.ConvertAll(All("--set"), text => Entry.OfFlag("--set", text, "KEY=VALUE"))
        );
        foreach (var warning in input.Scenario.Model == Model.Physical ? input.Warnings : [])
        {
            Terminal.Say("warning", warning);
        }

        return input;
    }

    /// <summary>The scenario, validated; each violation that was allowed gets a warning.</summary>
    public ValidScenario ValidScenario()
    {
        var valid = Scenario().Validate(Violations);
        WarnOfViolations(valid.Conditions);
        return valid;
    }

    public void WarnOfViolations(IEnumerable<Condition> conditions)
    {
        foreach (var condition in conditions)
        {
            if (!condition.Holds)
            {
                Terminal.Say("warning", new FailedCondition(condition).Message);
            }
        }
    }

    /// <summary>The file that a flag names for writing. It may be no other file of this call.</summary>
    public OutputFile? File(string flag)
    {
        if (One(flag) is not { } path)
        {
            return null;
        }

        var file = new OutputFile(path);
        var others = FileFlags.Where(other => other != flag).SelectMany(All).Concat(Paths);
        return others.Any(other => other != "" && OutputFile.Canonical(other) == OutputFile.Canonical(path))
            ? throw Refusal.BadInput(
                $"{flag} {TextFile.Quote(path)} would overwrite a file that this command also reads or writes"
            )
            : file;
    }

    public OutputFile? Plot() =>
        One("--plot") is { } path && !path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase)
            ? throw Refusal.BadInput($"--plot {TextFile.Quote(path)}: plots are SVG, so end the name in .svg")
            : File("--plot");

    public Destination Destination(Format usual = Format.Table, string usualEnding = ".txt")
    {
        var (asked, path) = (Choice<Format>("--format"), One("--output"));
        var byEnding = Path.GetExtension(path)?.ToLowerInvariant() switch
        {
            ".json" => Format.Json,
            ".csv" => Format.Csv,
            var ending when ending == usualEnding => Format.Table,
            _ => default(Format?),
        };
        if (path is not null && (asked is null ? byEnding is null : byEnding is not null && byEnding != asked))
        {
            throw Refusal.BadInput(
                $"--output {TextFile.Quote(path)}: "
                    + (
                        asked is null
                            ? $"end the name in .json, .csv or {usualEnding}, or give --format"
                            : "its ending contradicts --format"
                    )
            );
        }

        return new(Terminal, asked ?? byEnding ?? usual, File("--output"));
    }

    private static string[] Tokens(System.CommandLine.Parsing.SymbolResult? result) =>
        [.. result?.Tokens.Select(token => token.Value) ?? []];
}
