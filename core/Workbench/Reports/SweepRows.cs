using MediaMod.Core.Links;
using MediaMod.Core.Studies;
using MediaMod.Workbench.Input;
using MediaMod.Workbench.Output;

namespace MediaMod.Workbench.Reports;

/// <summary>A sweep's row: any labels, the varied keys, the chosen fields, and what is wrong with the point.</summary>
internal sealed class SweepRows
{
    private const string ProblemColumn = "problem";

    private static readonly string[] MainFields = ["mean_0", "mean_1", "threshold", "bit_rate", "ber"];

    private readonly Sweep _sweep;
    private readonly Option<KeyTable> _cases;
    private readonly LinkField[] _fields;
    private readonly bool _isForPeople;
    private readonly bool _mayBreakConditions;
    private readonly bool _hasIsiParts;

    private SweepRows(Sweep sweep, Option<KeyTable> cases, LinkField[] fields, Format format, Violations violations)
    {
        _sweep = sweep;
        _cases = cases;
        _fields = fields;
        _isForPeople = format == Format.Table;
        _mayBreakConditions = violations == Violations.Allow;
        _hasIsiParts = fields.Any(field =>
            field.Name.StartsWith(PhysicalFields.IsiPrefix, StringComparison.Ordinal)
            || field == CostFields.FillingHalfLife
        );
        Columns = [.. LeadingColumns(sweep, cases), .. fields.Select(field => field.Name), ProblemColumn];
    }

    public string[] Columns { get; }

    /// <summary>The field that a line plot shows.</summary>
    public LinkField Plotted { get; private init; } = LinkFields.Ber;

    /// <param name="sweep">The points.</param>
    /// <param name="cases">The table that is its first axis, if there is one.</param>
    /// <param name="asked">The names of the fields, or none for the format's default.</param>
    /// <param name="format">Where the rows go.</param>
    /// <param name="violations">Whether a point with a report may still break a condition.</param>
    public static Either<Seq<Problem>, SweepRows> For(
        Sweep sweep,
        Option<KeyTable> cases,
        string[] asked,
        Format format,
        Violations violations
    )
    {
        LinkField[] all = [.. sweep.Variants.SelectMany(LinkFields.For).DistinctBy(field => field.Name)];
        if (asked.Length == 0)
        {
            var byDefault = format == Format.Table ? Array.FindAll(all, field => MainFields.Contains(field.Name)) : all;
            return new SweepRows(sweep, cases, byDefault, format, violations);
        }

        var names = asked.Except([.. LeadingColumns(sweep, cases), ProblemColumn]);
        return from fields in names.Select(name => Named(name, all)).AllOrFirstFailure()
            select new SweepRows(sweep, cases, fields, format, violations)
            {
                Plotted = fields is [{ Role: not FieldRole.ErrorRate } first, ..] ? first : LinkFields.Ber,
            };
    }

    public static bool HasProblem(Value[] row) => row[^1].Kind != ValueKind.None;

    public void Fill(Span<Value> row, long point, in Either<Seq<Problem>, LinkReport> result)
    {
        var column = 0;
        if (_cases.Case is KeyTable cases)
        {
            var pointsOfCase = _sweep.Count / cases.RowCount;
            foreach (var label in cases.Row((int)(point / pointsOfCase)).Texts)
            {
                row[column++] = label;
            }
        }

        for (var key = 0; key < _sweep.Varied.Length; key++)
        {
            row[column++] = Value.Of(_sweep.Varied[key], _sweep.SettingAt(point, key));
        }

        if (result.Fails(out var problems, out var link))
        {
            row[column..].Clear();
            row[^1] = Why(problems.AsEnumerable());
            return;
        }

        foreach (var field in _fields)
        {
            row[column++] = _isForPeople ? field.ReadForPeople(link) : field.Read(link);
        }

        row[^1] = CaveatOf(link);
    }

    private Value CaveatOf(LinkReport link)
    {
        if (_mayBreakConditions && !link.AllConditionsHold)
        {
            return Why(link.FailuresIn(link.Sampled));
        }

        if (link is PhysicalReport { IsAccurate: false } physical)
        {
            return LinkNotes.Inaccuracy(physical.ShareError);
        }

        return _hasIsiParts && LinkNotes.MissingIsiParts(link).FirstOrDefault() is { } cause ? cause : default(Value);
    }

    private static IEnumerable<string> LeadingColumns(Sweep sweep, Option<KeyTable> cases) =>
        [.. cases.Match(table => table.TextColumns, []), .. sweep.Varied.Select(key => key.Key)];

    private static Either<Seq<Problem>, LinkField> Named(string name, LinkField[] all)
    {
        if (Array.Find(all, field => field.Name == name) is { } found)
        {
            return found;
        }

        var nearest = Spelling.Nearest(name, all.Select(field => field.Name));
        return BadInput.Of($"--columns: this model has no field {TextFile.Quote(name)}; did you mean '{nearest}'?");
    }

    private static string Why(IEnumerable<Problem> problems) =>
        string.Join(
            "; ",
            problems.Select(problem => problem is FailedCondition failed ? failed.Brief : problem.Message)
        );
}
