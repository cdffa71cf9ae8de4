using MediaMod.Core.Scenarios;
using MediaMod.Core.Studies;
using MediaMod.Shell.Input;
using MediaMod.Shell.Output;
using MediaMod.Shell.Plotting;
using MediaMod.Shell.Running;

namespace MediaMod.Shell.Commands;

internal sealed class SweepCommand : Verb
{
    private const int CellsInBatch = 1 << 14;

    public SweepCommand()
        : base(
            "sweep",
            "Evaluate a grid of scenarios, or the rows of a CSV.",
            "sweep --vary tx.power=1e4:1e7:31:log --vary system.molecules=100,1000 --plot ber.svg"
        )
    {
        TakesScenario();
        Flag(
            "--vary",
            "KEY=VALUES",
            "FROM:TO:COUNT, FROM:TO:COUNT:log or A,B,C. The last key runs fastest.",
            repeatable: true
        );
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
        Array.ForEach(cases?.Warnings ?? [], warning => call.Terminal.Say("warning", warning));
        Axis[] axes =
        [
            .. cases is null ? [] : new[] { cases.Axis },
            .. call.All("--vary").Select(text => Call.Read("--vary", text, Ranges.Axis)),
        ];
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
        var batchSize = variants.Any(variant => variant.Model == Model.Physical || variant.RxSamplingTime.IsBest)
            ? 1
            : CellsInBatch / rows.Columns.Length;

        // Until the runtime has optimised the closed form, more threads would only keep it from doing so.
        var warmUp = batchSize == 1 ? 0 : Math.Min(sweep.Count, 16L * batchSize);
        using var interruption = new Interruption();
        var troubled = 0L;

        // The workers also pack their rows, because writing numbers takes longer than computing them.
        IEnumerable<T> Packed<T>(Func<IEnumerable<Value[]>, T> pack, Action<double> progress) =>
            new[]
            {
                (First: 0L, Count: warmUp, Threads: 1),
                (First: warmUp, Count: sweep.Count - warmUp, Threads: threads),
            }
                .SelectMany(part =>
                    Workers.InOrder(
                        Workers.Batches(part.First, part.Count, batchSize),
                        batch => pack(Evaluate(batch.First, batch.Count)),
                        part.Threads,
                        interruption.Token
                    )
                )
                .Select(
                    (packed, index) =>
                    {
                        progress((index + 1.0) * batchSize / sweep.Count);
                        return packed;
                    }
                );

        IEnumerable<Value[]> Evaluate(long first, long count)
        {
            var row = new Value[rows.Columns.Length];
            for (var point = first; point < first + count; point++)
            {
                var link = sweep.Evaluate(point, out var problems);
                chart?.Note(point, link);
                if (rows.Fill(row, point, link, problems))
                {
                    Interlocked.Increment(ref troubled);
                }

                yield return row;
            }
        }

        var report = new Report(
            Name,
            scenario,
            scenario.Validate(Violations.Allow).Match(valid => valid.Conditions, _ => [])
        )
        {
            Columns = rows.Columns,
        };
        Progress.Show(call.Terminal, "sweeping", writesMeanwhile: destination.File is null, work: progress =>
        {
            if (destination.Format == Format.Csv)
            {
                destination.Write(stream =>
                    CsvFormat.WriteBatches(rows.Columns, pack => Packed(pack, progress), stream)
                );
            }
            else
            {
                destination.Write(
                    report with
                    {
                        Rows = Packed(batch => batch.Select(Value[] (row) => [.. row]).ToList(), progress)
                            .SelectMany(batch => batch),
                    }
                );
            }
        });
        if (troubled > 0)
        {
            call.Terminal.Say(
                "warning",
                $"{troubled} of {sweep.Count} points are invalid or break a condition; the column 'problem' says why"
            );
        }

        if (chart is not null)
        {
            plot?.WritePlot(chart.ToFigure());
        }

        return ExitStatus.Done;
    }
}
