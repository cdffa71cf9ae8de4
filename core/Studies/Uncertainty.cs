using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Studies;

/// <summary>The covariance of a fit's places in the cube, and then of its gain, offset and delay.</summary>
/// <param name="Covariance">Infinite on the diagonal for a parameter that does not change the model.</param>
/// <param name="CorrelationTime">The time over which residuals move together, in s.</param>
internal sealed record Uncertainty(Matrix<double> Covariance, double CorrelationTime)
{
    public double StandardError(int i) => Sqrt(Abs(Covariance[i, i]));

    public double Correlation(int i, int j) => Covariance[i, j] / StandardError(i) / StandardError(j);

    /// <summary>
    /// The sandwich estimate, with each residual's variance taken from its neighbours, and inflated by the number of
    /// samples that move together.
    /// </summary>
    public static Uncertainty Of(FitSpace space, double[] point, Resolution resolution, Match match, Trace trace)
    {
        var (times, n) = (trace.Times, trace.Times.Length);
        var slopes = CreateMatrix.DenseOfColumnArrays(
            Slopes(space, point, resolution, match).Select(slope => Array.ConvertAll(times, time => slope(time)))
        );
        var norms = slopes.ColumnNorms(2);
        slopes.MapIndexedInplace((_, column, value) => norms[column] > 0 ? value / norms[column] : 0);

        var residuals = Enumerable.Range(0, n).Select(i => trace.Signal[i] - match.At(times[i])).ToArray();
        var together = SamplesThatMoveTogether(residuals);
        var inflation = together * n / Max(n / 4.0, n - together * slopes.ColumnCount);
        var reach = (int)Max(10, Max(2 * together, n / 40));
        var noise = Enumerable
            .Range(0, n)
            .Select(i => residuals[Max(0, i - reach)..Min(n, i + reach + 1)].Average(residual => residual * residual))
            .ToArray();

        // The floor keeps an exact degeneracy finite. It shows as errors thousands of times the value.
        var factors = slopes.QR(QRMethod.Thin);
        var modes = factors.R.Svd();
        var inverse =
            modes.U
            * CreateMatrix.DenseOfDiagonalVector(modes.S.Map(size => 1 / Max(size, 1e-10), Zeros.Include))
            * modes.VT;
        var influence = (factors.Q * inverse).MapIndexed((row, _, value) => value * Sqrt(noise[row] * inflation));
        return new(
            influence
                .TransposeThisAndMultiply(influence)
                .MapIndexed(
                    (i, j, value) =>
                        norms[i] > 0 && norms[j] > 0 ? value / norms[i] / norms[j]
                        : i == j ? double.PositiveInfinity
                        : 0,
                    Zeros.Include
                ),
            together * (times[^1] - times[0]) / (n - 1)
        );
    }

    private static IEnumerable<Func<double, double>> Slopes(
        FitSpace space,
        double[] point,
        Resolution resolution,
        Match match
    )
    {
        for (var i = 0; i < space.Dimensions; i++)
        {
            // Next to a forbidden scenario the difference is one-sided.
            (double Place, PulseShape Shape) Side(int direction) =>
                space.Nudged(point, i, direction) is var moved && space.ShapeAt(moved, resolution) is { } shape
                    ? (moved[i], shape)
                    : (point[i], space.ShapeAt(point, resolution) ?? match.Shape);
            var (low, high) = (Side(-1), Side(1));
            yield return time =>
                high.Place == low.Place
                    ? 0
                    : match.Gain
                        / (high.Place - low.Place)
                        * (
                            high.Shape.Background
                            - low.Shape.Background
                            + (high.Shape.Change(time - match.Delay) - low.Shape.Change(time - match.Delay))
                        );
        }

        var moment = match.Shape.Width / 200;
        yield return time => match.Shape.Background + match.Shape.Change(time - match.Delay);
        yield return _ => 1;
        yield return time => (match.At(time - moment) - match.At(time + moment)) / (2 * moment);
    }

    /// <summary>The integrated autocorrelation time in samples, summed while pairs of lags stay positive (Geyer's rule).</summary>
    private static double SamplesThatMoveTogether(double[] residuals)
    {
        double Lagged(int lag) => Numerics.Vectors.Dot(residuals.AsSpan(lag), residuals);
        var sum = 0.0;
        for (var lag = 0; lag + 1 < residuals.Length / 2 && Lagged(lag) + Lagged(lag + 1) is var pair and > 0; lag += 2)
        {
            sum += pair;
        }

        return sum > 0 ? Max(1, 2 * sum / Lagged(0) - 1) : 1;
    }
}
