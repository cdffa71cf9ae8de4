using MediaMod.Core.Detection;
using MediaMod.Core.Links;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Simulation;

/// <summary>What a simulation measured, beside what the model expects.</summary>
public sealed class Evidence
{
    internal Evidence(LinkReport link, ImmutableArray<(string Name, double? Model)> shares, Tally tally)
    {
        var bits = tally.Realizations * tally.Symbols.Length * Gray.BitsPerSymbol(tally.Symbols.Length);
        (Realizations, ParticleSteps, BinEdges) = (tally.Realizations, tally.Counters[0], tally.Edges);
        Symbols =
        [
            .. tally.Symbols.Select((symbol, index) => new SymbolEvidence(symbol, link.Mixtures[index], tally.Edges)),
        ];
        Shares =
        [
            .. shares.Select(
                (share, i) =>
                    new MeasuredShare(share.Name, tally.Counters[1 + 2 * i], tally.Counters[2 + 2 * i], share.Model)
            ),
        ];
        Errors = new(tally.Symbols.Sum(symbol => symbol.WrongBits), bits);
        if (tally.Symbols.Length == 2)
        {
            var (threshold, errors) = FewestErrors(link, tally);
            (BestThreshold, ErrorsAtBestThreshold) = (threshold, errors);
        }
    }

    /// <summary>The number of realizations of each symbol.</summary>
    public long Realizations { get; }

    /// <summary>The Brownian steps of all molecules together.</summary>
    public long ParticleSteps { get; }

    /// <summary>The lower edges of at most 1,000 bins of the photon count. The last bin has no upper edge.</summary>
    public ImmutableArray<long> BinEdges { get; }

    /// <summary>The counts of each symbol.</summary>
    public ImmutableArray<SymbolEvidence> Symbols { get; }

    /// <summary>The probabilities that emerged from the molecules, such as <c>h0</c>.</summary>
    public ImmutableArray<MeasuredShare> Shares { get; }

    /// <summary>The bits misread at the model's thresholds.</summary>
    public ErrorCount Errors { get; }

    /// <summary>With two levels, the bin edge that gave the fewest errors; of equals, the nearest to the model's threshold.</summary>
    public long? BestThreshold { get; }

    /// <summary>The errors at <see cref="BestThreshold"/>.</summary>
    public long? ErrorsAtBestThreshold { get; }

    private static (long Threshold, long Errors) FewestErrors(LinkReport link, Tally tally)
    {
        var (darker, brighter) = (
            tally.Symbols[link.Detector.RankOf(0)].Histogram,
            tally.Symbols[link.Detector.RankOf(1)].Histogram
        );
        var candidates = new List<(long Threshold, long Errors)> { (0, tally.Realizations) };
        for (var bin = 1; bin < tally.Edges.Length; bin++)
        {
            candidates.Add((tally.Edges[bin], candidates[^1].Errors - darker[bin - 1] + brighter[bin - 1]));
        }

        return candidates.MinBy(candidate => (candidate.Errors, Abs(candidate.Threshold - (link.Threshold ?? 0))));
    }
}

/// <summary>The photon counts of one symbol.</summary>
public sealed class SymbolEvidence
{
    internal SymbolEvidence(SymbolTally tally, ImmutableArray<CountDistribution> mixture, ImmutableArray<long> edges)
    {
        var n = tally.Histogram.Sum();
        Mean = (double)tally.Sum / n;
        Variance = n < 2 ? null : (double)(n * tally.SumOfSquares - tally.Sum * tally.Sum) / n / (n - 1);
        ExpectedMean = mixture.Average(counts => counts.Mean);
        ExpectedVariance = mixture.Average(counts => counts.Variance + Pow(counts.Mean - ExpectedMean, 2));
        Observed = tally.Histogram;
        Expected = [.. ExpectedIn(edges, mixture).Select(share => n * share)];
        PValue = Inference.GoodnessOfFit(Observed.AsSpan(), Expected.AsSpan());
    }

    /// <summary>The mean count.</summary>
    public double Mean { get; }

    /// <summary>The unbiased variance of the count; null for a single realization.</summary>
    public double? Variance { get; }

    /// <summary>The model's mean.</summary>
    public double ExpectedMean { get; }

    /// <summary>The model's variance, with any interference.</summary>
    public double ExpectedVariance { get; }

    /// <summary>The realizations in each bin.</summary>
    public ImmutableArray<long> Observed { get; }

    /// <summary>The realizations that the model expects in each bin.</summary>
    public ImmutableArray<double> Expected { get; }

    /// <summary>The p-value of the chi-square test that the counts come from the model, from 0 to 1.</summary>
    public double PValue { get; }

    /// <summary>A stream's thousands of distributions are pooled, and each is followed only as far as it has mass.</summary>
    private static IEnumerable<double> ExpectedIn(ImmutableArray<long> edges, ImmutableArray<CountDistribution> mixture)
    {
        var pools = mixture.Length > 1 ? Thresholds.Pooled(mixture) : [];
        double Share(long low, long high) =>
            mixture is [var only]
                ? only.Between(low, high)
                : pools.Sum(pool =>
                    Max(low - pool.Counts.Mean, pool.Counts.Mean - high) > 40 + 10 * Sqrt(pool.Counts.Mean)
                        ? 0
                        : Exp(pool.LogWeight) * pool.Counts.Between(low, high)
                );
        return edges.Select((low, bin) => Share(low, bin + 1 < edges.Length ? edges[bin + 1] : long.MaxValue));
    }
}

/// <summary>A probability measured on molecules.</summary>
/// <param name="Name">Its name in results, such as <c>h0</c>.</param>
/// <param name="Hits">The molecules that passed.</param>
/// <param name="Trials">The molecules that could have.</param>
/// <param name="Model">The model's value, where it has one.</param>
public sealed record MeasuredShare(string Name, long Hits, long Trials, double? Model)
{
    /// <summary>Hits over trials; null without trials.</summary>
    public double? Measured => Trials > 0 ? (double)Hits / Trials : null;
}
