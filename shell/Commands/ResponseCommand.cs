using MediaMod.Shell.Arguments;
using MediaMod.Workbench.Commands;

namespace MediaMod.Shell.Commands;

internal static class ResponseCommand
{
    public static Verb Create()
    {
        var verb = new Verb(
            "response",
            "Give the mean signal of each symbol over time.",
            "response --times 30s:50s:201 --plot response.svg"
        );
        var scenario = new ScenarioFlags(verb);
        var times = verb.Take(
            Flags.Text(
                "--times",
                "FROM:TO:COUNT",
                "From the start of the pulse; add :log for logarithmic steps. Default: while the pulse passes RX."
            )
        );
        verb.Take(Flags.Plot("the signal"));
        var report = ReportFlags.Of(verb);
        return verb.Answers(report, call => new ResponseRequest(scenario.Read(call), call.Get(times)));
    }
}
