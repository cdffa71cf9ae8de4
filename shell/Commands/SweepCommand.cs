using MediaMod.Shell.Arguments;
using MediaMod.Workbench.Commands;
using MediaMod.Workbench.Input;

namespace MediaMod.Shell.Commands;

internal static class SweepCommand
{
    public static Verb Create()
    {
        var verb = new Verb(
            "sweep",
            "Evaluate a grid of scenarios, or the rows of a CSV.",
            "sweep --vary tx.power=1e4:1e7:31:log --vary \"system.molecules=100,1000\" --plot ber.svg"
        )
        {
            CancelsOnSignal = true,
        };
        var scenario = new ScenarioFlags(verb);
        var vary = verb.Take(
            Flags.Text(
                "--vary",
                "KEY=VALUES",
                "FROM:TO:COUNT, FROM:TO:COUNT:log or A,B,C. The last key runs fastest.",
                isRepeatable: true
            )
        );
        var cases = verb.Take(Flags.Input("--cases", "FILE.csv", "A point for each row; the header names keys."));
        var columns = verb.Take(
            Flags.Text("--columns", "A,B", "The result fields. Default: all, or in a table the main ones.")
        );
        verb.TakeThreads();
        var plot = verb.Take(Flags.Plot("the BER, or the first of --columns, over the first key"));
        var map = verb.Take(Flags.Plot("the BER over two keys, as a map with contours", "--map"));
        var report = ReportFlags.Of(verb);

        SweepRequest RequestOf(ParsedCommand call) =>
            new(scenario.Read(call))
            {
                Vary = call.All(vary),
                Cases = call.FileOf(cases, KeyTable.MaxMegabytes),
                Columns = call.Get(columns)?.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries) ?? [],
                Plot = call.Has(plot),
                Map = call.Has(map),
            };

        void Run(Call call)
        {
            var request = RequestOf(call);
            var destination = report.Destination(call);
            destination.Write(call.Run(request with { Format = destination.Format }));
        }

        return verb.Requests(RequestOf).Runs(Run);
    }
}
