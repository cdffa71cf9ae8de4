using LanguageExt;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Transport;

/// <summary>
/// The switched fraction in RX against the time since the start of a stream's first pulse, in s. It is solved at evenly
/// spaced phases of the interval, and interpolated between them.
/// </summary>
internal sealed class StreamResponse(double[] switched, double start, double step) : PulseResponse
{
    public const int MinPhases = 8;

    /// <summary>The number of phases in the pulse's rise time, which is its peak over its steepest slope.</summary>
    private const int PhasesInRiseTime = 10;

    private const long MaxValues = 25_000_000;

    public override double[] Times =>
        field ??= [.. Enumerable.Range(0, switched.Length).Select(index => start + index * step)];

    public override double End => start + (switched.Length - 1) * step;

    public override long Bytes => sizeof(double) * (long)switched.Length;

    /// <summary>The number of phases that resolves the edges of an isolated pulse with the given peak.</summary>
    public static int PhasesFor(PulseResponse isolated, double peak, double interval, int maxPhases)
    {
        var riseTimesInInterval = peak > 0 ? interval * isolated.SteepestSlope / peak : 0;
        return (int)Clamp(Ceiling(PhasesInRiseTime * riseTimesInInterval), MinPhases, maxPhases);
    }

    /// <summary>The response to a sequence of symbols, up to a time in s. A long one gets fewer phases than wanted.</summary>
    public static Either<Limit, StreamResponse> Of(
        PulseTrain train,
        double interval,
        IReadOnlyList<int> symbols,
        double until,
        int wantedPhases
    )
    {
        // An exposure is centred on its sample, so it can see a pulse that starts after the sample.
        var before = Max(1, Ceiling(-train.Envelope.Start / interval));
        var intervals = before + Ceiling(until / interval) + 1;
        var phases = (int)Min(wantedPhases, Floor(MaxValues / intervals));
        if (phases < MinPhases)
        {
            return new Limit.StreamTooLong(intervals);
        }

        int[] padded = [.. new int[(int)before], .. symbols.Concat(new int[(int)intervals]).Take((int)intervals)];
        var step = interval / phases;
        var switched = new double[(int)intervals * phases];
        for (var phase = 0; phase < phases; phase++)
        {
            if (SampledTrain.Of(train, phase * step, interval).Fails(out var limit, out var sampled))
            {
                return limit;
            }

            var atPhase = sampled.SwitchedInSamples(padded);
            for (var index = 0; index < intervals; index++)
            {
                switched[index * phases + phase] = atPhase[sampled.Precursors + index];
            }
        }

        return new StreamResponse(switched, -before * interval, step);
    }

    public override double At(double time) => UniformGrid.Cubic(switched, (time - start) / step);
}
