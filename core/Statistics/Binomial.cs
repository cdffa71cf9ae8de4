using LanguageExt;
using MediaMod.Core.Numerics;
using static MediaMod.Core.Statistics.SaddlePoint;

namespace MediaMod.Core.Statistics;

/// <summary>The number of molecules, out of up to 1e18, that pass a Bernoulli stage.</summary>
public sealed class Binomial : CountDistribution
{
    internal const long MaxTrials = 1_000_000_000_000_000_000;

    internal Binomial(long trials, Probability success)
        : this(trials, success, MeanOf(trials, success)) { }

    private Binomial(long trials, Probability success, DoubleDouble mean)
    {
        Trials = trials;
        Success = success;
        PreciseMean = mean;
    }

    /// <summary>n, from 0 to 1e18.</summary>
    public long Trials { get; }

    /// <summary>p.</summary>
    public Probability Success { get; }

    /// <inheritdoc/>
    public override double Variance => Trials * Success.Value * Success.Complement;

    /// <summary>Binom(n, p); none unless <paramref name="trials"/> lies from 0 to 1e18.</summary>
    public static Option<Binomial> From(long trials, Probability success) =>
        trials is >= 0 and <= MaxTrials ? new Binomial(trials, success) : Option<Binomial>.None;

    /// <summary>Theorem 1 (Appendix F): those of Binom(n, p) that also pass a stage q are Binom(n, p q).</summary>
    public Binomial Thin(Probability stage) => new(Trials, Success.AndThen(stage));

    /// <inheritdoc/>
    public override double LogMass(long count)
    {
        if (count < 0 || count > Trials)
        {
            return double.NegativeInfinity;
        }

        if (count == 0 || count == Trials)
        {
            return Trials == 0 ? 0 : Trials * (count == 0 ? Success.Not() : Success).Log;
        }

        var rest = Trials - count;
        var deviation = Deviation(count);
        return StirlingError(Trials)
            - StirlingError(count)
            - StirlingError(rest)
            - Deviance(count, Trials * Success.Value, deviation)
            - Deviance(rest, Trials * Success.Complement, -deviation)
            - Log(Tau * count * rest / Trials) / 2;
    }

    /// <summary>
    /// The distribution of a larger p. A gain too small to show in the digits of p still moves the mean.
    /// </summary>
    internal Binomial Raised(Probability success, double gain) =>
        gain < 0.5 * success.Complement
            ? new(Trials, success, PreciseMean + DoubleDouble.Of(Trials) * gain)
            : new(Trials, success);

    private protected override double LogUpperTail(long count) => LogTail(count, count, Deviation(count), Success);

    private protected override double LogLowerTail(long count) =>
        LogTail(count, Trials - count, -Deviation(count), Success.Not());

    /// <summary>From the smaller of p and 1 − p, which has the more digits.</summary>
    private static DoubleDouble MeanOf(long trials, Probability success)
    {
        var all = DoubleDouble.Of(trials);
        return success.Value <= 0.5 ? all * success.Value : all - all * success.Complement;
    }

    /// <summary>The tail from a count outwards. The lower one is the upper one of the failures.</summary>
    private double LogTail(long count, long hits, double deviation, Probability hit)
    {
        var first = LogMass(count);
        if (double.IsNegativeInfinity(first) || hits == Trials)
        {
            return first;
        }

        double misses = Trials - hits;
        var p = hit.Value;
        var q = hit.Complement;
        var inFirstTerms = SumsQuickly(Variance, firstRatio: misses * p / ((hits + 1) * q))
            ? Series(misses * p, p, (hits + 1) * q, q)
            : hits * Integral(hits - 1, misses, p / q, (deviation - q) / q);
        return first + Log(inFirstTerms);
    }
}
