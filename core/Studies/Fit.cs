using LanguageExt;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Studies;

/// <summary>Matches offset + gain × (state-A share in RX at t − delay) to a measured pulse.</summary>
public static class Fit
{
    private const int MaxKeys = 6;
    private static readonly int[] HaltonBases = [2, 3, 5, 7, 11, 13];

    /// <summary>
    /// Gain, offset and delay are always free, and so are up to six keys of a physical scenario, within their bounds.
    /// The result depends on the arguments alone. The observer, if any, is told the share of the work done.
    /// </summary>
    public static Either<Seq<Problem>, FitResult> Pulse(
        Scenario scenario,
        Trace trace,
        IReadOnlyList<Adjustment> adjustments,
        Violations violations = Violations.Refuse,
        Action<double>? progress = null
    )
    {
        if (scenario.Model != Model.Physical)
        {
            return new InvalidValue(
                "model",
                "a fit needs model = \"physical\": the paper's model has no pulse length or flow profile"
            ).Alone();
        }

        return adjustments.Count > MaxKeys
            ? new InvalidValue("adjustments", "one trace cannot fix more than 6 keys").Alone()
            : Adjustment
                .Resolve(scenario, adjustments)
                .Bind(keys =>
                    Solve(
                        new(scenario, keys, adjustments, violations),
                        trace,
                        scenario.FlowProfile == FlowProfile.Laminar && !scenario.IsTube,
                        progress ?? (_ => { })
                    )
                );
    }

    /// <summary>Screens the cube and descends from the best points on the coarsest grid, then polishes on one that is accurate.</summary>
    private static Either<Seq<Problem>, FitResult> Solve(
        FitSpace space,
        Trace trace,
        bool isCostly,
        Action<double> progress
    )
    {
        var (rough, fine, coarsest) = (trace.Binned(600), trace.Binned(4000), new Resolution(0));
        var (screened, starts, iterations) = isCostly ? (6 * space.Dimensions, 2, 8) : (16 * space.Dimensions, 5, 20);
        var candidates = Enumerable
            .Range(0, screened + 1)
            .Select(index =>
            {
                progress(0.25 * index / (screened + 1));
                var point =
                    index == 0
                        ? space.Start
                        : [.. HaltonBases.Take(space.Dimensions).Select(radix => Halton(index, radix))];
                return (
                    Point: point,
                    Cost: space.ShapeAt(point, coarsest)?.BestMatch(rough).SumOfSquares ?? double.PositiveInfinity
                );
            })
            .ToArray();

        var best = candidates
            .Take(1)
            .Concat(candidates.Skip(1).OrderBy(candidate => candidate.Cost).Take(starts - 1))
            .Select(
                (candidate, index) =>
                {
                    progress(0.25 + 0.5 * index / starts);
                    return Descend(space, rough, candidate.Point, coarsest, iterations);
                }
            )
            .MinBy(found => found.Cost)
            .Point;

        progress(0.75);
        return FineEnough(space, fine, best)
            .Bind(resolution =>
            {
                // A rectangle's finer grids take seconds each, so its slopes come from the first that is fine enough to show them.
                var working = isCostly ? new(1) : resolution;
                progress(0.8);
                var point = Descend(space, fine, best, working, iterations / 4).Point;
                progress(0.93);
                return
                    space.ShapeAt(point, resolution) is { } shape
                    && shape.MatchAt(trace, shape.BestMatch(fine).Delay) is { Gain: not 0 } match
                    ? Prelude.Right<Seq<Problem>, FitResult>(
                        new(space, point, match, trace, Uncertainty.Of(space, point, working, match, fine))
                    )
                    : new NoSolution(
                        "the model shows no pulse within these bounds, so there is nothing to match; check tx.power and tx.switches"
                    ).Alone();
            });
    }

    /// <summary>The coarsest grid that is accurate, or whose error is lost in the residuals: a finer one would cost time, and move no value.</summary>
    private static Either<Seq<Problem>, Resolution> FineEnough(FitSpace space, Trace trace, double[] point)
    {
        bool IsLost(Resolution resolution) =>
            space.ShapeAt(point, new(resolution.Level - 1))?.BestMatch(trace) is { } coarse
            && space.ShapeAt(point, resolution)?.BestMatch(trace) is { } match
            && trace.Times.Sum(time => Pow(match.At(time) - coarse.At(time), 2)) < match.SumOfSquares / 25;
        return space.ResolutionAt(point, IsLost);
    }

    /// <summary>Levenberg-Marquardt on the keys alone: at each point, delay, gain and offset take their best values.</summary>
    private static (double[] Point, double Cost) Descend(
        FitSpace space,
        Trace trace,
        double[] start,
        Resolution resolution,
        int iterations
    )
    {
        var (mean, scale) = (trace.Signal.Average(), Max(trace.Signal.Max() - trace.Signal.Min(), double.Epsilon));
        var (best, known) = ((Point: start, Cost: double.PositiveInfinity), new Dictionary<string, Vector<double>>());
        Vector<double> Model(double[] point)
        {
            var name = string.Join(' ', point.Select(BitConverter.DoubleToInt64Bits));
            if (!known.TryGetValue(name, out var model))
            {
                var match = point.All(double.IsFinite) ? space.ShapeAt(point, resolution)?.BestMatch(trace) : null;
                best = match?.SumOfSquares < best.Cost ? (point, match.SumOfSquares) : best;
                known[name] = model = CreateVector.Dense(trace.Times.Length, i =>
                    ((match?.At(trace.Times[i]) ?? mean) - mean) / scale
                );
            }

            return model;
        }

        Matrix<double> Slopes(double[] point) =>
            CreateMatrix.DenseOfColumnVectors(
                point.Select(
                    (place, i) =>
                        space.Nudged(point, i, place < 0.5 ? 1 : -1) is var moved
                            ? (Model(moved) - Model(point)) / (moved[i] - place)
                            : null
                )
            );

        Model(start);
        if (space.Dimensions > 0 && double.IsFinite(best.Cost))
        {
            var observed = CreateVector.Dense(trace.Signal.Length, i => (trace.Signal[i] - mean) / scale);
            var objective = ObjectiveFunction.NonlinearModel(
                (point, _) => Model([.. point]),
                (point, _) => Slopes([.. point]),
                observed,
                observed
            );

            // MathNet maps the bounds through a sine, which has no slope on a bound itself.
            new LevenbergMarquardtMinimizer(1e-3, 1e-10, 1e-4, 1e-14, iterations).FindMinimum(
                objective,
                [.. start.Select(place => Clamp(place, 0.01, 0.99))],
                new double[start.Length],
                Generate.Repeat(start.Length, 1.0)
            );

            // For the same reason it only creeps up to a bound, so the bound itself is tried.
            Model([
                .. best.Point.Select(place =>
                    place < 0.02 ? 0
                    : place > 0.98 ? 1
                    : place
                ),
            ]);
        }

        return best;
    }

    private static double Halton(int index, int radix) =>
        index == 0 ? 0 : (index % radix + Halton(index / radix, radix)) / radix;
}
