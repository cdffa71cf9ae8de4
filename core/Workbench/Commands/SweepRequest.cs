using MediaMod.Core.Studies;
using MediaMod.Workbench.Input;
using MediaMod.Workbench.Output;
using MediaMod.Workbench.Reports;

namespace MediaMod.Workbench.Commands;

/// <summary>Evaluates many links. The points are computed while the report's rows are read, and are never held whole.</summary>
internal sealed record SweepRequest(ScenarioSource Scenario) : Request
{
    /// <summary>The axes, each as KEY=FROM:TO:COUNT[:log] or KEY=A,B,C. The last runs fastest.</summary>
    public string[] Vary { get; init; } = [];

    /// <summary>A table of keys, whose rows are the first axis.</summary>
    public InputFile? Cases { get; init; }

    /// <summary>The names of the fields in each row. Without any, the format decides.</summary>
    public string[] Columns { get; init; } = [];

    /// <summary>The format for which the rows are meant. A table gets fewer fields, and only the digits that hold.</summary>
    public Format Format { get; init; } = Format.Json;

    /// <summary>Whether to attach curves over the first key.</summary>
    public bool Plot { get; init; }

    /// <summary>Whether to attach a map of the BER over two keys.</summary>
    public bool Map { get; init; }

    public override Either<Seq<Problem>, Report> Run(Runner runner) =>
        from input in Scenario.Read(runner)
        from cases in ReadCases(input, runner)
        from axes in ReadAxes(input, cases, runner)
        from scenario in Steps.ValidateFixedKeys(input, [.. axes.SelectMany(axis => axis.Keys)], runner)
        from sweep in Sweep.Over(scenario, axes, Scenario.Violations)
        from rows in SweepRows.For(sweep, cases, Columns, Format, Scenario.Violations)
        from plots in SweepPlots.For(this, sweep, axes, rows.Plotted)
        let variesFluctuation = axes.Any(axis => axis.Keys.Contains("rx.fluctuation"))
        select ReportOf(scenario, new SweepRun(sweep, rows, plots.Samples, runner), plots.Attachments) with
        {
            Notes = variesFluctuation ? [] : [.. LinkNotes.OfFluctuation(scenario)],
        };

    private Either<Seq<Problem>, Option<KeyTable>> ReadCases(ScenarioInput input, Runner runner) =>
        Cases is null
            ? Option<KeyTable>.None
            : runner
                .Compute(() => KeyTable.Read(Cases, input.Scenario.MolarMass))
                .Do(table => runner.Warn(table.Warnings))
                .Map(Prelude.Some);

    private Either<Seq<Problem>, Axis[]> ReadAxes(ScenarioInput input, Option<KeyTable> cases, Runner runner)
    {
        if (cases.IsNone && Vary.Length == 0)
        {
            return BadInput.Of("say what to sweep, with --vary KEY=FROM:TO:COUNT or --cases FILE.csv");
        }

        var flag = new RangeFlag("--vary", runner, input.Scenario.MolarMass);
        return from varied in flag.ReadAxes(Vary)
            select cases.Match<Axis[]>(table => [table.Axis, .. varied], () => varied);
    }

    private static Report ReportOf(Scenario scenario, SweepRun run, Attachment[] plots)
    {
        // The scenario may be valid only with the values of the varied keys, and then has no conditions of its own.
        var conditions = scenario.Validate(Violations.Allow).Match(valid => valid.Conditions, _ => []);
        return new("sweep", scenario, conditions)
        {
            Columns = run.Columns,
            Rows = run.Rows(),
            RowsAsCsv = run.RowsAsCsv(),
            ClosingWarnings = run.Warnings(),
            Attachments = plots,
        };
    }
}
