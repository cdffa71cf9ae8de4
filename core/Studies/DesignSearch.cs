using LanguageExt;
using MediaMod.Core.Links;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Studies;

/// <summary>One search. The integer threshold puts kinks in the curve, so it scans the whole range before it narrows.</summary>
internal sealed class DesignSearch
{
    private readonly Scenario _scenario;
    private readonly Parameter _key;
    private readonly Violations _violations;
    private readonly Action<double>? _progress;
    private readonly Memo _memo = new();
    private readonly Dictionary<double, double> _known = [];
    private readonly double[] _grid;
    private readonly bool _isCostly;

    public DesignSearch(
        Scenario scenario,
        Parameter key,
        Adjustment range,
        Violations violations,
        Action<double>? progress
    )
    {
        (_scenario, _key, _violations, _progress) = (scenario, key, violations, progress);
        static object Transport(Scenario s) =>
            (DuctProblem.Of(s), s.TxRate, s.TxDuration, s.ModulationLevels > 2 ? s : null);
        _isCostly =
            scenario.Model == Model.Physical
            && (
                At(range.From).ModulationInterval is not null
                || !Transport(At(range.From).Resolved()).Equals(Transport(At(range.To).Resolved()))
            );
        var points =
            !_isCostly ? 600
            : scenario.FlowProfile == FlowProfile.Laminar && !scenario.IsTube ? 16
            : 40;

        // A range from 0 has no scale of its own: it may matter near its top, or many decades below.
        double[] spread =
            range.From > 0
                ? Search.Logarithmic(range.From, range.To, points)
                :
                [
                    .. Search.Linear(0, range.To, points / 2),
                    .. Search.Logarithmic(Max(range.To * 1e-12, double.Epsilon), range.To, points / 2),
                ];
        _grid = Search.Merged(spread.Select(key.Snap));
    }

    private double Tolerance => _isCostly ? 1e-4 : 1e-13;

    /// <summary>A minimum is flat, so its place is known less sharply than a boundary's.</summary>
    private double ToleranceOfMinimum => Max(1e-9, 30 * Tolerance);

    private int Dips => _isCostly ? 2 : 8;

    public Either<Seq<Problem>, DesignResult> Lowest()
    {
        var (value, cost) = Minimum(_grid);
        if (double.IsPositiveInfinity(cost))
        {
            return Nowhere();
        }

        // A monotone curve may flatten to rounding before a condition or the range ends it, which is then still what stops the search.
        var isFlat = _known.Values.Where(double.IsFinite).All(other => other == cost);
        value = isFlat
            ? value
            : Edges().Prepend(_grid[0]).Append(_grid[^1]).LastOrDefault(end => Cost(end) <= cost * (1 - 1e-13), value);
        var step = Max(_key.Range is { IsWhole: true } ? 1 : 0, ToleranceOfMinimum * value);
        return Result(value, [value - step, value + step]);
    }

    public Either<Seq<Problem>, DesignResult> Least(double targetBer)
    {
        var target = Log(targetBer);
        bool Reaches(double value) => Cost(value) <= target;

        // A dip between two points that both miss the target may still reach it.
        double[] missing = [.. _grid.TakeWhile(value => !Reaches(value))];
        if (missing.Length == 0)
        {
            return Result(_grid[0], []);
        }

        var (best, cost) = Minimum(missing);
        if (cost > target && missing.Length == _grid.Length)
        {
            return Lowest()
                .Bind(found => Prelude.Left<Seq<Problem>, DesignResult>(Unreachable(targetBer, found).Alone()));
        }

        var reached = cost <= target ? best : _grid[missing.Length];
        var (fails, holds) = Search.Boundary(Reaches, missing.Last(value => value < reached), reached, Tolerance);
        return Result(_key.Snap(holds), [fails]).Map(found => found with { AtEndOfRange = false });
    }

    /// <summary>The last allowed value before each stretch that validation forbids.</summary>
    private IEnumerable<double> Edges()
    {
        bool IsAllowed(double value) => At(value).Validate(_violations).IsRight;
        return _grid
            .Skip(1)
            .Select((value, i) => (Low: _grid[i], High: value))
            .Where(pair => IsAllowed(pair.Low) != IsAllowed(pair.High))
            .Select(pair => IsAllowed(pair.High) ? pair : (Low: pair.High, High: pair.Low))
            .Select(pair => _key.Snap(Search.Boundary(IsAllowed, pair.Low, pair.High, 1e-12).Holds));
    }

    private NoSolution Unreachable(double targetBer, DesignResult best) =>
        new(
            $"no {_key.Key} in the range reaches BER {NumberText.Rounded(targetBer)}; the best BER found is {NumberText.FromLog10(best.Report.Log10Ber)}"
                + $" at {_key.Range?.WithUnit(NumberText.Rounded(best.Value))}"
                + (
                    best.StoppedBy is [var problem, ..] ? $", beyond which {problem}"
                    : best.AtEndOfRange ? ", the end of the range"
                    : ""
                )
        );

    /// <summary>The problems of the point that has the fewest.</summary>
    private Seq<Problem> Nowhere() =>
        _grid
            .Select(value => Evaluate(value).Match(_ => default, problems => problems))
            .MinBy(problems => problems.Count);

    /// <summary>Two thresholds may each have a dip inside one step of the grid, so the best steps are scanned again where that is cheap.</summary>
    private (double At, double Value) Minimum(double[] grid)
    {
        var found = Narrowed(grid);
        var next = Array.FindIndex(grid, value => value >= found.At);
        return _isCostly
            ? found
            : new[]
            {
                found,
                Narrowed(
                    Search.Merged(Search.Linear(grid[Max(0, next - 2)], grid[Min(grid.Length - 1, next + 2)], 201))
                ),
            }.MinBy(best => best.Item2);
    }

    private (double At, double Value) Narrowed(double[] grid) =>
        _key.Range is { IsWhole: true }
            ? Search.WholeMinimum(Cost, grid, Dips)
            : Search.Minimum(Cost, grid, ToleranceOfMinimum, Dips);

    private Either<Seq<Problem>, DesignResult> Result(double value, double[] neighbours) =>
        Evaluate(value)
            .Map(report => new DesignResult(
                value,
                At(value),
                report,
                value == _grid[0] || value == _grid[^1],
                [
                    .. neighbours
                        .Where(other => other >= _grid[0] && other <= _grid[^1])
                        .SelectMany(other => Evaluate(other).Match(_ => [], problems => problems.ToArray())),
                ]
            ));

    private Scenario At(double value) => _key.Set(_scenario, _key.Snap(value));

    private Either<Seq<Problem>, LinkReport> Evaluate(double value) =>
        At(value).Validate(_violations).Bind(valid => Link.Evaluate(valid, _memo));

    private double Cost(double value)
    {
        if (!_known.TryGetValue(_key.Snap(value), out var cost))
        {
            _known[_key.Snap(value)] = cost = Evaluate(value)
                .Match(report => report.LogBer, _ => double.PositiveInfinity);
            _progress?.Invoke(Min(0.99, _known.Count / (_grid.Length + 30.0)));
        }

        return cost;
    }
}
