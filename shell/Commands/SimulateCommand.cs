using MediaMod.Core.Simulation;
using MediaMod.Shell.Arguments;
using MediaMod.Workbench.Commands;
using MediaMod.Workbench.Output;

namespace MediaMod.Shell.Commands;

internal static class SimulateCommand
{
    public static Verb Create()
    {
        var verb = new Verb(
            "simulate",
            "Check the model with particles or a Monte Carlo of counts.",
            "simulate --method stepped --realizations 100 --seed 7"
        )
        {
            CancelsOnSignal = true,
        };
        var scenario = new ScenarioFlags(verb);
        var method = verb.Take(
            Flags.Choice<SimulationMethod>(
                "--method",
                "Default: jump for the paper's model, stepped for the physical one."
            )
        );
        var realizations = verb.Take(
            Flags.Whole(
                "--realizations",
                "COUNT",
                "For each symbol. Default: 1e4, or 1e6 for counts.",
                1,
                Experiment.MaxRealizations
            )
        );
        var timeStep = verb.Take(
            Flags.Number(
                "--time-step",
                "TIME",
                "Default: 0.01 s, or less where the physical model's duct needs it.",
                Planning.TimeSteps
            )
        );
        var seed = verb.Take(Flags.Seed());
        var shard = verb.Take(
            new Flag<Shard>("--shard", "I/N", "Run part I (from 0) of N, as JSON for 'merge'.", Shard.Parse)
        );
        var positions = verb.Take(
            Flags.Output("--positions", "FILE.csv", "Also write the molecules of one realization.")
        );
        verb.TakeThreads();
        verb.Take(Flags.Plot("the histograms"));
        var report = ReportFlags.Of(verb);

        SimulateRequest RequestOf(ParsedCommand call)
        {
            var options = new SimulationOptions
            {
                Method = call.Get(method),
                Seed = call.Get(seed) ?? Flags.DefaultSeed,
                TimeStep = call.Get(timeStep),
            };
            return new(scenario.Read(call), options)
            {
                Realizations = call.Get(realizations),
                Shard = call.Get(shard),
                Positions = call.Has(positions),
            };
        }

        return verb.Requests(RequestOf).Runs(call => Answer(call, RequestOf(call), report));
    }

    private static void Answer(Call call, SimulateRequest request, ReportFlags flags)
    {
        var isShard = request.Shard is not null;
        var destination = flags.Destination(call, isShard ? Format.Json : Format.Table);
        if (isShard && destination.Format != Format.Json)
        {
            throw Refusal.BadInput("a shard is written as JSON, which 'merge' reads; choose the format when you merge");
        }

        var report = call.Run(request);
        var seconds = NumberText.Rounded(call.Runner.Elapsed.TotalSeconds, 3);
        var finished = report.Fields.First(field => field.Name == "realizations").Value.Whole;
        call.Terminal.Say("time", $"{seconds} s for {finished} realizations of each symbol");
        destination.Write(report);
    }
}
