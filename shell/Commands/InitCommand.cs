using MediaMod.Shell.Arguments;
using MediaMod.Shell.Files;
using MediaMod.Workbench.Commands;
using MediaMod.Workbench.Output;

namespace MediaMod.Shell.Commands;

internal static class InitCommand
{
    public static Verb Create()
    {
        var verb = new Verb("init", "Print a commented scenario with every key.", "init --output link.toml");
        var scenario = new ScenarioFlags(verb);
        var report = new ReportFlags(
            verb.Take(Flags.Choice<Format>("--format", "Default: table, which here is TOML.", "table|json")),
            verb.Take(Flags.Output("--output", "FILE", "Write to a new .toml or .json file."))
        );
        verb.Requests(call => new InitRequest(scenario.Read(call)));
        return verb.Runs(call =>
        {
            var initial = call.Run(verb.RequestOf(call)).Scenario;
            var destination = report.Destination(call, tableEnding: ".toml");
            Action<Stream> write = destination.Format switch
            {
                Format.Json => stream => JsonFormat.WriteScenario(initial, stream),
                Format.Table => stream => PlainText.Write(ScenarioTemplate.Of(initial), stream),
                _ => throw Refusal.BadInput("a scenario is written as TOML or JSON, not as CSV"),
            };
            if (call.Get(report.Output) is { } path && HasContent(path))
            {
                throw new Refusal(
                    ExitStatus.CouldNotBeDone,
                    $"'{path}' exists already; remove it, or choose another name"
                );
            }

            destination.Write(write);
        });
    }

    private static bool HasContent(string path) =>
        new FileInfo(FileIdentity.Resolved(path)) is { Exists: true, Length: > 0, LinkTarget: null };
}
