using System.CommandLine;
using MediaMod.Core.Links;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Simulation;
using MediaMod.Core.Studies;
using MediaMod.Shell.Input;
using MediaMod.Shell.Output;
using MediaMod.Shell.Plotting;

namespace MediaMod.Shell.Commands;

internal sealed class MergeCommand : Verb
{
    public MergeCommand()
        : base(
            "merge",
            "Join the shards of a simulation into its unsharded result.",
            "merge shard-0.json shard-1.json --output result.json"
        )
    {
        Arguments.Add(
            new Argument<string[]>(Call.Files)
            {
                HelpName = "FILE",
                Description = "Every shard of one run, in any order.",
                Arity = ArgumentArity.ZeroOrMore,
            }
        );
        Plots("the histograms");
        WritesReport();
    }

    protected override ExitStatus Run(Call call)
    {
        var (destination, plot) = (call.Destination(), call.Plot());
        var (run, tally) = Join(call.Paths);
        var experiment = run
            .Scenario.Validate(Violations.Allow)
            .Bind(Link.Evaluate)
            .Bind(link => Experiment.Plan(link, run.Options))
            .OrRefuse();
        var evidence = experiment.Assess(tally).OrRefuse();
        call.WarnOfViolations(experiment.Link.Conditions);
        destination.Write(SimulationReport.Of(run.Scenario, experiment, evidence, partial: false));
        plot?.WritePlot(Histograms.Of(evidence, experiment.Link));
        return ExitStatus.Done;
    }

    /// <summary>Reads one file at a time, and refuses with every fault of the set at once.</summary>
    private static (ShardFile Run, Tally Tally) Join(string[] paths)
    {
        var (problems, seen) = (new List<string>(), new Dictionary<int, string>());
        (ShardFile First, Tally Sum)? joined = null;
        foreach (var path in paths)
        {
            try
            {
                var file = ShardFile.Read(path);
                if (joined?.First is { } first && file.DifferenceFrom(first) is { } difference)
                {
                    throw Refusal.BadInput($"{path}: not of the same run as {first.Path}: it has another {difference}");
                }

                joined = seen.TryAdd(file.Shard.Index, path)
                    ? (joined?.First ?? file, joined?.Sum.Merge(file.Tally).OrRefuse() ?? file.Tally)
                    : throw Refusal.BadInput(
                        $"{path}: a duplicate of shard {file.Shard}, which {seen[file.Shard.Index]} gave already"
                    );
            }
            catch (Refusal refusal)
            {
                problems.AddRange(refusal.Messages);
            }
        }

        var shards = joined?.First.Shard.Count ?? 0;
        if (Enumerable.Range(0, shards).Where(index => !seen.ContainsKey(index)).ToArray() is [_, ..] missing)
        {
            problems.Add(
                $"missing shards, of {shards}: {string.Join(", ", missing.Take(200))}{(missing.Length > 200 ? $" and {missing.Length - 200} more" : "")}"
            );
        }

        return problems.Count == 0 && joined is { } whole
            ? whole
            : throw Refusal.BadInput(problems.DefaultIfEmpty("name the shard files to merge"));
    }
}
