using MathNet.Numerics.LinearAlgebra;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Studies;

/// <summary>
/// The covariance of a fit's unknowns, by the sandwich estimator (White 1980, "A heteroskedasticity-consistent
/// covariance matrix estimator and a direct test for heteroskedasticity"). Each residual's variance is estimated from
/// its neighbours, and multiplied by the residuals' integrated autocorrelation time.
/// </summary>
internal sealed class FitCovariance
{
    /// <summary>Keeps a singular matrix invertible. The errors are then thousands of times the values.</summary>
    private const double Ridge = 1e-13;

    /// <summary>Beyond this correlation, a change of one unknown can be made up by the other.</summary>
    private const double MaxCorrelation = 0.95;

    private readonly Matrix<double> _covariance;

    public FitCovariance(FitObjective objective, Candidate best)
    {
        var jacobian = new Jacobian(objective, best, Differences.Central);
        var unknownsPerTrace = (double)new Unknowns(objective.Problem).Count / objective.Traces.Length;
        double[][] residuals = [.. best.Pulses.Zip(jacobian.Traces, (pulse, trace) => pulse.Residuals(trace))];
        var lags = objective.Problem.Stream.IsSome
            ? [AutocorrelationTimeInPulses(residuals[0], best.Pulses[0], jacobian.Traces[0])]
            : Array.ConvertAll(residuals, AutocorrelationTime);
        var pulses = objective.Problem.Stream.Match(stream => stream.Symbols.Length, 1);
        double[][] variances =
        [
            .. residuals.Zip(lags, (values, lag) => Variances(values, lag, unknownsPerTrace, pulses)),
        ];

        // The square of a weight alone may overflow.
        double WeightedVariance(int trace, int sample) =>
            objective.WeightOf(trace) * (objective.WeightOf(trace) * variances[trace][sample]);

        var bread = jacobian.WeightedSquare((trace, _) => objective.WeightOf(trace));
        _covariance = Sandwich(bread, meat: jacobian.WeightedSquare(WeightedVariance));
        CorrelationTimes = [.. objective.Traces.Zip(lags, (trace, lag) => lag * trace.Span / (trace.Times.Length - 1))];
    }

    /// <summary>The integrated autocorrelation time of each trace's residuals, in s.</summary>
    public double[] CorrelationTimes { get; }

    /// <summary>
    /// The integrated autocorrelation time in samples, by the initial positive sequence estimator (Geyer 1992,
    /// "Practical Markov chain Monte Carlo").
    /// </summary>
    public static double AutocorrelationTime(double[] residuals)
    {
        double Lagged(int lag) => Vectors.Dot(residuals.AsSpan(lag), residuals);

        var pairs = Enumerable.Range(0, residuals.Length / 4).Select(pair => Lagged(2 * pair) + Lagged(2 * pair + 1));
        var sum = pairs.TakeWhile(pair => pair > 0).Sum();
        return sum > 0 ? Max(1, 2 * sum / Lagged(0) - 1) : 1;
    }

    /// <summary>The standard error is infinite for an unknown that does not change the model.</summary>
    public double StandardError(int unknown) => Sqrt(Abs(_covariance[unknown, unknown]));

    /// <summary>Finds the groups of unknowns that strong correlations link, as indices into the argument.</summary>
    public IEnumerable<int[]> CorrelatedGroups(int[] unknowns)
    {
        double Correlation(int a, int b) => _covariance[a, b] / StandardError(a) / StandardError(b);

        List<int[]> groups = [];
        foreach (var (i, unknown) in unknowns.Index())
        {
            var linked = groups.FindAll(group =>
                group.Any(j => Abs(Correlation(unknown, unknowns[j])) > MaxCorrelation)
            );
            int[] joined = [.. linked.SelectMany(group => group).Append(i).Order()];
            groups = [.. groups.Except(linked), joined];
        }

        return groups.Where(group => group.Length > 1);
    }

    /// <summary>The pulses decide the fit, and a fluctuation makes their residuals more correlated than those between them.</summary>
    private static double AutocorrelationTimeInPulses(double[] residuals, FittedPulse fit, Trace trace)
    {
        double[] weighted =
        [
            .. residuals.Zip(trace.Times, (residual, time) => residual * fit.Shape.Change(time - fit.Delay)),
        ];
        return AutocorrelationTime(weighted);
    }

    /// <summary>Each residual's local variance, inflated for the autocorrelation and for the fitted unknowns.</summary>
    private static double[] Variances(double[] residuals, double autocorrelationTime, double unknowns, int pulses)
    {
        var n = residuals.Length;
        var degreesOfFreedom = Max(n / 4.0, n - autocorrelationTime * unknowns);
        var inflation = autocorrelationTime * n / degreesOfFreedom;
        var halfWidth = (int)Extremes.Maximum(10, 2 * autocorrelationTime, n / (40 * pulses));
        double VarianceAround(int i)
        {
            var neighbours = residuals.AsSpan(Max(0, i - halfWidth)..Min(n, i + halfWidth + 1));
            return Vectors.Dot(neighbours, neighbours) / neighbours.Length;
        }

        return [.. Enumerable.Range(0, n).Select(i => inflation * VarianceAround(i))];
    }

    /// <summary>B⁻¹ M B⁻¹, for bread B and meat M. B is scaled to a unit diagonal while it is inverted.</summary>
    private static Matrix<double> Sandwich(Matrix<double> bread, Matrix<double> meat)
    {
        double[] scales = [.. bread.Diagonal().Select(size => size > 0 ? 1 / Sqrt(size) : 0)];
        Matrix<double> Scaled(Matrix<double> matrix) => matrix.MapIndexed((i, j, x) => x * scales[i] * scales[j]);
        double OrInfinite(int i, int j, double entry) => i == j && scales[i] == 0 ? double.PositiveInfinity : entry;

        var identity = CreateMatrix.DenseIdentity<double>(scales.Length);
        var inverse = (Scaled(bread) + Ridge * identity).Inverse();
        var meanVariance = Scaled(meat).Diagonal().Average();
        var covariance = Scaled(inverse * (Scaled(meat) + Ridge * meanVariance * identity) * inverse);
        return covariance.MapIndexed(OrInfinite, Zeros.Include);
    }
}
