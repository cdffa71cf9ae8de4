using MediaMod.Core.Statistics;

namespace MediaMod.Core.Detection;

/// <summary>
/// The count distribution of one symbol. Under intersymbol interference it is a mixture of many equally likely
/// components, one for each sequence of neighbouring symbols.
/// </summary>
internal sealed class Mixture
{
    /// <summary>Components are merged in bins of their means, which are this many standard deviations wide.</summary>
    private const double BinWidth = 0.02;

    private readonly Func<ImmutableArray<Bin>> _findBins;

    public Mixture(CountDistribution only)
    {
        Components = [only];
        _findBins = () => [new(only, 0)];
    }

    public Mixture(Sensor sensor, ImmutableArray<CountDistribution> components)
    {
        Components = components;
        _findBins = () => Binned(sensor, components);
    }

    public ImmutableArray<CountDistribution> Components { get; }

    /// <summary>An approximation with fewer components, in rising order of the mean. It is computed only if read.</summary>
    public ImmutableArray<Bin> Bins => field.IsDefault ? field = _findBins() : field;

    public double Mean => Components.Average(counts => counts.Mean);

    /// <summary>The mean of the components' variances, plus the variance of their means.</summary>
    public double Variance
    {
        get
        {
            var mean = Mean;
            return Components.Average(counts => counts.Variance + Pow(counts.Mean - mean, 2));
        }
    }

    /// <summary>Pr{low ≤ count &lt; high}. For speed, bins without mass in that range are skipped.</summary>
    public double Between(long low, long high)
    {
        if (Components.Length == 1)
        {
            return Components[0].Between(low, high);
        }

        bool HasMassInRange(CountDistribution counts) =>
            Max(low - counts.Mean, counts.Mean - high) <= 40 + 10 * Sqrt(counts.Variance);

        return Bins.Where(bin => HasMassInRange(bin.Counts))
            .Sum(bin => Exp(bin.LogWeight) * bin.Counts.Between(low, high));
    }

    private static ImmutableArray<Bin> Binned(Sensor sensor, ImmutableArray<CountDistribution> components)
    {
        Bin Merged(IEnumerable<CountDistribution> group)
        {
            var mean = new DoubleDouble(group.Average(counts => counts.Mean), 0);
            return new(sensor.WithMean(mean), Log((double)group.Count() / components.Length));
        }

        var groups = components.GroupBy(counts => Floor(sensor.VarianceStabilised(counts.Mean) / BinWidth));
        return [.. groups.OrderBy(group => group.Key).Select(Merged)];
    }

    /// <summary>Components that are merged into one, with the logarithm of their weight in the mixture.</summary>
    public readonly record struct Bin(CountDistribution Counts, double LogWeight);
}
