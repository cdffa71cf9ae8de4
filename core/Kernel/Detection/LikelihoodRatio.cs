using MediaMod.Core.Numerics;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Detection;

/// <summary>
/// The likelihood ratio of a brighter symbol to a darker one (Section V-A). For binomial and Poisson counts its
/// logarithm is linear in the count, so a single threshold is optimal.
/// </summary>
public sealed class LikelihoodRatio
{
    /// <summary>What each counted photon adds to the log-likelihood ratio.</summary>
    private readonly double _perCount;

    /// <summary>What is subtracted: once for Poisson counts, and for each failed trial of binomial counts.</summary>
    private readonly double _penalty;

    /// <summary>The number of trials of binomial counts; null for Poisson counts.</summary>
    private readonly long? _trials;

    private LikelihoodRatio(double perCount, double penalty, long? trials, long? threshold)
    {
        Threshold = threshold;
        _perCount = perCount;
        _penalty = penalty;
        _trials = trials;
    }

    /// <summary>
    /// ξ = ⌈Θ⌉ of Proposition 4: the smallest count that is read as the brighter symbol. It is null where the symbols
    /// are indistinguishable.
    /// </summary>
    public long? Threshold { get; }

    /// <summary>The log-likelihood ratio (LLR) of a count. A count that neither symbol can cause gives 0.</summary>
    public double Log(long count)
    {
        var penalties = _trials is { } trials ? trials - count : 1;
        if (count < 0 || penalties < 0)
        {
            return 0;
        }

        var log = (count == 0 ? 0 : count * _perCount) - (penalties == 0 ? 0 : penalties * _penalty);
        return double.IsNaN(log) ? 0 : log;
    }

    /// <summary>The maximum-likelihood rule: whether a count is read as the brighter symbol.</summary>
    public bool FavoursBrighter(long count) => Log(count) >= 0;

    internal static LikelihoodRatio Of(long trials, BinomialLikelihood<Scalar> binomial)
    {
        long? threshold = binomial.HasThreshold.All ? binomial.Threshold(DoubleDouble.Of(trials)).ToCount() : null;
        return new(binomial.PerSuccess, binomial.PerFailure, trials, threshold);
    }

    internal static LikelihoodRatio Of(Poisson darker, Poisson brighter)
    {
        double difference = (brighter.PreciseMean - darker.PreciseMean).Value;
        if (!(difference > 0))
        {
            return new(perCount: 0, penalty: 0, trials: null, threshold: null);
        }

        double perCount = Elementary.LogGrowth<Scalar>(Abs(darker.Mean), difference);
        long? threshold = perCount == 0 ? null : Max(1, (long)Ceiling(difference / perCount));
        return new(perCount, penalty: difference, trials: null, threshold);
    }
}
