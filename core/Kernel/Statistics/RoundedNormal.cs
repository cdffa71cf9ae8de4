using MediaMod.Core.Numerics;

namespace MediaMod.Core.Statistics;

/// <summary>A normal variate rounded to an integer. The mean and variance are those before rounding.</summary>
internal sealed class RoundedNormal : CountDistribution, ICountSampler
{
    /// <summary>Replaces a standard deviation of 0, which then needs no special case.</summary>
    private const double MinSigma = 1e-100;

    private readonly double _sigma;

    public RoundedNormal(DoubleDouble mean, double variance)
    {
        PreciseMean = mean;
        Variance = variance;
        MinCount = long.MinValue;
        _sigma = Max(Sqrt(variance), MinSigma);
    }

    public override double Variance { get; }

    /// <summary>
    /// The maximum-likelihood threshold: the smallest count that is decided as the brighter symbol. It lies where the
    /// two densities cross, which is nearer to the narrower one, and beyond both means if they are close.
    /// </summary>
    public static long Threshold(RoundedNormal darker, RoundedNormal brighter)
    {
        double gap = (brighter.PreciseMean - darker.PreciseMean).Value;
        var crossing =
            darker._sigma <= brighter._sigma
                ? CrossingFromNarrow(gap, narrow: darker._sigma, wide: brighter._sigma)
                : gap - CrossingFromNarrow(gap, narrow: brighter._sigma, wide: darker._sigma);

        // A count covers the values within 1/2 of it, so the decision boundary lies midway between two counts.
        var centre = darker.Centre;
        var below = centre + (long)Floor(crossing - darker.Deviation(centre) + 0.5);
        return brighter.LogMass(below) >= darker.LogMass(below) ? below : below + 1;
    }

    /// <summary>The root of (x / σ0)² − ((x − gap) / σ1)² = 2 ln(σ1 / σ0), in a form that holds for equal σ too.</summary>
    private static double CrossingFromNarrow(double gap, double narrow, double wide)
    {
        var logRatio = 2 * Log(wide / narrow);
        var root = Sqrt(gap * gap + (wide - narrow) * (wide + narrow) * logRatio);
        return narrow * (gap * gap + wide * wide * logRatio) / (wide * root + narrow * gap);
    }

    public override double LogMass(long count) => Gaussian.LogIntervalMass(Deviation(count) / _sigma, 1 / _sigma);

    public long Next(ref RandomStream random)
    {
        var centre = Centre;
        return centre + (long)Round(_sigma * random.NextNormal() - Deviation(centre));
    }

    internal override ICountSampler Sampler(bool tabulate = false) => this;

    private protected override double LogUpperTail(long count) => Gaussian.LogTail((Deviation(count) - 0.5) / _sigma);

    private protected override double LogLowerTail(long count) => Gaussian.LogTail(-(Deviation(count) + 0.5) / _sigma);
}
