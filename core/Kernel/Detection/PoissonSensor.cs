using LanguageExt;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Detection;

/// <summary>A sensor with shot noise only. It has no noise of its own, and rarely counts two photons of one molecule.</summary>
internal sealed record PoissonSensor(double Gain, double DarkCounts) : Sensor(Gain, DarkCounts)
{
    public override CountDistribution WithMean(DoubleDouble mean) => new Poisson(mean);

    public override double BranchMetric(long count, double fraction)
    {
        if (count < 0)
        {
            return 0;
        }

        // The mean is kept above 0, so that no count is impossible.
        var mean = Max(1e-200, Mean(fraction));
        return count == 0 ? mean : SaddlePoint.Deviance<Scalar>(count, mean, count - mean);
    }

    // The logarithm is for means below one count, which are told apart by their ratio.
    public override double VarianceStabilised(double mean) => 2 * Sqrt(mean) + Log(mean + 1e-300);

    public override Option<long> Threshold(CountDistribution darker, CountDistribution brighter) =>
        LikelihoodRatio.Of(new Poisson(darker.PreciseMean), new Poisson(brighter.PreciseMean)).Threshold.ToOption();

    public override (double Low, double High) ThresholdRange(double lowestMean, double highestMean) =>
        (Max(1, Floor(lowestMean) - 1), Ceiling(highestMean) + 1);

    public override ImmutableArray<Condition> Conditions(double brightestFraction, double chi) => [];
}
