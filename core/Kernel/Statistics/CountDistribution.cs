using System.Runtime.CompilerServices;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Statistics;

/// <summary>
/// The distribution of a count: <see cref="Binomial"/>, <see cref="Poisson"/>, or a rounded normal distribution for a
/// noisy sensor, whose counts may be negative. Every method accepts any count. Logarithms are natural, and stay
/// accurate where the probability underflows.
/// </summary>
public abstract class CountDistribution
{
    private protected CountDistribution() { }

    /// <summary>The expected count.</summary>
    public double Mean => PreciseMean.Value;

    /// <summary>The variance of the count: the paper's effective noise (Section IV-B).</summary>
    public abstract double Variance { get; }

    internal DoubleDouble PreciseMean { get; private protected init; }

    /// <summary>The smallest count that can occur.</summary>
    internal long MinCount { get; private protected init; }

    /// <summary>The count nearest to the mean.</summary>
    internal long Centre => (long)Mean - (long)Round(Deviation((long)Mean));

    /// <summary>Pr{X = count}.</summary>
    public double Mass(long count) => Exp(LogMass(count));

    /// <summary>Pr{X &lt; count}.</summary>
    public double Below(long count) => Exp(LogBelow(count));

    /// <summary>Pr{X ≥ count}.</summary>
    public double AtLeast(long count) => Exp(LogAtLeast(count));

    /// <summary>ln Pr{X = count}.</summary>
    public abstract double LogMass(long count);

    /// <summary>ln Pr{X &lt; count}.</summary>
    public double LogBelow(long count)
    {
        var tail = OuterTail(count);
        return tail.IsUpper ? Elementary.LogComplement<Scalar>(tail.Log) : tail.Log;
    }

    /// <summary>ln Pr{X ≥ count}.</summary>
    public double LogAtLeast(long count)
    {
        var tail = OuterTail(count);
        return tail.IsUpper ? tail.Log : Elementary.LogComplement<Scalar>(tail.Log);
    }

    /// <summary>Pr{low ≤ X &lt; high}, from the tails on the interval's side of the mean, for accuracy.</summary>
    internal double Between(long low, long high)
    {
        if (high - 1 == low)
        {
            return Mass(low);
        }

        var difference = Deviation(low) > 0 ? AtLeast(low) - AtLeast(high) : Below(high) - Below(low);
        return Max(0, difference);
    }

    /// <summary>count − mean, right to the last digit even where both are near 1e18.</summary>
    internal double Deviation(long count) => (DoubleDouble.Of(count) - PreciseMean).Value;

    /// <summary>Creates a sampler. A lookup table is worth building only for many draws.</summary>
    internal virtual ICountSampler Sampler(bool tabulate = false) => new CountSampler(this, tabulate);

    /// <summary>ln Pr{X ≥ count}, for a count above the mean.</summary>
    private protected abstract double LogUpperTail(long count);

    /// <summary>ln Pr{X ≤ count}, for a count from <see cref="MinCount"/> to the mean.</summary>
    private protected abstract double LogLowerTail(long count);

    /// <summary>The tail that points away from the mean. It is never near 1, so its complement is accurate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Log, bool IsUpper) OuterTail(long count)
    {
        if (count <= MinCount)
        {
            return (double.NegativeInfinity, false);
        }

        return Deviation(count) > 0.5 ? (LogUpperTail(count), true) : (LogLowerTail(count - 1), false);
    }
}
