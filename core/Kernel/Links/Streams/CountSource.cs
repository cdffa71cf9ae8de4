using MediaMod.Core.Detection;
using MediaMod.Core.Numerics;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Links;

/// <summary>
/// Draws the counts of evenly spaced samples. Their white noise is independent. The fluctuation is a stationary
/// Gauss-Markov (Ornstein-Uhlenbeck) process x, which this first-order recursion samples exactly.
/// </summary>
internal sealed class CountSource
{
    /// <summary>The correlation of x from one sample to the next.</summary>
    private readonly double _correlation;

    /// <summary>The standard deviation of the part of x that is new in each sample.</summary>
    private readonly double _innovation;

    private RandomStream _whiteNoise;
    private RandomStream _innovations;
    private double _x;

    /// <param name="spacing">The time between samples, in correlation times of the fluctuation.</param>
    /// <param name="seed">The seed of all draws.</param>
    /// <param name="purpose">The <see cref="RandomPurpose"/> of these counts.</param>
    public CountSource(double spacing, long seed, int purpose)
    {
        _correlation = Exp(-spacing);
        _innovation = Sqrt(Elementary.OneMinusExp(2 * spacing));
        _whiteNoise = new(seed, purpose, 0);
        _innovations = new(seed, RandomPurpose.Fluctuation, purpose);
        _x = _innovations.NextNormal();
    }

    /// <summary>The next count, given the fraction of molecules that pulses have switched.</summary>
    public long Next(Photometry photometry, double switched)
    {
        if (photometry.Sensor.Fluctuation == 0)
        {
            return photometry.Counts(switched).Sampler().Next(ref _whiteNoise);
        }

        _x = _correlation * _x + _innovation * _innovations.NextNormal();
        var mean = DoubleDouble.Sum(photometry.Mean(switched), _x * photometry.FluctuationOf(switched));
        var variance = photometry.Sensor.VarianceAt(photometry.FractionInA(switched));
        return new RoundedNormal(mean, variance.White).Next(ref _whiteNoise);
    }
}
