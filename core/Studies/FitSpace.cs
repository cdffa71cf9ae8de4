using LanguageExt;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Studies;

/// <summary>The adjusted keys as a unit cube, on logarithmic scales where their bounds allow.</summary>
internal sealed class FitSpace(
    Scenario start,
    Parameter[] keys,
    IReadOnlyList<Adjustment> bounds,
    Violations violations
)
{
    /// <summary>A relative change of a key that is large against the solver's noise, and small against the curvature.</summary>
    private const double RelativeStep = 0.03;

    private readonly Memo _memo = new();

    public int Dimensions => keys.Length;

    /// <summary>The scenario's own values, moved inside the bounds.</summary>
    public double[] Start =>
        [
            .. keys.Select(
                (key, i) =>
                    key.Get(start) is { Word: null } value
                        ? Clamp(
                            (Warp(i, Clamp(value.Number, bounds[i].From, bounds[i].To)) - Warp(i, bounds[i].From))
                                / Span(i),
                            0,
                            1
                        )
                        : 0.5
            ),
        ];

    public string Key(int i) => keys[i].Key;

    public double Value(int i, double place) =>
        place <= 0 ? bounds[i].From
        : place >= 1 ? bounds[i].To
        : keys[i]
            .Snap(
                Clamp(
                    IsLogarithmic(i) ? bounds[i].From * Exp(place * Span(i)) : place * Span(i),
                    bounds[i].From,
                    bounds[i].To
                )
            );

    /// <summary>The change of a key's value for a unit change of its place.</summary>
    public double Slope(int i, double place) => Span(i) * (IsLogarithmic(i) ? Value(i, place) : 1);

    /// <summary>The point moved a small step along one key, staying inside the cube.</summary>
    public double[] Nudged(double[] point, int i, int direction)
    {
        double[] moved = [.. point];
        moved[i] = Clamp(
            point[i]
                + direction * Min(0.25, IsLogarithmic(i) ? RelativeStep / Span(i) : RelativeStep * Max(point[i], 0.01)),
            0,
            1
        );
        return moved;
    }

    public Scenario ScenarioAt(double[] point) =>
        Enumerable.Range(0, keys.Length).Aggregate(start, (scenario, i) => keys[i].Set(scenario, Value(i, point[i])));

    /// <summary>The pulse at a fixed resolution; null where the scenario is not allowed or the solver gives up.</summary>
    public PulseShape? ShapeAt(double[] point, Resolution resolution) =>
        ScenarioAt(point)
            .Validate(violations)
            .MatchUnsafe(
                valid =>
                {
                    var solver = new DuctSolver(DuctProblem.Of(valid.Scenario), _memo);
                    return
                        solver.Respond(new(valid.Scenario.TxRate, valid.Scenario.TxDuration), resolution.Level)
                            is var (background, course)
                        ? new PulseShape(background, course, solver.Problem.PulseDarkens)
                        : null;
                },
                _ => null
            );

    /// <summary>The resolution at which the solver is accurate at a point, or good enough for the caller.</summary>
    public Either<Seq<Problem>, Resolution> ResolutionAt(double[] point, Func<Resolution, bool> isEnough) =>
        ScenarioAt(point)
            .Validate(violations)
            .Bind(valid =>
                new DuctSolver(DuctProblem.Of(valid.Scenario), _memo).Solve(
                    new(valid.Scenario.TxRate, valid.Scenario.TxDuration),
                    solution => solution.PeakTime,
                    isEnough
                )
            )
            .Map(solution => solution.Resolution);

    private bool IsLogarithmic(int i) => bounds[i].From > 0;

    private double Warp(int i, double value) => IsLogarithmic(i) ? Log(value) : value;

    private double Span(int i) => Max(Warp(i, bounds[i].To) - Warp(i, bounds[i].From), double.Epsilon);
}
