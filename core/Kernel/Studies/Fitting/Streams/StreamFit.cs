using LanguageExt;

namespace MediaMod.Core.Studies;

/// <summary>What a fit to known symbols finds beyond the pulse.</summary>
/// <param name="Interval">The time from one symbol to the next, in s.</param>
/// <param name="Noise">The parts of the residuals.</param>
/// <param name="Misfit">How the model fails to explain the trace, if it does.</param>
internal sealed record StreamFit(Estimate Interval, NoiseComponents Noise, Option<Misfit> Misfit)
{
    /// <summary>A misfit is large above this fraction of the signal's range, as for one pulse.</summary>
    private const double LargeMisfit = 0.05;

    /// <summary>With a larger fluctuation, pulses would often vanish or change their sign.</summary>
    private const double MaxPlausibleFluctuation = 0.4;

    public static StreamFit Of(Trace trace, FittedPulse fit, KnownStream stream, double errorOfStretch)
    {
        var interval = new Estimate(
            "interval",
            stream.Timing.Interval * fit.Shape.Stretch,
            stream.Timing.Interval * errorOfStretch,
            AtBound: false
        );
        var noise = NoiseComponents.Of(trace, fit, stream);
        return new(interval, noise, MisfitOf(trace, fit, noise));
    }

    /// <summary>Residuals far above the white noise are no sign of a misfit here, since the signal may fluctuate.</summary>
    private static Option<Misfit> MisfitOf(Trace trace, FittedPulse fit, NoiseComponents noise)
    {
        if (!new ResidualCheck(fit, trace).ShowsPulse())
        {
            return new NoPulse();
        }

        if (noise.Fluctuation.Value > MaxPlausibleFluctuation)
        {
            return new OtherSymbols(noise.Fluctuation.Value);
        }

        var toRange = Abs(fit.Gain) / trace.Range;
        var isLarge = toRange * (noise.Misfit.Value - 2 * noise.Misfit.StandardError) > LargeMisfit;
        return isLarge ? new SystematicResiduals(toRange * noise.Misfit.Value) : Option<Misfit>.None;
    }
}
