using MediaMod.Core.Links;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Studies;
using MediaMod.Shell.Input;
using MediaMod.Shell.Output;
using MediaMod.Shell.Plotting;
using MediaMod.Shell.Running;

namespace MediaMod.Shell.Commands;

internal sealed class SweepCommand : Verb
{
    public SweepCommand()
        : base("sweep", "Evaluate a grid of scenarios, or the rows of a CSV.", "sweep --vary tx.power=1e4:1e7:31:log --vary system.molecules=100,1000 --plot ber.svg")
    {
        TakesScenario();
        Flag("--vary", "KEY=VALUES", "FROM:TO:COUNT, FROM:TO:COUNT:log or A,B,C. The last key runs fastest.", repeatable: true);
        Flag("--cases", "FILE.csv", "A point for each row; the header names keys.");
        Flag("--columns", "A,B", "The result fields. Default: all, or in a table the main ones.");
        UsesThreads();
        Plots("the BER, or the first of --columns, over the first key");
        WritesReport();
    }

    protected override ExitStatus Run(Call call)
    {
        var input = call.Scenario();
        var cases = call.One("--cases") is { } path ? CasesFile.Read(path) : null;
        Axis[] axes = [.. cases is null ? [] : new[] { cases.Axis }, .. call.All("--vary").Select(text => Call.Read("--vary", text, Ranges.Axis))];
        if (axes.Length == 0)
        {
            throw Refusal.BadInput("say what to sweep, with --vary KEY=FROM:TO:COUNT or --cases FILE.csv");
        }

        var scenario = input.ForStudy(axes.SelectMany(axis => axis.Keys));
        var sweep = Sweep.Over(scenario, axes, call.Violations).OrRefuse();
        var (destination, plot, threads) = (call.Destination(), call.Plot(), call.Threads);
        var variants = SweepRows.Variants(scenario, axes);
        var rows = new SweepRows(sweep, cases, variants, call.One("--columns"), destination.Format, call.Violations);
        var chart = plot is null ? null : new SweepChart(sweep, rows.Plotted, isGrid: cases is null);

        // A physical point can take seconds, and a closed-form one a fraction of a microsecond.
        var batchSize = variants.Any(variant => variant.Model == Model.Physical || variant.RxSamplingTime.IsBest) ? 1 : 1024;
        using var interruption = new Interruption();
        Value[] Row(long point)
        {
            var result = sweep.Evaluate(point);
            chart?.Note(point, result.IsRight ? (LinkReport)result : null);
            return rows.Of(point, result);
        }

        long Write(Action<double> progress)
        {
            var (done, withProblem) = (0L, 0L);
            var batches = Workers.InOrder(Workers.Batches(0, sweep.Count, batchSize), part => Workers.Each(part, Row), threads, interruption.Token);
            destination.Write(new Report(Name, scenario, scenario.Validate(Violations.Allow).Match(valid => valid.Conditions, _ => []))
            {
                Columns = rows.Columns,
                Rows = batches.SelectMany(batch =>
                {
                    withProblem += batch.Count(row => row[^1].Kind != ValueKind.None);
                    progress((double)(done += batch.Length) / sweep.Count);
                    return batch;
                }),
            });
            return withProblem;
        }

        var troubled = Progress.Of(call.Terminal, "sweeping", Write, writesMeanwhile: destination.File is null);
        if (troubled > 0)
        {
            call.Terminal.Say("warning", $"{troubled} of {sweep.Count} points are invalid or break a condition; the column 'problem' says why");
        }

        if (chart is not null)
        {
            plot?.WritePlot(chart.ToFigure());
        }

        return ExitStatus.Done;
    }
}
