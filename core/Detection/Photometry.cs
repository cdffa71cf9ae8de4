using MediaMod.Core.Statistics;

namespace MediaMod.Core.Detection;

/// <summary>From the share that pulses have switched to the Poisson count of a sample.</summary>
/// <param name="Gain">The mean count if every molecule in RX were in state A.</param>
/// <param name="DarkCounts">The mean count if none were.</param>
/// <param name="Background">The state-A share without pulses.</param>
/// <param name="PulseDarkens">Whether a pulse switches A to B.</param>
internal sealed record Photometry(double Gain, double DarkCounts, double Background, bool PulseDarkens)
{
    /// <summary>The change of the state-A share, kept inside what is possible.</summary>
    public double Change(double written) =>
        PulseDarkens ? -Clamp(written, 0, Background) : Clamp(written, 0, 1 - Background);

    public double Share(double written) => Min(1, Background + Change(written));

    public double Mean(double written) => DarkCounts + Gain * Share(written);

    public Poisson Counts(double written) => new(DarkCounts + Gain * Background, Gain * Change(written));
}
