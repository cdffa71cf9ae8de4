using MediaMod.Core.Studies;
using MediaMod.Workbench.Input;
using MediaMod.Workbench.Output;

namespace MediaMod.Workbench.Commands;

/// <summary>Fits the physical model to one measured pulse, to several at once, or to a recording of known symbols.</summary>
internal sealed record FitRequest(ScenarioSource Scenario) : Request
{
    /// <summary>
    /// The file of the one pulse, or the <see cref="ListedFiles"/> in their order. They are read one at a time. A file
    /// that the host could not open is given as its problem.
    /// </summary>
    public IEnumerable<Either<Seq<Problem>, InputFile>> Data { get; init; } = [];

    /// <summary>A table that lists several pulses with their keys.</summary>
    public InputFile? Traces { get; init; }

    /// <summary>The keys to fit that all traces have in common, each as KEY=FROM:TO.</summary>
    public string[] Adjust { get; init; } = [];

    /// <summary>The keys to fit for each trace by itself, among which may be the delay.</summary>
    public string[] AdjustEach { get; init; } = [];

    /// <summary>The symbols that the one file of data holds. Without them, it holds one pulse.</summary>
    public int[]? Send { get; init; }

    public TraceOptions Reading { get; init; } = new();

    /// <summary>The files that <see cref="Traces"/> names, which the host must supply as <see cref="Data"/>.</summary>
    public Either<Seq<Problem>, string[]> ListedFiles() =>
        from input in Scenario.Parse()
        from list in ReadList(input)
        select list.AsEnumerable().SelectMany(table => table.Traces).Select(trace => trace.File).ToArray();

    public override Either<Seq<Problem>, Report> Run(Runner runner) =>
        from input in Scenario.Read(runner)
        let molarMass = input.Scenario.MolarMass
        from common in new RangeFlag("--adjust", runner, molarMass).ReadAdjustments(Adjust)
        from own in new RangeFlag("--adjust-each", runner, molarMass).ReadAdjustments(AdjustEach, allowsDelay: true)
        from list in ReadList(input)
        from scenario in ValidateFixedKeys(input, [.. common, .. own], list, runner)
        from files in ReadData(list, runner)
        let run = new FitRun(scenario, files, list, runner)
        from fit in run.Search(Send, common, own, Scenario.Violations)
        from report in run.ReportOf(fit, userSetNoise: input.WasChosen("rx.noise"))
        select report;

    private Either<Seq<Problem>, Option<TraceList>> ReadList(ScenarioInput input) =>
        Traces is null ? Option<TraceList>.None
        : Send is not null ? BadInput.Of("--send is for one recording: give it with --data, and not with --traces")
        : TraceList.Read(Traces, input.Scenario.MolarMass).Map(Prelude.Some);

    private static Either<Seq<Problem>, Scenario> ValidateFixedKeys(
        ScenarioInput input,
        Adjustment[] adjustments,
        Option<TraceList> list,
        Runner runner
    )
    {
        string[] adjusted = [.. adjustments.Select(adjustment => adjustment.Key)];
        string[] listed = [.. list.AsEnumerable().SelectMany(traces => traces.Table.Keys).Select(key => key.Key)];
        var scenario = Steps.ValidateFixedKeys(input, [.. adjusted, .. listed], runner);

        list.IfSome(traces => runner.Warn(traces.Table.Warnings));
        foreach (var key in adjusted.Intersect(listed))
        {
            runner.Warn($"{key} is adjusted, so its values in --traces are only a first guess");
        }

        return scenario;
    }

    private Either<Seq<Problem>, TraceFile[]> ReadData(Option<TraceList> list, Runner runner)
    {
        var options = list.Match(traces => Array.ConvertAll(traces.Traces, row => row.Options(Reading)), [Reading]);
        var read = Enumerable.Zip(Data, options, (file, reading) =>
            file.Bind(content => Steps.ReadTrace(content, reading, runner))
        );
        if (read.AllOrFirstFailure().Fails(out var problems, out var files))
        {
            return problems;
        }

        return files.Length == options.Length
            ? files
            : BadInput.Of($"the fit needs {options.Length} files of data, and has {files.Length}");
    }
}
