using MediaMod.Core.Links;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Studies;
using MediaMod.Shell.Input;

namespace MediaMod.Shell.Output;

/// <summary>A sweep's row: any labels, the varied keys, the chosen fields, and what is wrong with the point.</summary>
internal sealed class SweepRows
{
    private static readonly string[] MainFields = ["mean_0", "mean_1", "threshold", "bit_rate", "ber"];

    private readonly Sweep _sweep;
    private readonly CasesFile? _cases;
    private readonly LinkField[] _fields;
    private readonly Violations _violations;

    public SweepRows(
        Sweep sweep,
        CasesFile? cases,
        List<Scenario> variants,
        string? asked,
        Format format,
        Violations violations
    )
    {
        (_sweep, _cases, _violations) = (sweep, cases, violations);
        LinkField[] all = [.. variants.SelectMany(LinkFields.For).DistinctBy(field => field.Name)];
        string[] always = [.. cases?.LabelColumns ?? [], .. sweep.Varied.Select(key => key.Key)];
        LinkField Named(string name) =>
            Array.Find(all, field => field.Name == name)
            ?? throw Refusal.BadInput(
                $"--columns: this model has no field {TextFile.Quote(name)}; did you mean '{Spelling.Nearest(name, all.Select(field => field.Name))}'?"
            );
        _fields =
            asked is not null
                ?
                [
                    .. asked
                        .ToLowerInvariant()
                        .Split(',', StringSplitOptions.TrimEntries)
                        .Except([.. always, "problem"])
                        .Select(Named),
                ]
            : format == Format.Table ? Array.FindAll(all, field => MainFields.Contains(field.Name))
            : all;
        Plotted = asked is not null && _fields.Length > 0 ? _fields[0] : Named("ber");
        Columns = [.. always, .. _fields.Select(field => field.Name), "problem"];
    }

    public string[] Columns { get; }

    public LinkField Plotted { get; }

    /// <summary>A scenario for each kind of point, since the model, the levels and an interval decide which fields there are.</summary>
    public static List<Scenario> Variants(Scenario scenario, Axis[] axes)
    {
        const int Looked = 100_000;
        List<Scenario> variants = [scenario];
        foreach (
            var (axis, key, parameter) in axes.SelectMany(axis =>
                axis.Keys.Select((name, key) => (axis, key, Entry.ParameterOf(name)))
            )
        )
        {
            if (parameter.Key is "model" or "modulation.levels" or "modulation.interval" or "rx.sampling_time")
            {
                var values = Enumerable
                    .Range(0, (int)Math.Min(axis.Count, Looked))
                    .Select(index => axis.ValueAt(index, key))
                    .Where(parameter.Allows)
                    .DistinctBy(value => parameter.Range is { IsWhole: true } ? value.ToString() : value.Word)
                    .ToArray();
                variants =
                    values.Length == 0
                        ? variants
                        : [.. variants.SelectMany(variant => values.Select(value => parameter.Set(variant, value)))];
            }
        }

        return variants;
    }

    /// <summary>Returns whether the point has a problem.</summary>
    public bool Fill(Span<Value> row, long point, LinkReport? link, IEnumerable<Problem> problems)
    {
        var column = 0;
        foreach (var label in _cases?.Labels[(int)(point / (_sweep.Count / _cases.Axis.Count))] ?? [])
        {
            row[column++] = label;
        }

        for (var key = 0; key < _sweep.Varied.Length; key++)
        {
            row[column++] = Value.Of(_sweep.Varied[key], _sweep.SettingAt(point, key));
        }

        if (link is null)
        {
            row[column..].Clear();
            row[^1] = Why(problems);
            return true;
        }

        foreach (var field in _fields)
        {
            row[column++] = field.Read(link);
        }

        row[^1] =
            _violations == Violations.Refuse || Conditions.AllHold(link.Sampled)
                ? default
                : Why(ScenarioValidation.Failures(link.Conditions));
        return row[^1].Kind != ValueKind.None;
    }

    private static Value Why(IEnumerable<Problem> problems) =>
        string.Join(
            "; ",
            problems.Select(problem => problem is FailedCondition failed ? failed.Brief : problem.Message)
        );
}
