using MediaMod.Core.Detection;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Links;

/// <summary>The source of noise or interference that limits a link.</summary>
public enum ErrorCause
{
    /// <summary>Shot noise, including that of dark counts.</summary>
    Photons,

    /// <summary>Number fluctuations of the molecules in RX (counting noise).</summary>
    Molecules,

    /// <summary>The detector's own noise, <c>rx.noise</c>.</summary>
    Instrument,

    /// <summary>Intersymbol interference (ISI) from the pulses of other symbols.</summary>
    Interference,

    /// <summary>The fluctuation of what the pulses add to the signal, <c>rx.fluctuation</c>.</summary>
    Fluctuation,
}

/// <summary>Compares the causes of errors by the variance that each adds to the count.</summary>
internal static class ErrorCauses
{
    public static ErrorCause Largest(ImmutableArray<CountVariance> bySymbol, double logIsolatedBer, double logBer)
    {
        (ErrorCause Cause, double Variance)[] noises =
        [
            (ErrorCause.Photons, bySymbol.Sum(parts => parts.Photons)),
            (ErrorCause.Molecules, bySymbol.Sum(parts => parts.Molecules)),
            (ErrorCause.Instrument, bySymbol.Sum(parts => parts.Instrument)),
            (ErrorCause.Fluctuation, bySymbol.Sum(parts => parts.Fluctuation)),
        ];
        var largest = noises.MaxBy(noise => noise.Variance);

        // ln(2 BER) falls about as 1 / variance, which gives the extra noise that would cause as many errors as ISI.
        var relativeIncrease = (logIsolatedBer + Elementary.Ln2) / Min(logBer + Elementary.Ln2, -double.Epsilon) - 1;
        var isiVariance = relativeIncrease * noises.Sum(noise => noise.Variance);
        return logBer > logIsolatedBer && isiVariance > largest.Variance ? ErrorCause.Interference : largest.Cause;
    }
}
