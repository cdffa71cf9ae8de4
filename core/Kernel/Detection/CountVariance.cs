namespace MediaMod.Core.Detection;

/// <summary>The variance of a count, by cause.</summary>
/// <param name="Photons">Shot noise, whose variance equals the mean count.</param>
/// <param name="Molecules">Number fluctuations of the molecules in RX. It is 0 unless a molecule can give several photons.</param>
/// <param name="Instrument">The instrument's own noise, <c>rx.noise</c>.</param>
public readonly record struct CountVariance(double Photons, double Molecules, double Instrument)
{
    /// <summary>The fluctuation of what the pulses add to the signal, <c>rx.fluctuation</c>.</summary>
    public double Fluctuation { get; init; }

    /// <summary>The white noise: the parts that are independent from one sample to the next.</summary>
    internal double White => Photons + Molecules + Instrument;

    internal double Total => White + Fluctuation;
}
