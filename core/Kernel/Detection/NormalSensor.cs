using LanguageExt;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Detection;

/// <summary>A sensor with Gaussian counts, for any noise on top of the shot noise.</summary>
internal sealed record NormalSensor(double Gain, double DarkCounts) : Sensor(Gain, DarkCounts)
{
    /// <summary>The variance of rounding to a whole count. It keeps the branch metric finite for a noise-free level.</summary>
    private const double QuantisationVariance = 1.0 / 12;

    public override CountDistribution WithMean(DoubleDouble mean) => Normal(mean);

    public override double BranchMetric(long count, double fraction)
    {
        if (count == Missing)
        {
            return 0;
        }

        var signal = Signal(fraction);
        var dark = DarkCounts + InstrumentRms * InstrumentRms + QuantisationVariance;
        var variance = dark + signal * (1 + NumberFluctuations) + VarianceOf(signal).Fluctuation;
        var deviation = count - (DarkCounts + signal);
        return (deviation * deviation / variance + Log(variance / dark)) / 2;
    }

    public override double VarianceStabilised(double mean)
    {
        var signal = SignalIn(mean);
        return 2 * signal / Sqrt(VarianceOf(signal).White + QuantisationVariance);
    }

    public override Option<long> Threshold(CountDistribution darker, CountDistribution brighter)
    {
        double gap = (brighter.PreciseMean - darker.PreciseMean).Value;
        var isDistinct = gap > 1e-100;
        return isDistinct
            ? RoundedNormal.Threshold(Normal(darker.PreciseMean), Normal(brighter.PreciseMean))
            : Option<long>.None;
    }

    // If two levels are close, the one with the larger variance becomes likelier only beyond both means.
    public override (double Low, double High) ThresholdRange(double lowestMean, double highestMean)
    {
        var spreadAbove = Sqrt(VarianceOf(SignalIn(highestMean)).Total);
        var spreadBelow = Sqrt(VarianceOf(SignalIn(lowestMean)).Fluctuation);
        return (Floor(lowestMean - spreadBelow) - 1, Ceiling(highestMean + spreadAbove) + 1);
    }

    /// <summary>
    /// Counts are Gaussian if their variance exceeds χ, or if the instrument's noise is its largest part. In the second
    /// case, the condition's value is χ times the ratio of that part to the next largest.
    /// </summary>
    public override ImmutableArray<Condition> Conditions(double brightestFraction, double chi)
    {
        var parts = VarianceAt(brightestFraction);
        var instrumentRatio = parts.Instrument > 0 ? parts.Instrument / Max(parts.Photons, parts.Molecules) : 0;
        var value = parts.Total > chi ? parts.Total : Max(parts.Total, chi * instrumentRatio);
        return
        [
            new("many_counts", value, chi, "counts are many, or the instrument's noise leads, so that they are normal"),
        ];
    }

    private RoundedNormal Normal(DoubleDouble mean) => new(mean, VarianceOf(SignalIn(mean.Value)).Total);

    private double SignalIn(double mean) => Max(0, mean - DarkCounts);
}
