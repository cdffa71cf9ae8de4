using MediaMod.Core.Numerics;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Detection;

/// <summary>
/// The likelihood of a brighter symbol against a darker one (Section V-A). For both distributions its logarithm is
/// linear in the count, which is why one threshold is optimal.
/// </summary>
public sealed class LikelihoodRatio
{
    private readonly double _perCount;
    private readonly double _cost;
    private readonly long? _trials;

    private LikelihoodRatio(double perCount, double cost, long? trials)
    {
        _perCount = perCount;
        _cost = cost;
        _trials = trials;
    }

    /// <summary>ξ = ⌈Θ⌉ of Proposition 4: the smallest count read as the brighter symbol. Null where both look alike.</summary>
    public long? Threshold
    {
        get
        {
            if (_perCount == 0 || _cost == 0)
            {
                return null;
            }

            if (double.IsInfinity(_perCount))
            {
                return 1;
            }

            return Max(1, _trials is { } trials ? BinomialThreshold(trials) : (long)Ceiling(_cost / _perCount));
        }
    }

    /// <summary>The ratio's natural logarithm at a count. A count that neither symbol can cause gives 0.</summary>
    public double Log(long count)
    {
        var costs = _trials is { } trials ? trials - count : 1;
        if (count < 0 || costs < 0)
        {
            return 0;
        }

        var log = (count == 0 ? 0 : count * _perCount) - (costs == 0 ? 0 : costs * _cost);
        return double.IsNaN(log) ? 0 : log;
    }

    /// <summary>The maximum-likelihood rule: whether a count is read as the brighter symbol.</summary>
    public bool FavoursBrighter(long count) => Log(count) >= 0;

    /// <summary>For two binomials, whose difference p_r,1 − p_r,0 comes as a quantity of its own.</summary>
    internal static LikelihoodRatio Of(Binomial darker, Binomial brighter, double gain) =>
        gain == 0
            ? new(0, 0, darker.Trials)
            : new(
                Elementary.LogGrowth(darker.Success.Value, gain),
                Elementary.LogGrowth(brighter.Success.Complement, gain),
                darker.Trials
            );

    internal static LikelihoodRatio Of(Poisson darker, Poisson brighter)
    {
        var gain = (brighter.PreciseMean - darker.PreciseMean).Value;
        return gain > 0 ? new(Elementary.LogGrowth(Abs(darker.Mean), gain), gain, null) : new(0, 0, null);
    }

    /// <summary>Near the top of the range, Θ keeps its digits when counted down from there.</summary>
    private long BinomialThreshold(long trials) =>
        _cost < _perCount
            ? (long)Ceiling(trials * (_cost / (_cost + _perCount)))
            : trials - (long)Floor(trials * (_perCount / (_cost + _perCount)));
}
