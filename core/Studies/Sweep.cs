using LanguageExt;
using MediaMod.Core.Links;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Studies;

/// <summary>
/// A grid of scenarios, in which the last axis runs fastest. Each point is a pure function of its index, and threads may
/// share a sweep. Points with the same transport share one solution of it.
/// </summary>
public sealed class Sweep
{
    private const double MaxPoints = 1e9;

    private readonly Scenario _scenario;
    private readonly Violations _violations;
    private readonly (Axis Axis, int Key, long Stride)[] _sources;
    private readonly Parameter[] _checked;
    private readonly Memo _memo = new();
    private readonly long _runLength;
    private readonly int _outerKeys;

    /// <summary>Threads work on different runs, and would fight over a single place.</summary>
    private readonly Outer?[] _outers = new Outer?[256];

    private Sweep(Scenario scenario, IReadOnlyList<Axis> axes, Parameter[] parameters, Violations violations)
    {
        (_scenario, _violations, Varied) = (scenario, violations, parameters);
        static long Points(IEnumerable<Axis> some) => some.Aggregate(1L, (product, axis) => product * axis.Count);
        Count = Points(axes);
        (_runLength, _outerKeys) =
            axes.Count == 0 ? (1, 0) : (axes[^1].Count, parameters.Length - axes[^1].Keys.Length);
        _sources =
        [
            .. axes.SelectMany(
                (axis, position) => axis.Keys.Select((_, key) => (axis, key, Points(axes.Skip(position + 1))))
            ),
        ];

        // Each varied value is checked as it is set. Another model also changes what the other keys may hold.
        _checked = parameters.Any(parameter => parameter.Key == "model") ? Parameters.All : [];
    }

    /// <summary>The number of points, from 1 to 1e9.</summary>
    public long Count { get; }

    internal Parameter[] Varied { get; }

    /// <summary>A problem if a key is unknown or comes twice, a fixed value is out of range, or the grid is ill-formed, empty or too large.</summary>
    public static Either<Seq<Problem>, Sweep> Over(
        Scenario scenario,
        IReadOnlyList<Axis> axes,
        Violations violations = Violations.Refuse
    ) =>
        axes.FirstOrDefault(axis => !axis.HasNumbers)?.Keys is [var key]
            ? new InvalidValue(
                key,
                $"the values of {key} must be numbers; the ends of a range must be finite, and of a logarithmic one positive"
            ).Alone()
        : axes.Aggregate(1.0, (product, axis) => product * Max(0, axis.Count))
            is var points
                and not (>= 1 and <= MaxPoints)
            ? new InvalidValue(
                "points",
                $"a grid of {NumberText.Rounded(points, 3)} points is out of range; allowed: 1 to {NumberText.Exact(MaxPoints)}"
            ).Alone()
        : VariedKeys
            .Resolve(scenario, [.. axes.SelectMany(axis => axis.Keys)])
            .Map(parameters => new Sweep(scenario, axes, parameters, violations));

    /// <summary>The value of each axis at a point. An index outside the grid wraps around.</summary>
    public ImmutableArray<double> ValuesAt(long index) =>
        [.. Varied.Select((_, column) => SettingAt(Wrapped(index), column).Number)];

    /// <summary>A point's report, or why it has none. An index outside the grid wraps around.</summary>
    public Either<Seq<Problem>, LinkReport> Evaluate(long index) =>
        Evaluate(Wrapped(index), out var problems) is { } report ? report : problems.ToSeq().Strict();

    /// <summary>The report, or null and the problems.</summary>
    internal LinkReport? Evaluate(long point, out IEnumerable<Problem> problems)
    {
        var run = point / _runLength;
        var outer = _outers[(byte)run];
        if (outer?.Run != run)
        {
            _outers[(byte)run] = outer = new(run, Apply(_scenario, point, 0, _outerKeys));
        }

        if (outer.Scenario is null || Apply(outer.Scenario, point, _outerKeys, Varied.Length) is not { } scenario)
        {
            problems = OutOfRange(point);
            return null;
        }

        var found = ScenarioValidation.Check(scenario, _violations, _checked, out var resolved);
        problems = found ?? Enumerable.Empty<Problem>();
        return found is not null ? null
            : resolved.Model == Model.Paper ? Link.ClosedForm(resolved)
            : Solve(resolved, out problems);
    }

    internal Setting SettingAt(long index, int column)
    {
        var (axis, key, stride) = _sources[column];
        return axis.ValueAt((uint)index / (uint)stride % (uint)axis.Count, key);
    }

    /// <summary>The scenario with some of a point's keys set; null if a value is out of range.</summary>
    private Scenario? Apply(Scenario scenario, long point, int fromColumn, int toColumn)
    {
        for (var column = fromColumn; column < toColumn; column++)
        {
            var (parameter, value) = (Varied[column], SettingAt(point, column));
            if (!parameter.Allows(value))
            {
                return null;
            }

            scenario = parameter.Set(scenario, value);
        }

        return scenario;
    }

    private IEnumerable<Problem> OutOfRange(long point) =>
        Varied
            .Select((parameter, column) => (parameter, Value: SettingAt(point, column)))
            .Where(set => !set.parameter.Allows(set.Value))
            .Select(Problem (set) => InvalidValue.OutOfRange(set.parameter, set.Value));

    private PhysicalReport? Solve(Scenario scenario, out IEnumerable<Problem> problems)
    {
        var solved = PhysicalModel.Evaluate(scenario, _memo);
        problems = solved.Match(_ => [], found => found.AsEnumerable());
        return solved.IsRight ? (PhysicalReport)solved : null;
    }

    private long Wrapped(long index) => (ulong)index < (ulong)Count ? index : (index % Count + Count) % Count;

    /// <summary>The scenario with all axes but the last applied, which a run of neighbouring points shares.</summary>
    private sealed record Outer(long Run, Scenario? Scenario);
}
