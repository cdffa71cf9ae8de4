using MediaMod.Core.Photochemistry;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Links;

/// <summary>The fluorescence of one molecule in RX, for both symbols (Section III-B).</summary>
/// <param name="Symbol0">The read-out when TX stays dark.</param>
/// <param name="Symbol1">The read-out after a pulse.</param>
/// <param name="Difference">p_r,1 − p_r,0, computed without a subtraction.</param>
internal readonly record struct Excitation(ReadOut Symbol0, ReadOut Symbol1, double Difference)
{
    /// <summary>A smaller difference has lost digits to underflow, and counts as zero.</summary>
    private const double SmallestDifference = 1e-305;

    /// <summary>The probability that an excited molecule emits a photon, and that RX counts it.</summary>
    public static Probability Counted(Scenario s) =>
        Probability.Of(s.Fluorescence.QuantumYield).AndThen(Probability.Of(s.RxEfficiency));

    public static Excitation Of(Scenario s, in ProbabilityTree tree)
    {
        var counted = Counted(s);
        ReadOut ReadOutOf(Probability inRxAsA, Probability excited) =>
            new(inRxAsA, excited, inRxAsA.AndThen(excited).AndThen(counted));

        var concentrationIfAllInRx = s.SystemConcentration * (s.SystemLength / s.RxLength);
        var depthIfAllInRx = Light.OpticalDepth(s.Fluorescence.Absorption, s.DuctHeight, concentrationIfAllInRx);
        var pumping = s.ExcitationRate * s.Lifetime;

        var background = tree.InRxAsA(symbol: 0);
        var backgroundDepth = depthIfAllInRx * background.Value;
        var backgroundExcited = Fluorescence.Excited(pumping, backgroundDepth);
        var symbol0 = ReadOutOf(background, backgroundExcited);

        var added = tree.AddedByPulse;
        if (added == 0)
        {
            return new(symbol0, ReadOutOf(tree.InRxAsA(symbol: 1), backgroundExcited), Difference: 0);
        }

        // The molecules that the pulse adds are excited by the light that the background lets through.
        var attenuatedPumping = Fluorescence.SaturationBehind(backgroundExcited, backgroundDepth, pumping);
        var addedExcited = Fluorescence.Excited(attenuatedPumping, depthIfAllInRx * added);
        var total = added + background.Value;
        var isAdded = new Probability(added / total, background.Value / total);
        var symbol1 = ReadOutOf(tree.InRxAsA(symbol: 1), isAdded.Branch(addedExcited, backgroundExcited));

        var difference = added * addedExcited.Value * counted.Value;
        return new(symbol0, symbol1, difference < SmallestDifference ? 0 : difference);
    }
}

/// <summary>The last stages of one molecule, for one symbol.</summary>
/// <param name="InRxAsA">p_A^RX: the probability that the molecule is in RX, in state A.</param>
/// <param name="Excited">p_A*: the probability that a state-A molecule in RX is excited when RX's light stops.</param>
/// <param name="Photon">p_r: the probability that the molecule passes all stages, so that RX counts its photon.</param>
public readonly record struct ReadOut(Probability InRxAsA, Probability Excited, Probability Photon);
