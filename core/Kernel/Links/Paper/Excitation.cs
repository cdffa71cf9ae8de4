using MediaMod.Core.Numerics;
using MediaMod.Core.Photochemistry;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Links;

/// <summary>The fluorescence of one molecule in RX, for both symbols (Section III-B).</summary>
internal readonly struct Excitation<T>
    where T : struct, IReal<T>
{
    /// <summary>A smaller difference has lost digits to underflow, and counts as zero.</summary>
    private const double SmallestDifference = 1e-305;

    /// <summary>The probability that an excited molecule emits a photon, and that RX counts it.</summary>
    public readonly Probability<T> Counted;

    /// <summary>The read-out when TX stays dark.</summary>
    public readonly ReadOut<T> Symbol0;

    /// <summary>The read-out after a pulse.</summary>
    public readonly ReadOut<T> Symbol1;

    /// <summary>p_r,1 − p_r,0, computed without a subtraction.</summary>
    public readonly T Difference;

    public Excitation(ScenarioNumbers<T> s, in ProbabilityTree<T> tree)
    {
        Counted = Probability<T>.Of(s.Fluorescence.QuantumYield).AndThen(Probability<T>.Of(s.RxEfficiency));
        var concentrationIfAllInRx = s.SystemConcentration * (s.SystemLength / s.RxLength);
        var depthIfAllInRx = Light.OpticalDepth(s.Fluorescence.Absorption, s.DuctHeight, concentrationIfAllInRx);
        var pumping = s.ExcitationRate * s.Lifetime;

        var background = tree.InRxAsA0;
        var backgroundDepth = depthIfAllInRx * background.Value;
        var backgroundExcited = Fluorescence.Excited(pumping, backgroundDepth);
        Symbol0 = new(background, backgroundExcited, Counted);

        // The molecules that the pulse adds are excited by the light that the background lets through.
        var added = tree.AddedByPulse;
        var attenuatedPumping = Fluorescence.SaturationBehind(backgroundExcited, backgroundDepth, pumping);
        var addedExcited = Fluorescence.Excited(attenuatedPumping, depthIfAllInRx * added);
        var isAdded = FractionOf(added, background.Value);
        Symbol1 = new(tree.InRxAsA1, isAdded.Branch(addedExcited, backgroundExcited), Counted);

        var difference = added * addedExcited.Value * Counted.Value;
        Difference = (difference < SmallestDifference).Select(0, difference);
    }

    /// <summary>The fraction that a part makes up of itself and the rest. It is 0 if both are 0.</summary>
    private static Probability<T> FractionOf(in T part, in T rest)
    {
        var total = part + rest;
        return Probability<T>.Select(part == 0, Probability<T>.Never, new(part / total, rest / total));
    }
}
