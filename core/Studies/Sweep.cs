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

    private Sweep(Scenario scenario, IReadOnlyList<Axis> axes, Parameter[] parameters, Violations violations)
    {
        (_scenario, _violations, Varied) = (scenario, violations, parameters);
        static long Points(IEnumerable<Axis> some) => some.Aggregate(1L, (product, axis) => product * axis.Count);
        Count = Points(axes);
        _sources = [.. axes.SelectMany((axis, position) => axis.Keys.Select((_, key) => (axis, key, Points(axes.Skip(position + 1)))))];

        // Each varied value is checked as it is set. Another model also changes what the other keys may hold.
        _checked = parameters.Any(parameter => parameter.Key == "model") ? Parameters.All : [];
    }

    /// <summary>The number of points, from 1 to 1e9.</summary>
    public long Count { get; }

    internal Parameter[] Varied { get; }

    /// <summary>A problem if a key is unknown or comes twice, a fixed value is out of range, or the grid is empty or too large.</summary>
    public static Either<Seq<Problem>, Sweep> Over(Scenario scenario, IReadOnlyList<Axis> axes, Violations violations = Violations.Refuse) =>
        axes.Aggregate(1.0, (product, axis) => product * Max(0, axis.Count)) is var points and not (>= 1 and <= MaxPoints)
            ? new InvalidValue("points", $"a grid of {NumberText.Rounded(points, 3)} points is out of range; allowed: 1 to {NumberText.Exact(MaxPoints)}").Alone()
            : VariedKeys.Resolve(scenario, [.. axes.SelectMany(axis => axis.Keys)]).Map(parameters => new Sweep(scenario, axes, parameters, violations));

    /// <summary>The value of each axis at a point. An index outside the grid wraps around.</summary>
    public ImmutableArray<double> ValuesAt(long index) => [.. Varied.Select((_, column) => SettingAt(Wrapped(index), column).Number)];

    /// <summary>A point's report, or why it has none. An index outside the grid wraps around.</summary>
    public Either<Seq<Problem>, LinkReport> Evaluate(long index)
    {
        var (scenario, point) = (_scenario, Wrapped(index));
        List<Problem>? problems = null;
        for (var column = 0; column < Varied.Length; column++)
        {
            var (parameter, value) = (Varied[column], SettingAt(point, column));
            if (parameter.Allows(value))
            {
                scenario = parameter.Set(scenario, value);
            }
            else
            {
                (problems ??= []).Add(InvalidValue.OutOfRange(parameter, value));
            }
        }

        if (problems is not null)
        {
            return problems.ToSeq().Strict();
        }

        var valid = ScenarioValidation.Validate(scenario, _violations, _checked);
        return valid.IsRight ? Link.Evaluate((ValidScenario)valid, _memo) : (Seq<Problem>)valid;
    }

    internal Setting SettingAt(long index, int column)
    {
        var (axis, key, stride) = _sources[column];
        return axis.ValueAt(index / stride % axis.Count, key);
    }

    private long Wrapped(long index) => (ulong)index < (ulong)Count ? index : (index % Count + Count) % Count;
}
