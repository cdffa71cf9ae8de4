using LanguageExt;
using MediaMod.Core.Numerics;
using static MediaMod.Core.Statistics.SaddlePoint;

namespace MediaMod.Core.Statistics;

/// <summary>The Poisson distribution. It describes photon counts from an infinite duct.</summary>
public sealed class Poisson : CountDistribution
{
    /// <summary>The largest mean whose upper tail still fits a 64-bit count.</summary>
    internal const double MaxMean = 4e18;

    /// <summary>Takes the mean in two parts, so that a faint signal on a bright background is not lost.</summary>
    internal Poisson(double background, double signal = 0)
        : this(DoubleDouble.Sum(background, Max(signal, -background))) { }

    internal Poisson(DoubleDouble mean) => PreciseMean = mean;

    /// <inheritdoc/>
    public override double Variance => Mean;

    /// <summary>The Poisson distribution; none unless <paramref name="mean"/> lies from 0 to 4e18.</summary>
    public static Option<Poisson> From(double mean) =>
        mean is >= 0 and <= MaxMean ? new Poisson(mean) : Option<Poisson>.None;

    /// <inheritdoc/>
    public override double LogMass(long count) =>
        count < 0 ? double.NegativeInfinity
        : count == 0 ? -Mean
        : -StirlingError<Scalar>(count) - Deviance<Scalar>(count, Mean, Deviation(count)) - Log(Tau * count) / 2;

    private protected override double LogUpperTail(long count)
    {
        var tailOverMass = SeriesIsShort<Scalar>(Mean, firstRatio: Mean / (count + 1.0)).All
            ? TailSeries<Scalar>(Mean, 0, count + 1.0, 1)
            : count * TailIntegral<Scalar>(count - 1, 0, 0, Deviation(count) - 1);
        return LogMass(count) + Log(tailOverMass);
    }

    private protected override double LogLowerTail(long count)
    {
        var tailOverMass = SeriesIsShort<Scalar>(Mean, firstRatio: count / Mean).All
            ? TailSeries<Scalar>(count, 1, Mean, 0)
            : Mean * TailIntegral<Scalar>(0, count, 1, -Deviation(count));
        return LogMass(count) + Log(tailOverMass);
    }
}
