using System.Runtime.CompilerServices;
using LanguageExt;
using MathNet.Numerics.LinearAlgebra;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Studies;

/// <summary>
/// The restricted likelihood of a stream's noise (REML; Patterson and Thompson 1971, Recovery of inter-block information
/// when block sizes are unequal). The residuals are misfit + σ (S − S0) x(t) + white noise. A Kalman filter for x whitens
/// them, and the misfit's coefficients are integrated out, so that these take none of the noise.
/// </summary>
/// <param name="data">The residuals.</param>
/// <param name="bounds">The bounds of the unknowns, which are logarithms in the order of the indices below.</param>
internal sealed class NoiseLikelihood(StreamResiduals data, (double From, double To)[] bounds)
    : ILeastSquaresProblem<NoiseLikelihood.Point>
{
    /// <summary>The white variance of the darkest sample.</summary>
    public const int WhiteFloor = 0;

    /// <summary>The white variance that the brightest sample has on top of that, from shot noise.</summary>
    public const int Shot = 1;

    /// <summary>σ².</summary>
    public const int Fluctuation = 2;

    /// <summary>The correlation time of x, in s.</summary>
    public const int Time = 3;

    private const double DerivativeStep = 1e-3;

    /// <summary>The likelihood is far from quadratic in a logarithm, so one step may change each by at most this much.</summary>
    private const double MaxStep = 1.5;

    private int Samples => data.Times.Length;

    /// <summary>This is positive, and changes by the fraction 1 / samples when the deviance changes by 1.</summary>
    public double CostOf(Point point) => Exp(point.Deviance / Samples);

    public Point At(double[] unknowns)
    {
        var filter = new Filter(data, unknowns);
        var columns = Array.ConvertAll(data.Misfit, filter.Whiten);
        var target = filter.Whiten(data.Residuals);

        // Each coefficient has a prior of variance 1, which is as large as the signal. It only settles dependent columns.
        var precision = CreateMatrix.DenseIdentity<double>(columns.Length) + Gram(columns);
        var factors = precision.LU();
        var coefficients = factors.Solve(
            CreateVector.Dense(columns.Length, column => Vectors.Dot(columns[column], target))
        );
        foreach (var (column, coefficient) in coefficients.Index())
        {
            Vectors.AddScaled(target, -coefficient, columns[column]);
        }

        var logDeterminants = filter.Variances.Sum(Log) + factors.U.Diagonal().Sum(pivot => Log(Abs(pivot)));
        return new(
            unknowns,
            logDeterminants + Vectors.Dot(target, target) + coefficients * coefficients,
            coefficients,
            precision
        );
    }

    /// <summary>A step of Fisher scoring.</summary>
    public NormalEquations Linearise(Point point)
    {
        double Downhill(int unknown) =>
            (point.Deviance - At(Nudged(point, unknown)).Deviance) / (2 * DerivativeStep) / Samples;
        double[] downhill = [.. bounds.Select((bound, unknown) => bound.From < bound.To ? Downhill(unknown) : 0)];
        UnknownKind KindOf((double From, double To) bound, int unknown)
        {
            var value = point.Unknowns[unknown];
            var isPushedOut =
                (value <= bound.From && downhill[unknown] <= 0) || (value >= bound.To && downhill[unknown] >= 0);
            return isPushedOut ? UnknownKind.HeldOnBound : UnknownKind.Damped;
        }

        return new(Information(point) / Samples, downhill, [.. bounds.Select(KindOf)]);
    }

    public Option<Point> Move(Point from, double[] step) =>
        At([
            .. bounds.Select(
                (bound, i) => Clamp(from.Unknowns[i] + Clamp(step[i], -MaxStep, MaxStep), bound.From, bound.To)
            ),
        ]);

    /// <summary>
    /// The Fisher information, from the derivatives of the filter's innovations and of their variances (Harvey 1989,
    /// Forecasting, Structural Time Series Models and the Kalman Filter, section 3.4).
    /// </summary>
    public Matrix<double> Information(Point point)
    {
        double[] noise = [.. data.Residuals];
        foreach (var (column, coefficient) in point.Misfit.Index())
        {
            Vectors.AddScaled(noise, -coefficient, data.Misfit[column]);
        }

        var filter = new Filter(data, point.Unknowns);
        var whitened = filter.Whiten(noise);
        double[] Derivatives(int unknown)
        {
            var nudged = new Filter(data, Nudged(point, unknown));
            double[] ratios = [.. nudged.Variances.Zip(filter.Variances, (after, before) => after / before)];
            var ofVariances = ratios.Select(ratio => Log(ratio) / Sqrt(2));
            var ofInnovations = nudged.Whiten(noise).Select((after, i) => after * Sqrt(ratios[i]) - whitened[i]);
            return [.. ofVariances.Concat(ofInnovations).Select(change => change / DerivativeStep)];
        }

        return Gram([.. bounds.Select((_, unknown) => Derivatives(unknown))]);
    }

    public static Matrix<double> Gram(double[][] columns)
    {
        var lower = CreateMatrix.Dense<double>(columns.Length, columns.Length, (i, j) =>
            j <= i ? Vectors.Dot(columns[i], columns[j]) : 0
        );
        return lower + lower.StrictlyLowerTriangle().Transpose();
    }

    private static double[] Nudged(Point point, int unknown) =>
        [.. point.Unknowns.Select((value, i) => i == unknown ? value + DerivativeStep : value)];

    /// <summary>The unknowns, −2 ln of their likelihood, and the misfit's coefficients with their inverse covariance.</summary>
    public sealed record Point(
        double[] Unknowns,
        double Deviance,
        Vector<double> Misfit,
        Matrix<double> MisfitPrecision
    );

    /// <summary>The Kalman filter for x. Its gains do not depend on the data, so one filter serves every column.</summary>
    private sealed class Filter
    {
        private readonly double[] _correlations;
        private readonly double[] _loadings;
        private readonly double[] _gains;
        private readonly double[] _inverseDeviations;

        public Filter(StreamResiduals data, double[] unknowns)
        {
            var values = Array.ConvertAll(unknowns, Exp);
            var sigma = Sqrt(values[Fluctuation]);
            _loadings = Array.ConvertAll(data.Pulses, pulse => sigma * pulse);
            _correlations =
            [
                .. data.Times.Select((time, i) => i == 0 ? 0 : Exp(-(time - data.Times[i - 1]) / values[Time])),
            ];
            _gains = new double[_loadings.Length];
            Variances = new double[_loadings.Length];

            var varianceOfX = 1.0;
            for (var i = 0; i < _loadings.Length; i++)
            {
                var predicted = double.Lerp(1, varianceOfX, _correlations[i] * _correlations[i]);
                var white = values[WhiteFloor] + values[Shot] * data.Brightness[i];
                Variances[i] = white + _loadings[i] * _loadings[i] * predicted;
                _gains[i] = _loadings[i] * predicted / Variances[i];
                varianceOfX = predicted * white / Variances[i];
            }

            _inverseDeviations = Array.ConvertAll(Variances, variance => 1 / Sqrt(variance));
        }

        /// <summary>The variance of each innovation.</summary>
        public double[] Variances { get; }

        /// <summary>The innovations of a series, each divided by its standard deviation.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public double[] Whiten(double[] series)
        {
            // A decaying estimate would end in subnormal numbers, which are slow.
            const double Negligible = 1e-30;
            var whitened = new double[series.Length];
            var x = 0.0;
            for (var i = 0; i < series.Length; i++)
            {
                x = Abs(x) < Negligible ? 0 : _correlations[i] * x;
                var innovation = series[i] - _loadings[i] * x;
                x += _gains[i] * innovation;
                whitened[i] = innovation * _inverseDeviations[i];
            }

            return whitened;
        }
    }
}
