using System.Diagnostics;
using MediaMod.Core.Links;
using MediaMod.Core.Numerics;
using MediaMod.Core.Simulation;
using MediaMod.Core.Studies;
using MediaMod.Shell.Input;
using MediaMod.Shell.Output;
using MediaMod.Shell.Plotting;
using MediaMod.Shell.Running;

namespace MediaMod.Shell.Commands;

internal sealed class SimulateCommand : Verb
{
    public SimulateCommand()
        : base(
            "simulate",
            "Check the model with particles or a Monte Carlo of counts.",
            "simulate --method stepped --realizations 100 --seed 7"
        )
    {
        TakesScenario();
        Flag("--method", "stepped|jump|counts", "Default: jump for the paper's model, stepped for the physical one.");
        Flag("--realizations", "COUNT", "For each symbol. Default: 1e4, or 1e6 for counts.");
        Flag("--time-step", "TIME", "Default: 0.01 s, or less where the physical model's duct needs it.");
        Flag("--seed", "NUMBER", "Default: 1.");
        Flag("--shard", "I/N", "Run part I (from 0) of N, as JSON for 'merge'.");
        Flag("--positions", "FILE.csv", "Also write the molecules of one realization.");
        UsesThreads();
        Plots("the histograms");
        WritesReport();
    }

    protected override ExitStatus Run(Call call)
    {
        var valid = call.ValidScenario();
        var options = new SimulationOptions
        {
            Method = call.Choice<SimulationMethod>("--method"),
            Seed = call.Seed,
            TimeStep = call.Number("--time-step", Experiment.TimeSteps),
        };
        var realizations = call.Whole("--realizations", 1, Experiment.MaxRealizations)
            ?? (options.Method == SimulationMethod.Counts ? 1_000_000 : 10_000);
        var shard = call.One("--shard") is { } text ? Call.Read("--shard", text, Shard.Read) : null;
        var (destination, plot, positions) = (
            call.Destination(shard is null ? Format.Table : Format.Json),
            call.Plot(),
            call.File("--positions")
        );
        if (shard is not null && destination.Format != Format.Json)
        {
            throw Refusal.BadInput("a shard is written as JSON, which 'merge' reads; choose the format when you merge");
        }

        if (positions is not null && options.Method == SimulationMethod.Counts)
        {
            throw Refusal.BadInput("--positions needs molecules, and --method counts has none");
        }

        var experiment = valid.Evaluate().Bind(link => Experiment.Plan(link, options)).OrRefuse();
        if (options.TimeStep is not null && experiment.Options.TimeStep is null)
        {
            call.Terminal.Say("warning", "--time-step has no effect without --method stepped");
        }

        var (first, count) = (shard ?? new(0, 1)).Of(realizations);
        experiment.Admit(first, count).OrRefuse();
        using var interruption = new Interruption();
        var tally = Tally(call, experiment, first, count, interruption.Token);
        var partial = tally.Realizations < count;
        var evidence = tally.Realizations > 0 ? experiment.Assess(tally).OrRefuse() : null;
        var report = SimulationReport.Of(valid.Scenario, experiment, evidence, partial);
        destination.Write(
            shard is null
                ? report
                : report with
                {
                    Fields =
                    [
                        .. report.Fields,
                        new("", "shard", "", shard.ToString()),
                        new("", "realizations_of_run", "", realizations),
                        new("", "tally", "", tally.ToText()),
                    ],
                }
        );
        if (evidence is not null)
        {
            plot?.WritePlot(Histograms.Of(evidence, experiment.Link));
        }

        if (partial)
        {
            throw new Refusal(
                ExitStatus.Interrupted,
                $"interrupted; the result is partial, with {tally.Realizations} of {count} realizations"
            );
        }

        positions?.Write(stream => CsvFormat.Write(["x", "y", "z", "state"], stream, add => experiment.Observe(
                    molecule =>
                    {
                        interruption.Token.ThrowIfCancellationRequested();
                        add([molecule.X, molecule.Y, molecule.Z, molecule.InStateA ? "A" : "B"]);
                    }
                )));
        return ExitStatus.Done;
    }

    /// <summary>Batches merge in order, so an interrupted run is exactly a shorter one.</summary>
    private static Tally Tally(Call call, Experiment experiment, long first, long count, CancellationToken cancellation)
    {
        var (clock, threads) = (Stopwatch.StartNew(), call.Threads);
        var size = Math.Clamp(Math.Min((long)(1e7 / (experiment.Steps + 100)), count / (8 * threads)), 1, count + 1);
        var tally = Progress.Of(call.Terminal, "simulating", report =>
        {
            var total = experiment.Run(first, 0).OrRefuse();
            try
            {
                foreach (
                    var part in Workers.InOrder(
                        Workers.Batches(first, count, size),
                        batch => experiment.Run(batch.First, batch.Count),
                        threads,
                        cancellation
                    )
                )
                {
                    total = part.Bind(total.Merge).OrRefuse();
                    report((double)total.Realizations / count);
                }
            }
            catch (OperationCanceledException)
            {
                // What is finished is still a result.
            }

            return total;
        });
        call.Terminal.Say(
            "time",
            $"{NumberText.Rounded(clock.Elapsed.TotalSeconds, 3)} s for {tally.Realizations} realizations of each symbol"
        );
        return tally;
    }
}
