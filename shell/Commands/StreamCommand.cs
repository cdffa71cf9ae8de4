using MediaMod.Core.Links;
using MediaMod.Shell.Arguments;
using MediaMod.Workbench.Commands;

namespace MediaMod.Shell.Commands;

internal static class StreamCommand
{
    public static Verb Create()
    {
        var verb = new Verb(
            "stream",
            "Send symbols back to back, and read them.",
            "stream --set model=physical --set modulation.interval=10s --text Hello"
        );
        var scenario = new ScenarioFlags(verb);
        var symbols = verb.Take(
            Flags.Whole("--symbols", "COUNT", "Send random symbols. Default: 10000.", 1, StreamLink.MaxSymbols)
        );
        var send = verb.Take(Flags.Symbols("--send", "Send these symbols, such as 0110."));
        var text = verb.Take(Flags.Text("--text", "TEXT", "Send a text, as Gray-coded UTF-8."));
        text.TakesAnyText = true;
        var detector = verb.Take(
            Flags.Choice<DetectorKind>(
                "--detector",
                "adaptive is the receiver of decode, and needs --sample-period. Default: threshold."
            )
        );
        var seed = verb.Take(Flags.Seed());
        var recording = verb.Take(
            Flags.Output("--record", "FILE.csv", "Also write the noisy trace that the detector would record.")
        );
        var samplePeriod = verb.Take(
            Flags.Duration("--sample-period", "Between the samples of that recording, and of the adaptive detector.")
        );
        verb.Take(Flags.Plot("the signal, with pulses, samples and thresholds"));
        var report = ReportFlags.Of(verb);
        return verb.Answers(report, call => new StreamRequest(scenario.Read(call))
        {
            Symbols = (int?)call.Get(symbols),
            Send = call.SymbolsOf(send),
            Text = call.Get(text),
            Detector = call.Get(detector) ?? DetectorKind.Threshold,
            Seed = call.Get(seed) ?? Flags.DefaultSeed,
            Records = call.Has(recording),
            SamplePeriod = call.Get(samplePeriod),
        });
    }
}
