using LanguageExt;
using MediaMod.Core.Links;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Studies;

/// <summary>
/// A grid of scenarios, in which the last axis runs fastest. Each point is a pure function of its index, and a sweep is
/// thread-safe. Points that have the same channel reuse its solution.
/// </summary>
public sealed class Sweep
{
    private const double MaxPoints = 1e9;

    /// <summary>Compiling the SIMD code takes about as long as it saves on so many points.</summary>
    private const int MinPointsToVectorise = 200_000;

    /// <summary>Only so many values of an axis are searched for <see cref="Variants"/>.</summary>
    private const int MaxValuesSearched = 100_000;

    /// <summary>The keys that decide which fields a report has, or how long it takes.</summary>
    private static readonly string[] StructuralKeys =
    [
        "model",
        "flow.profile",
        "modulation.levels",
        "modulation.interval",
        "rx.sampling_time",
        "rx.exposure",
        "loop.length",
        "tx.injection",
    ];

    private readonly Scenario _scenario;
    private readonly Violations _violations;
    private readonly SweepColumn[] _columns;
    private readonly bool _variesModel;
    private readonly Evaluator _evaluator = new();
    private readonly VectorisedSweep? _vectorised;

    private Sweep(Scenario scenario, IReadOnlyList<Axis> axes, Parameter[] parameters, Violations violations)
    {
        long PointsFrom(int position) => axes.Skip(position).Aggregate(1L, (product, axis) => product * axis.Count);
        IEnumerable<SweepColumn> ColumnsOf(Axis axis, int position) =>
            Parameters
                .Named(axis.Keys)
                .Select((key, inAxis) => new SweepColumn(key, axis, inAxis, (uint)PointsFrom(position + 1)));

        _scenario = scenario;
        _violations = violations;
        _columns = [.. axes.SelectMany(ColumnsOf)];
        _variesModel = parameters.Any(parameter => parameter.Key == "model");
        Varied = parameters;
        Count = PointsFrom(0);
        if (Count >= MinPointsToVectorise && Lanes.AreFast)
        {
            _vectorised = Vectorised().Case as VectorisedSweep;
        }
    }

    /// <summary>The number of points, from 1 to 1e9.</summary>
    public long Count { get; }

    /// <summary>The varied keys, in the order of the axes.</summary>
    internal Parameter[] Varied { get; }

    /// <summary>One scenario for each kind of point in the grid, so that a caller can list the fields in advance.</summary>
    internal List<Scenario> Variants => field ??= FindVariants();

    /// <summary>Whether each point takes about a microsecond, and not milliseconds to seconds.</summary>
    internal bool IsQuick => Variants.All(variant => variant.Model == Model.Paper && !variant.RxSamplingTime.IsBest);

    /// <summary>
    /// Creates a sweep. The result is a problem if a key is unknown or repeated, if a fixed value is out of range, or if
    /// the grid is ill-formed, empty or too large.
    /// </summary>
    public static Either<Seq<Problem>, Sweep> Over(
        Scenario scenario,
        IReadOnlyList<Axis> axes,
        Violations violations = Violations.Refuse
    )
    {
        if (axes.FirstOrDefault(axis => axis.HasNaN) is { } illFormed)
        {
            var key = illFormed.Keys[0];
            return new InvalidValue(
                key,
                $"the values of {key} must be numbers; the ends of a range must be finite, and of a logarithmic one positive"
            ).Alone();
        }

        var points = axes.Aggregate(1.0, (product, axis) => product * Max(0, axis.Count));
        if (points is not (>= 1 and <= MaxPoints))
        {
            return new InvalidValue(
                "points",
                $"a grid of {NumberText.Rounded(points, 3)} points is out of range; allowed: 1 to {NumberText.Exact(MaxPoints)}"
            ).Alone();
        }

        return VariedKeys
            .Resolve(scenario, [.. axes.SelectMany(axis => axis.Keys)])
            .Map(parameters => new Sweep(scenario, axes, parameters, violations));
    }

    /// <summary>The value of each axis at a point. An index outside the grid wraps around.</summary>
    public ImmutableArray<double> ValuesAt(long index) =>
        [.. Varied.Select((_, column) => SettingAt(Wrapped(index), column).Number)];

    /// <summary>The report of a point, or its problems. An index outside the grid wraps around.</summary>
    public Either<Seq<Problem>, LinkReport> Evaluate(long index)
    {
        var point = Wrapped(index);
        return _vectorised is not null && _vectorised.TryReport(point, out var report) ? report : EvaluateAlone(point);
    }

    /// <summary>The value of one of the <see cref="Varied"/> keys at a point.</summary>
    internal Setting SettingAt(long point, int column) => _columns[column].At(point);

    internal Option<VectorisedSweep> Vectorised() => VectorisedSweep.For(_scenario, _columns, _violations, ResolvedAt);

    private Either<Seq<Problem>, LinkReport> EvaluateAlone(long point)
    {
        foreach (var column in _columns)
        {
            if (!column.Parameter.Allows(column.At(point)))
            {
                return OutOfRange(point);
            }
        }

        // Each key has been checked by now. Only a change of model can invalidate a fixed one.
        var scenario = ScenarioAt(point);
        var validated = _variesModel
            ? scenario.Validate(_violations)
            : ScenarioValidation.ValidateTogether(scenario, _violations);
        return validated.Fails(out var problems, out var valid) ? problems : _evaluator.Evaluate(valid);
    }

    private Scenario ScenarioAt(long point)
    {
        var scenario = _scenario;
        foreach (var column in _columns)
        {
            scenario = column.Parameter.Set(scenario, column.At(point));
        }

        return scenario;
    }

    private Scenario ResolvedAt(long point) => ScenarioAt(point).Resolved();

    private Seq<Problem> OutOfRange(long point)
    {
        var problems =
            from column in _columns
            let value = column.At(point)
            where !column.Parameter.Allows(value)
            select InvalidValue.OutOfRange(column.Parameter, value);
        return problems.ToProblems();
    }

    private List<Scenario> FindVariants()
    {
        List<Scenario> variants = [_scenario];
        foreach (var column in _columns)
        {
            var parameter = column.Parameter;
            var kinds = StructuralKeys.Contains(parameter.Key) ? KindsOfValue(column) : [];
            if (kinds.Length > 0)
            {
                variants = [.. variants.SelectMany(variant => kinds.Select(value => parameter.Set(variant, value)))];
            }
        }

        return variants;
    }

    /// <summary>Each word and each whole number of a column. One real number stands for all the others.</summary>
    private static Setting[] KindsOfValue(SweepColumn column)
    {
        var parameter = column.Parameter;
        var indices = Enumerable.Range(0, (int)Min(column.Axis.Count, MaxValuesSearched));
        var allowed = indices.Select(index => column.Axis.ValueAt(index, column.KeyInAxis)).Where(parameter.Allows);
        return [.. allowed.DistinctBy(value => parameter.IsWhole ? value.ToString() : value.Word)];
    }

    private long Wrapped(long index) => (ulong)index < (ulong)Count ? index : (index % Count + Count) % Count;
}
