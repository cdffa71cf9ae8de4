using MediaMod.Shell.Arguments;
using MediaMod.Workbench.Commands;

namespace MediaMod.Shell.Commands;

internal static class EncodeCommand
{
    public static Verb Create()
    {
        var verb = new Verb(
            "encode",
            "Turn a message into frames, and give the schedule of their pulses.",
            "encode docs/examples/modem.toml --text Hello --output schedule.csv"
        );
        var scenario = new ScenarioFlags(verb);
        var text = verb.Take(Flags.Text("--text", "TEXT", "The message, which is sent as UTF-8."));
        text.TakesAnyText = true;
        var message = verb.Take(Flags.Input("--message", "FILE", "Or any file below 1 MB; - is standard input."));
        var report = ReportFlags.Of(verb);
        return verb.Answers(report, call => new EncodeRequest(scenario.Read(call))
        {
            Text = call.Get(text),
            Message = call.FileOf(message, EncodeRequest.MaxMegabytes),
        });
    }
}
