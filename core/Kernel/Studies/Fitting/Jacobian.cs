using MathNet.Numerics.LinearAlgebra;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Studies;

/// <summary>The finite differences for a key. Central ones cost twice as much, and are more accurate.</summary>
internal enum Differences
{
    Forward,
    Central,
}

/// <summary>
/// The Jacobian J of the model at a candidate. Each trace holds only the columns of the shared unknowns and of its own,
/// so the cost is linear in the number of traces.
/// </summary>
internal sealed class Jacobian(FitObjective objective, Candidate candidate, Differences differences)
{
    /// <summary>The step of the derivative with respect to the delay, in pulse widths.</summary>
    private const double TimeStepInWidths = 1.0 / 200;

    /// <summary>A key's relative step is large against the solver's noise, and small against the curvature.</summary>
    private const double RelativeStep = 0.03;

    // The limits of that step, as fractions of the key's range.
    private const double MinStep = 1e-3;
    private const double MaxStep = 0.25;

    private readonly Unknowns _unknowns = new(objective.Problem);

    /// <summary>The samples that have rows in J. A clipped sample has none while the model meets its bound.</summary>
    public Trace[] Traces { get; } =
    [.. candidate.Pulses.Zip(objective.Traces, (pulse, trace) => pulse.ActiveSamples(trace))];

    /// <summary>The derivatives by trace, then in the order of <see cref="Unknowns.Of"/>, then by sample.</summary>
    private double[][][] Columns => field ??= [.. candidate.Pulses.Select(ColumnsOf)];

    /// <summary>JᵀWJ, for a diagonal W that is given by trace and sample.</summary>
    public Matrix<double> WeightedSquare(Func<int, int, double> weightOf)
    {
        var square = CreateMatrix.Dense<double>(_unknowns.Count, _unknowns.Count);
        foreach (var (trace, columns) in Columns.Index())
        {
            var unknowns = _unknowns.Of(trace);
            for (var i = 0; i < columns.Length; i++)
            {
                double[] weighted = [.. columns[i].Select((entry, sample) => entry * weightOf(trace, sample))];
                for (var j = 0; j < columns.Length; j++)
                {
                    square[unknowns[i], unknowns[j]] += Vectors.Dot(weighted, columns[j]);
                }
            }
        }

        return square;
    }

    /// <summary>JᵀWr, with the weights of the cost. This is the direction of steepest descent.</summary>
    public double[] TimesResiduals()
    {
        var product = new double[_unknowns.Count];
        foreach (var (trace, columns) in Columns.Index())
        {
            var residuals = candidate.Pulses[trace].Residuals(Traces[trace]);
            foreach (var (unknown, column) in _unknowns.Of(trace).Zip(columns))
            {
                product[unknown] += objective.WeightOf(trace) * Vectors.Dot(column, residuals);
            }
        }

        return product;
    }

    private double[][] ColumnsOf(FittedPulse pulse, int trace)
    {
        var times = Traces[trace].Times;
        var step = TimeStepInWidths * pulse.Shape.Width;
        var ofKeys = objective.Problem.Keys.Select((_, key) => ColumnOfKey(pulse, trace, key));
        var ofGain = Array.ConvertAll(times, time => pulse.Shape.Background + pulse.Shape.Change(time - pulse.Delay));
        var ofOffset = Array.ConvertAll(times, _ => 1.0);
        var ofDelay = Array.ConvertAll(times, time => (pulse.At(time - step) - pulse.At(time + step)) / (2 * step));
        double[] OfStretch() =>
            [.. ofDelay.Zip(times, (slope, time) => slope * (time - pulse.Delay) / candidate.Point.Stretch)];
        return objective.Problem.Stream.IsSome
            ? [.. ofKeys, ofGain, ofOffset, ofDelay, OfStretch()]
            : [.. ofKeys, ofGain, ofOffset, ofDelay];
    }

    private double[] ColumnOfKey(FittedPulse pulse, int trace, int key)
    {
        var problem = objective.Problem;
        var coordinates = candidate.Point.CoordinatesOf(trace);
        var step = Clamp(problem.Keys[key].StepAt(coordinates[key], RelativeStep), MinStep, MaxStep);
        var isCentral = differences == Differences.Central;

        // With central differences, the candidate may come from a finer grid than the objective's.
        PulseShape CentreShape() =>
            isCentral
                ? problem.ShapeAt(trace, coordinates, objective.Resolution, candidate.Point.Stretch).IfLeft(pulse.Shape)
                : pulse.Shape;

        // Next to a bound or an infeasible scenario, the difference is one-sided.
        (double At, PulseShape Shape) Side(int direction)
        {
            double[] moved = [.. coordinates];
            moved[key] = Clamp(coordinates[key] + direction * step, 0, 1);
            var shape = problem.ShapeAt(trace, moved, objective.Resolution, candidate.Point.Stretch);
            return shape.IsRight ? (moved[key], (PulseShape)shape) : (coordinates[key], CentreShape());
        }

        var high = Side(+1);
        var low = isCentral || high.At == coordinates[key] ? Side(-1) : (At: coordinates[key], pulse.Shape);
        var gainPerStep = high.At == low.At ? 0 : pulse.Gain / (high.At - low.At);
        var ofBackground = high.Shape.Background - low.Shape.Background;
        double OfPulse(double time) => high.Shape.Change(time - pulse.Delay) - low.Shape.Change(time - pulse.Delay);
        return Array.ConvertAll(Traces[trace].Times, time => gainPerStep * (ofBackground + OfPulse(time)));
    }
}
