using MediaMod.Core.Scenarios;
using MediaMod.Shell.Output;

namespace MediaMod.Shell.Commands;

internal sealed class InitCommand : Verb
{
    public InitCommand()
        : base("init", "Print a commented scenario with every key.", "init --output link.toml")
    {
        TakesScenario();
        Flag("--format", "table|json", "Default: table, which here is TOML.");
        Flag("--output", "FILE", "Write to a new .toml or .json file.");
    }

    protected override ExitStatus Run(Call call)
    {
        var input = call.Scenario();
        input.Validate(Violations.Allow);
        var destination = call.Destination(usualEnding: ".toml");
        if (destination.Format == Format.Csv)
        {
            throw Refusal.BadInput("a scenario is written as TOML or JSON, not as CSV");
        }

        if (call.One("--output") is { } path && new FileInfo(path) is { Exists: true, Length: > 0 })
        {
            throw new Refusal(ExitStatus.CouldNotBeDone, $"'{path}' exists already; remove it, or choose another name");
        }

        destination.Write(
            destination.Format == Format.Json
                ? stream => JsonFormat.WriteScenario(input.Scenario, stream)
                : stream => OutputFile.AsText(stream, text => ScenarioTemplate.Write(input.Scenario, text))
        );
        return ExitStatus.Done;
    }
}
