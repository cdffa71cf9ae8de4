using MathNet.Numerics.LinearAlgebra;
using static MediaMod.Core.Studies.NoiseLikelihood;

namespace MediaMod.Core.Studies;

/// <summary>
/// The estimates at the maximum of a <see cref="NoiseLikelihood"/>. Their likelihoods are skewed, so each standard error is
/// half the distance to the upper confidence limit.
/// </summary>
internal sealed class NoiseFit(StreamResiduals data, Point best, Matrix<double> information)
{
    /// <summary>This leaves a huge error to an unknown that has no effect.</summary>
    private const double Ridge = 1e-12;

    /// <summary>σ and its time both lie within this many standard deviations in 95 % of fits (Šidák's correction).</summary>
    private const double JointDeviations = 2.24;

    private readonly Matrix<double> _covariance = (
        information + Ridge * CreateMatrix.DenseIdentity<double>(information.RowCount)
    ).Inverse();

    public double Deviance => best.Deviance;

    public double[] Unknowns => best.Unknowns;

    /// <summary>σ is relative to the mean pulse, whose height is itself uncertain by up to σ over the root of the pulses.</summary>
    public Estimate Sigma
    {
        get
        {
            var relativeVariance = Pow(RelativeErrorOf(Fluctuation) / 2, 2) + ValueOf(Fluctuation) / data.PulseCount;
            return LogNormal("fluctuation", Sqrt(ValueOf(Fluctuation)), Sqrt(relativeVariance));
        }
    }

    /// <summary>A σ of 0, with the error that this fit leaves to it.</summary>
    public Estimate NoSigma
    {
        get
        {
            var upperLimit = Sqrt(ValueOf(Fluctuation) * (1 + 2 * RelativeErrorOf(Fluctuation)));
            return new("fluctuation", 0, upperLimit / 2, AtBound: false);
        }
    }

    public Estimate CorrelationTime => LogNormal("fluctuation_time", ValueOf(Time), RelativeErrorOf(Time));

    /// <summary>
    /// The RMS white noise, multiplied by a factor of units. A fluctuation can hide how that grows with the brightness, so it
    /// is the mean over all samples only if the growth is clear, and else that of the idle signal.
    /// </summary>
    public Estimate White(double factor)
    {
        var parts = CreateVector.Dense<double>(_covariance.RowCount);
        parts[WhiteFloor] = ValueOf(WhiteFloor);
        var isGrowthClear = 3 * RelativeErrorOf(Shot) < 1;
        parts[Shot] = ValueOf(Shot) * (isGrowthClear ? data.Brightness.Average() : data.IdleBrightness);
        return RootOf("noise", parts.Sum(), errorOfSquare: Sqrt(Abs(parts * _covariance * parts)), factor);
    }

    /// <summary>The RMS misfit. Its square is a quadratic form in the coefficients, whose noise adds a known bias.</summary>
    public Estimate Misfit(double factor)
    {
        var coefficients = best.Misfit;
        var form = Gram(data.Misfit) / data.Times.Length;
        var ofNoise = form * best.MisfitPrecision.Inverse();
        var meanSquare = coefficients * form * coefficients - ofNoise.Trace();
        var variance = 2 * (ofNoise * ofNoise).Trace() + 4 * (coefficients * ofNoise * form * coefficients);
        return RootOf("misfit", Max(0, meanSquare), errorOfSquare: Sqrt(Abs(variance)), factor);
    }

    /// <summary>The misfit takes up the mean pulse, and with it the information of one of the pulses.</summary>
    private Estimate LogNormal(string name, double value, double errorOfLogarithm)
    {
        var withoutMeanPulse = errorOfLogarithm * Sqrt(data.PulseCount / (data.PulseCount - 1.0));
        var upperLimit = value * Exp(JointDeviations * withoutMeanPulse);
        return new(name, value, (upperLimit - value) / 2, AtBound: false);
    }

    private static Estimate RootOf(string name, double square, double errorOfSquare, double factor) =>
        new(
            name,
            factor * Sqrt(square),
            factor * (Sqrt(square + 2 * errorOfSquare) - Sqrt(square)) / 2,
            AtBound: false
        );

    private double ValueOf(int unknown) => Exp(best.Unknowns[unknown]);

    private double RelativeErrorOf(int unknown) => Sqrt(Abs(_covariance[unknown, unknown]));
}
