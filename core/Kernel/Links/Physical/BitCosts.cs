using LanguageExt;
using MediaMod.Core.Detection;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Links;

/// <summary>What one bit of an endless stream of random symbols uses up.</summary>
/// <param name="Molecules">The molecules that are injected or bleached. Those that an injection displaces are not deducted.</param>
/// <param name="Energy">The light of EX and TX, in J, if there is any.</param>
internal readonly record struct BitCosts(double Molecules, Option<double> Energy)
{
    public static BitCosts Of(SolvedLink link, Bleaching bleaching, double interval)
    {
        var s = link.Sampled;
        var transmitter = s.Transmitter;
        var meanStrength = link.Signal.Levels.Scale(ofFullPulse: 1).Average();

        var injectedVolume = meanStrength * transmitter.Injection * s.TxDuration;
        var bleachedVolume = bleaching.LossPerPass(s) * s.VolumeFlow * interval;
        var molecules = (injectedVolume + bleachedVolume) * s.NumberDensity * bleaching.Survival(s);
        var energy = transmitter.LightEnergy(meanStrength, interval);

        var bits = Gray.BitsPerSymbol(s.ModulationLevels);
        return new(molecules / bits, energy.Map(ofSymbol => ofSymbol / bits));
    }
}
