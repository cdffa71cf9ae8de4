using LanguageExt;

namespace MediaMod.Core.Transport;

/// <summary>The symbol-spaced samples that one pulse reaches: precursors, its own sample, and postcursors.</summary>
/// <param name="Precursors">The number of samples before the pulse's own.</param>
/// <param name="Count">The number of samples in all.</param>
/// <param name="TruncationError">The sum of the switched fractions in the samples that are left out.</param>
internal readonly record struct SampleSpan(int Precursors, int Count, double TruncationError)
{
    private const int MaxSamples = 5000;

    /// <summary>A response may be far longer than the span, but above this even trimming it is too slow.</summary>
    private const int MaxSamplesSearched = 200 * MaxSamples;

    /// <summary>At either end, the dropped samples sum to at most this fraction of the pulse's peak.</summary>
    private const double Tolerance = 2e-5;

    public static Either<Limit, SampleSpan> Of(PulseResponse response, double samplingTime, double interval)
    {
        if (response == PulseResponse.None)
        {
            return new SampleSpan(0, 1, 0);
        }

        var earliest = Min(0, Ceiling((response.Start - samplingTime) / interval));
        var latest = Max(0, Floor((response.End - samplingTime) / interval));
        if (latest - earliest > MaxSamplesSearched)
        {
            return new Limit.TailTooLong(MaxSamples);
        }

        var allowed = Tolerance * response.Highest;
        double MagnitudeOf(int sample) => Abs(response.At(samplingTime + sample * interval));

        var first = Trimmed((int)earliest, MagnitudeOf, allowed);
        var last = Trimmed((int)latest, MagnitudeOf, allowed);
        var count = last.Sample - first.Sample + 1;
        return count > MaxSamples
            ? new Limit.TailTooLong(MaxSamples)
            : new SampleSpan(-first.Sample, count, first.Dropped + last.Dropped);
    }

    /// <summary>Drops samples from one end towards sample 0, while their sum stays within the allowance.</summary>
    private static (int Sample, double Dropped) Trimmed(int end, Func<int, double> magnitudeOf, double allowed)
    {
        var dropped = 0.0;
        for (; end != 0; end -= Sign(end))
        {
            var withThisOne = dropped + magnitudeOf(end);
            if (withThisOne > allowed)
            {
                break;
            }

            dropped = withThisOne;
        }

        return (end, dropped);
    }
}
