using MediaMod.Core.Coding;
using MediaMod.Core.Detection;
using MediaMod.Core.Links;
using MediaMod.Core.Reception;
using MediaMod.Core.Studies;
using static MediaMod.Benchmarks.Measured;

namespace MediaMod.Benchmarks;

/// <summary>The time, the memory and the errors of the live receiver, beside those of reading a whole file.</summary>
internal static class Following
{
    private const int PilotLength = 96;

    public static void Measure()
    {
        using var scratch = new Scratch();
        var modem = Examples.Solve(Examples.Read("modem.toml"));
        foreach (var symbols in (int[])[10_000, 1_000_000])
        {
            FollowFrames(modem, symbols, scratch);
            FollowSymbols(modem, symbols, scratch);
        }

        ReadWhole(modem, 10_000, scratch);
        CompareErrors("simulated recordings of the calibration, without jumps", Impaired());
        CompareErrors("the loop at its limit, 8,000 symbols each", AtTheLimit());
    }

    private static void FollowFrames(StreamLink modem, int symbols, Scratch scratch)
    {
        const double SymbolsPerByte = 10.4;
        var message = SimulatedLog.RandomMessage((int)Math.Ceiling(symbols / SymbolsPerByte), seed: 1);
        var log = SimulatedLog.Of(modem, message, seed: 1);
        var run = Decode(log, modem, "--follow", scratch);
        var frames = File.ReadLines(scratch["rows.csv"]).Count(row => row.Contains(",good,", StringComparison.Ordinal));
        var sent = MessageId.FramesOf(message.Length);
        Print(
            $"follow, frames of {log.Sent.Length} symbols",
            $"{run}; {PerSymbol(run, log)}; {frames} of {sent} frames"
        );
    }

    private static void FollowSymbols(StreamLink modem, int symbols, Scratch scratch)
    {
        var log = SimulatedLog.Of(modem, modem.RandomSymbols(symbols, seed: 1), seed: 1);
        var run = Decode(log, modem, $"--follow --pilot {string.Concat(log.Sent[..PilotLength])}", scratch);
        Print($"follow, {symbols} raw symbols", $"{run}; {PerSymbol(run, log)}; {ErrorsIn(scratch, log)} errors");
    }

    private static void ReadWhole(StreamLink modem, int symbols, Scratch scratch)
    {
        var log = SimulatedLog.Of(modem, modem.RandomSymbols(symbols, seed: 1), seed: 1);
        var run = Decode(log, modem, $"--symbols {symbols} --pilot {string.Concat(log.Sent[..PilotLength])}", scratch);
        Print($"whole file, {symbols} raw symbols", $"{run}; {PerSymbol(run, log)}; {ErrorsIn(scratch, log)} errors");
    }

    /// <summary>The log arrives on standard input, and the rows go to a file as CSV.</summary>
    private static Measured Decode(SimulatedLog log, StreamLink link, string flags, Scratch scratch)
    {
        log.Save(scratch["log.csv"]);
        var command = FormattableString.Invariant($"decode --data - --interval {link.Interval} {flags} --format csv");
        var redirected = $"exec '{ToolPath}' {command} < '{scratch["log.csv"]}' > '{scratch["rows.csv"]}'";
        return Once("sh", $"-c \"{redirected}\"", allowsNoSolution: true);
    }

    private static string PerSymbol(Measured run, SimulatedLog log) =>
        FormattableString.Invariant($"{1e6 * run.Cpu / log.Sent.Length:0} µs a symbol");

    private static int ErrorsIn(Scratch scratch, SimulatedLog log)
    {
        var decisions = File.ReadLines(scratch["rows.csv"]).Skip(1).Select(row => (int)Number(row.Split(',')[1]));
        return WrongBits(log.Sent, decisions);
    }

    private static int WrongBits(int[] sent, IEnumerable<int> decisions) =>
        Enumerable.Zip(sent, decisions, Gray.WrongBits).Sum();

    private static IEnumerable<(SimulatedLog Log, Frame Frame)> Impaired() =>
        from recording in Enumerable.Range(0, 100).AsParallel().Select(ImpairedRecording.Of).ToArray()
        where !recording.HasJump
        select (new SimulatedLog(recording.Sent, recording.Trace.Times, recording.Trace.Signal), recording.Frame);

    private static IEnumerable<(SimulatedLog Log, Frame Frame)> AtTheLimit() =>
        from pulses in new (int Levels, double Interval, double Duration)[]
        {
            (2, 0.27, 0.27),
            (4, 0.6, 0.55),
            (8, 1, 0.7),
        }
        let link = Examples.Solve(
            Examples.Read("loop.toml") with
            {
                ModulationLevels = pulses.Levels,
                ModulationInterval = pulses.Interval,
                TxDuration = pulses.Duration,
            }
        )
        from seed in Enumerable.Range(1, 4)
        let log = SimulatedLog.Of(link, link.RandomSymbols(8000, seed), seed)
        select (log, new Frame(pulses.Interval, log.Sent[..PilotLength], log.Sent.Length, pulses.Levels));

    /// <summary>A recording that fails, by a slip or a pilot that is not found, would swamp the sum, so those are counted apart.</summary>
    private static void CompareErrors(string what, IEnumerable<(SimulatedLog Log, Frame Frame)> recordings)
    {
        const double FailedBer = 0.15;
        static (int? Live, int? Whole) ErrorsOf((SimulatedLog Log, Frame Frame) recording)
        {
            var (log, frame) = recording;
            int? Errors(int[] decisions)
            {
                var errors = WrongBits(log.Sent, decisions);
                var isRead =
                    decisions.Length == log.Sent.Length
                    && errors < FailedBer * decisions.Length * Gray.BitsPerSymbol(frame.Levels);
                return isRead ? errors : null;
            }

            var live = log.ReadBy(LiveReceiver.ForSymbols(frame).Value()).OfType<SymbolReceived>();
            var whole = Receiver
                .Decode(Trace.From(log.Times, log.Signal).Value(), frame)
                .RightAsEnumerable()
                .SelectMany(decoding => decoding.Symbols);
            return (
                Errors([.. live.Select(symbol => symbol.Decision)]),
                Errors([.. whole.Select(symbol => symbol.Decision)])
            );
        }

        var all = recordings.ToArray().AsParallel().Select(ErrorsOf).ToArray();
        var read = Array.FindAll(all, errors => errors is { Live: not null, Whole: not null });
        var live = read.Sum(errors => errors.Live);
        var whole = read.Sum(errors => errors.Whole);
        Print(
            $"{all.Length} {what}",
            $"{live} errors live, {whole} whole: {(double?)live / whole:0.00} x; failed: {all.Count(errors => errors.Live is null)} live, {all.Count(errors => errors.Whole is null)} whole"
        );
    }
}
