using MediaMod.Shell.Arguments;
using MediaMod.Workbench.Commands;

namespace MediaMod.Shell.Commands;

internal static class EvaluateCommand
{
    public static Verb Create()
    {
        var verb = new Verb(
            "evaluate",
            "Give every stage, the threshold and the bit error rate.",
            "evaluate --set system.molecules=2000 --set \"tx.power=50 W/cm2\""
        );
        var scenario = new ScenarioFlags(verb);
        verb.Take(Flags.Plot("the count distributions and the thresholds"));
        var report = ReportFlags.Of(verb);
        return verb.Answers(report, call => new EvaluateRequest(scenario.Read(call)));
    }
}
