using MediaMod.Shell.Arguments;
using MediaMod.Workbench.Commands;

namespace MediaMod.Shell.Commands;

internal static class CheckCommand
{
    public static Verb Create()
    {
        var verb = new Verb(
            "check",
            "Show the model's conditions and their margins.",
            "check --set flow.velocity=2cm/s"
        );
        var scenario = new ScenarioFlags(verb);
        var report = ReportFlags.Of(verb);
        return verb.Answers(report, call => new CheckRequest(scenario.Read(call)));
    }
}
