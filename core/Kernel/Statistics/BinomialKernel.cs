using System.Runtime.CompilerServices;
using MediaMod.Core.Numerics;
using static MediaMod.Core.Statistics.SaddlePoint;

namespace MediaMod.Core.Statistics;

/// <summary>
/// The arithmetic of a <see cref="Binomial"/>. Counts are double-doubles, which hold every whole number up to 1e18.
/// </summary>
internal readonly record struct BinomialKernel<T>(DoubleDouble<T> Trials, Probability<T> Success, DoubleDouble<T> Mean)
    where T : struct, IReal<T>
{
    public T Variance => Trials.Value * Success.Value * Success.Complement;

    /// <summary>Computes the mean from the smaller of p and 1 − p, which is the more precise.</summary>
    public static BinomialKernel<T> Of(in DoubleDouble<T> trials, in Probability<T> success)
    {
        var mean = trials * success.Value;
        var isLikely = success.Value > 0.5;
        if (isLikely.Any)
        {
            mean = DoubleDouble<T>.Select(isLikely, trials - trials * success.Complement, mean);
        }

        return new(trials, success, mean);
    }

    /// <summary>The distribution with p increased by a gain. A gain below p's precision still moves the mean.</summary>
    public BinomialKernel<T> Raised(in Probability<T> success, in T gain)
    {
        var mean = Mean + Trials * gain;
        var isLargeGain = (gain > 0) & (gain >= 0.5 * success.Complement);
        if (isLargeGain.Any)
        {
            mean = DoubleDouble<T>.Select(isLargeGain, Of(Trials, success).Mean, mean);
        }

        return new(Trials, success, mean);
    }

    /// <summary>ln Pr{X = count}.</summary>
    public T LogMass(in DoubleDouble<T> count) =>
        LogMass(count.Value, (Trials - count).Value, Deviation(count), factor: 1);

    /// <summary>ln Pr{X ≥ count}, for a count of at least 1.</summary>
    public T LogAtLeast(in DoubleDouble<T> count)
    {
        var tail = LogOuterTail(count, out var isUpper);
        return isUpper.All ? tail : isUpper.Select(tail, Elementary.LogComplement(tail));
    }

    /// <summary>ln Pr{X &lt; count}, for a count of at least 1.</summary>
    public T LogBelow(in DoubleDouble<T> count)
    {
        var tail = LogOuterTail(count, out var isUpper);
        return isUpper.Any ? isUpper.Select(Elementary.LogComplement(tail), tail) : tail;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Deviation(in DoubleDouble<T> count) => (count - Mean).Value;

    /// <summary>
    /// Of the two tails that meet just below the count, the one that points away from the mean. The lower tail of the
    /// successes is computed as the upper tail of the failures.
    /// </summary>
    private T LogOuterTail(in DoubleDouble<T> count, out Mask<T> isUpper)
    {
        isUpper = Deviation(count) > 0.5;
        var firstInTail = count + isUpper.Select(0, -1);
        var successes = firstInTail.Value;
        var failures = (Trials - firstInTail).Value;
        var deviation = Deviation(firstInTail);

        var tailOverMass = TailOverMass(
            hits: isUpper.Select(successes, failures),
            misses: isUpper.Select(failures, successes),
            hit: Probability<T>.Select(isUpper, Success, Success.Not()),
            deviation: isUpper.Select(deviation, -deviation)
        );
        return LogMass(successes, failures, deviation, factor: tailOverMass);
    }

    /// <summary>
    /// ln(factor × Pr{X = successes}), by Loader's expansion; see <see cref="SaddlePoint"/>. The factor saves a tail a
    /// second logarithm.
    /// </summary>
    private T LogMass(in T successes, in T failures, in T deviation, in T factor)
    {
        var trials = Trials.Value;
        var stirlingErrors = StirlingError(trials) - StirlingError(successes) - StirlingError(failures);
        var devianceOfSuccesses = Deviance(successes, trials * Success.Value, deviation);
        var devianceOfFailures = Deviance(failures, trials * Success.Complement, -deviation);
        var width = Sqrt(Tau * successes * failures / trials);
        var logMass = stirlingErrors - devianceOfSuccesses - devianceOfFailures + Log(factor / width);

        var isInterior = (successes > 0) & (failures > 0);
        return isInterior.All ? logMass : isInterior.Select(logMass, LogMassAtEnd(successes, failures) + Log(factor));
    }

    /// <summary>The expansion does not hold where all trials succeed or all fail, or for a count that cannot occur.</summary>
    private T LogMassAtEnd(in T successes, in T failures)
    {
        var trials = Trials.Value;
        var perTrial = Probability<T>.Select(successes == 0, Success.Not(), Success);
        var logMass = (trials == 0).Select(0, trials * perTrial.Log());
        var isImpossible = (successes < 0) | (failures < 0);
        return isImpossible.Select(double.NegativeInfinity, logMass);
    }

    /// <summary>Pr{hits or more} / Pr{exactly so many hits}, for a number of hits above their mean.</summary>
    private T TailOverMass(in T hits, in T misses, in Probability<T> hit, in T deviation)
    {
        var p = hit.Value;
        var q = hit.Complement;
        var numerator = misses * p;
        var denominator = (hits + 1) * q;
        var hasMoreTerms = numerator > 0;
        var needsIntegral = hasMoreTerms & !SeriesIsShort(Variance, firstRatio: numerator / denominator);
        var needsSeries = hasMoreTerms & !needsIntegral;

        T ratio = 1;
        if (needsSeries.Any)
        {
            // A numerator of 0 keeps the other lanes from prolonging the series.
            var series = TailSeries(needsSeries.Select(numerator, 0), p, denominator, q);
            ratio = needsSeries.Select(series, ratio);
        }

        if (needsIntegral.Any)
        {
            var integral = TailIntegral(hits - 1, misses, p / q, (deviation - q) / q);
            ratio = needsIntegral.Select(hits * integral, ratio);
        }

        return ratio;
    }
}
