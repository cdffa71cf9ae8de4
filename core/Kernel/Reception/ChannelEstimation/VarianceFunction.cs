using System.Runtime.CompilerServices;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Reception;

/// <summary>
/// How the noise's variance depends on the signal, as it does for shot noise and for a signal that fluctuates. The
/// logarithm of the variance is a parabola in the predicted sample (Harvey 1976, Estimating regression models with
/// multiplicative heteroscedasticity). That needs neither the idle level nor the sign of the pulses.
/// </summary>
internal sealed class VarianceFunction
{
    /// <summary>The function is tabulated at this many points, since an exponential for each branch would be slow.</summary>
    private const int TableLength = 33;

    /// <summary>Fisher scoring needs about this many steps for a variance that spans two decades.</summary>
    private const int ScoringSteps = 4;

    /// <summary>The slope and the curvature are each shrunk towards 0 by a prior that counts as this many samples.</summary>
    private const double PriorSamples = 3;

    private readonly double[] _factors;
    private readonly double _lowest;
    private readonly double _pointsPerUnit;

    /// <param name="signals">The predicted samples.</param>
    /// <param name="squares">Their squared errors, relative to the variance that is expected without this function.</param>
    public VarianceFunction(double[] signals, double[] squares)
    {
        _lowest = signals.DefaultIfEmpty(0).Min();
        var range = Max(signals.DefaultIfEmpty(0).Max() - _lowest, Sqrt(NoiseModel.MinVariance));
        _pointsPerUnit = (TableLength - 1) / range;

        double[] positions = [.. signals.Select(signal => 2 * (signal - _lowest) / range - 1)];
        var (constant, slope, curvature) = FitParabola(positions, squares);
        _factors = Array.ConvertAll(Search.Linear(-1, 1, TableLength), x =>
            Exp(constant + x * (slope + x * curvature))
        );
    }

    /// <summary>The factor on the variance. Beyond the fitted signals, it keeps its value at the nearer end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double signal)
    {
        var position = Clamp((signal - _lowest) * _pointsPerUnit, 0, TableLength - 1);
        var index = Min((int)position, TableLength - 2);
        return _factors[index] + (position - index) * (_factors[index + 1] - _factors[index]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Triple At(Triple signals) => new(At(signals.First), At(signals.Second), At(signals.Third));

    /// <summary>The penalised maximum-likelihood parabola over positions from −1 to 1, by Fisher scoring.</summary>
    private static Triple FitParabola(double[] positions, double[] squares)
    {
        // The last two rows are the priors.
        double[] ones = [.. positions.Select(_ => 1.0), 0, 0];
        double[] linear = [.. positions, Sqrt(PriorSamples), 0];
        double[] quadratic = [.. positions.Select(x => x * x), 0, Sqrt(PriorSamples)];
        var parabola = new Triple(Log(squares.DefaultIfEmpty(1).Average()), 0, 0);
        var workingResponse = new double[ones.Length];
        for (var step = 0; step < ScoringSteps; step++)
        {
            for (var i = 0; i < positions.Length; i++)
            {
                var logVariance = parabola.Dot(new(1, linear[i], quadratic[i]));
                workingResponse[i] = logVariance + Min(squares[i] * Exp(-logVariance), NoiseModel.MaxSquare) - 1;
            }

            parabola = Triple.From(new LeastSquares([ones, linear, quadratic], workingResponse).Solve().Coefficients);
        }

        return parabola;
    }
}
