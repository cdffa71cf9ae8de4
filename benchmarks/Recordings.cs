using static MediaMod.Benchmarks.Measured;

namespace MediaMod.Benchmarks;

/// <summary>A recording of the example loop, read by a prototype in NumPy and by MediaMod.</summary>
internal static class Recordings
{
    private const int Symbols = 5000;
    private const string Interval = "1.5";

    private static string Pilot => File.ReadAllText("docs/examples/pilot.txt").Trim();

    public static void Beside(string python)
    {
        using var scratch = new Scratch();
        var recording = scratch["recording.csv"];

        var sent = Record(recording, Symbols);
        var script = Measured.Beside("peers/run_receiver.py");
        var printed = Of(python, $"-B \"{script}\" \"{recording}\" {Interval} {Pilot} {Symbols}", runs: 1)
            .Output.Split('\n');
        var peerCpu = Number(printed[0]);
        var peerErrors = sent.Where((digit, index) => digit != printed[1][index]).Count();
        Print(
            $"prototype, {Symbols} symbols, without start-up and reading",
            $"{peerCpu:0.00} CPU s, {peerErrors} errors"
        );

        var ours = Tool(Command(recording, sent));
        Print($"decode, {Symbols} symbols", $"{ours}, {ours["errors"]} errors; {peerCpu / ours.Cpu:0} x as fast");

        var longer = Tool(Command(recording, Record(recording, 10 * Symbols)));
        Print("decode, ten times the symbols", $"{longer}, {longer["errors"]} errors");
    }

    /// <summary>Returns what was sent.</summary>
    public static string Record(string recording, int symbols)
    {
        var payload = new Random(1).GetString("01", symbols - Pilot.Length);
        var sent = Pilot + payload;
        var link = $"docs/examples/loop.toml --set modulation.interval={Interval} --set tx.duration=1";
        Tool($"stream {link} --send {sent} --record \"{recording}\" --sample-period 0.1 --format csv", runs: 1);
        return sent;
    }

    public static string Command(string recording, string sent) =>
        $"decode --data \"{recording}\" --interval {Interval} --pilot {Pilot} --sent {sent} --format json";
}
