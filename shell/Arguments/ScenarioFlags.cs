using System.CommandLine;
using MediaMod.Workbench.Commands;
using MediaMod.Workbench.Input;

namespace MediaMod.Shell.Arguments;

/// <summary>The arguments that give a command its scenario: a file, --set and --allow-violations.</summary>
internal sealed class ScenarioFlags
{
    private readonly Flag<Entry> _set;
    private readonly Option<bool> _allowViolations;

    public ScenarioFlags(Verb verb)
    {
        verb.TakeFiles(
            "SCENARIO",
            "A TOML or JSON scenario, or a JSON result. Default: the paper's Table I.",
            usage: "[SCENARIO]"
        );
        _set = verb.Take(
            new Flag<Entry>(
                "--set",
                "KEY=VALUE",
                "Change a key; 'mediamod init' lists them.",
                Entry.OfFlag,
                isRepeatable: true
            )
        );
        _allowViolations = verb.Take(Flags.Switch("--allow-violations", "Go on where a condition of the model fails."));
    }

    public ScenarioSource Read(ParsedCommand call)
    {
        var file = call.Paths switch
        {
            [] => null,
            [var path] => call.Read(path, ScenarioFile.MaxMegabytes).OrRefuse(),
            var paths => throw Refusal.BadInput(
                $"one scenario is allowed, but there is {TextFile.Quote(paths[0])} and {TextFile.Quote(paths[1])}; a value with a space needs quotes"
            ),
        };
        return new(file)
        {
            Changes = call.All(_set),
            Violations = call.Has(_allowViolations) ? Violations.Allow : Violations.Refuse,
        };
    }
}
