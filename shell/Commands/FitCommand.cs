using MediaMod.Shell.Arguments;
using MediaMod.Workbench.Commands;
using MediaMod.Workbench.Input;

namespace MediaMod.Shell.Commands;

internal static class FitCommand
{
    public static Verb Create()
    {
        var verb = new Verb(
            "fit",
            "Fit the physical model to measured pulses.",
            "fit docs/examples/testbed.toml --data docs/examples/pulse.csv --adjust flow.velocity=0.02:1"
        )
        {
            CancelsOnSignal = true,
        };
        var scenario = new ScenarioFlags(verb);
        var data = verb.Take(
            Flags.Input(
                "--data",
                "FILE.csv",
                "Time and signal of one pulse, or of --send: text, xlsx or gzip; - is standard input."
            )
        );
        var traces = verb.Take(
            Flags.Input(
                "--traces",
                "FILE.csv",
                "Several pulses: the column 'file' names each, and other columns are keys."
            )
        );
        var send = verb.Take(
            Flags.Symbols(
                "--send",
                "The symbols in --data, one every modulation.interval, such as 1111111111. They show the fluctuation."
            )
        );
        var adjust = verb.Take(
            Flags.Text("--adjust", "KEY=FROM:TO", "A key to fit, beside gain, offset and delay.", isRepeatable: true)
        );
        var adjustEach = verb.Take(
            Flags.Text(
                "--adjust-each",
                "KEY=FROM:TO",
                "A key, or delay, that each trace has for itself.",
                isRepeatable: true
            )
        );
        var until = verb.Take(
            Flags.Number("--until", "TIME", "Use the samples up to this time on the trace's clock.", unit: "s")
        );
        var reading = new TraceFlags(verb);
        verb.Take(Flags.Plot("data and model"));
        var report = ReportFlags.Of(verb);
        return verb.Answers(report, call =>
        {
            var source = scenario.Read(call);
            RequireOneSourceOfData(call.Has(data), call.Has(traces));
            var request = new FitRequest(source)
            {
                Traces = call.FileOf(traces, KeyTable.MaxMegabytes),
                Send = call.SymbolsOf(send),
                Adjust = call.All(adjust),
                AdjustEach = call.All(adjustEach),
                Reading = reading.Options(call) with { Until = call.Get(until) ?? double.PositiveInfinity },
            };
            var paths = call.Get(traces) is { } table ? ListedPaths(call, request, table) : call.All(data);
            var files = paths.Select(path => call.Read(path, TraceFile.MaxMegabytes));
            return request with { Data = files };
        });
    }

    private static void RequireOneSourceOfData(bool hasData, bool hasTraces)
    {
        if (hasData && hasTraces)
        {
            throw Refusal.BadInput("give only one of --data and --traces");
        }

        if (!hasData && !hasTraces)
        {
            throw Refusal.BadInput("give the measured pulse with --data FILE.csv, or several with --traces FILE.csv");
        }
    }

    /// <summary>A table names its files relative to its own folder, perhaps with the backslashes of Windows.</summary>
    private static string[] ListedPaths(ParsedCommand call, FitRequest request, string table)
    {
        var folder = Path.GetDirectoryName(table) ?? "";
        var names = request.ListedFiles().OrRefuse();
        var paths = Array.ConvertAll(names, name =>
            Path.Combine(folder, name.Replace('\\', Path.DirectorySeparatorChar))
        );
        call.AlsoReads(paths);
        return paths;
    }
}
