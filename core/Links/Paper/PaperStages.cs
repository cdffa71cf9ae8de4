using MediaMod.Core.Photochemistry;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Links;

/// <summary>What light does to one molecule before it leaves TX (Section III-B).</summary>
/// <param name="Erased">p_s^EX.</param>
/// <param name="InStateB">It is in state B behind EX.</param>
/// <param name="InTx">p^TX.</param>
/// <param name="Switched">p_s^TX.</param>
internal readonly record struct Writing(
    Probability Erased,
    Probability InStateB,
    Probability InTx,
    Probability Switched
)
{
    public static Writing Of(Scenario s)
    {
        var concentration = s.SystemConcentration;
        double Depth(Transition light, Probability absorbing) =>
            Light.OpticalDepth(light.Absorption, s.DuctHeight, concentration * absorbing.Value);

        var initialA = Probability.Of(s.InitialA);
        var erased = Switching.ByLight(s.ExRate * s.ExLength / s.FlowVelocity, Depth(s.SwitchOff, initialA));
        var inStateB = initialA.Branch(erased, Probability.Always);
        var inTx = new Probability(s.TxLength / s.SystemLength, (s.SystemLength - s.TxLength) / s.SystemLength);
        var switched = Switching.ByLight(s.TxRate * s.TxDuration, Depth(s.SwitchOn, inStateB));
        return new(erased, inStateB, inTx, switched);
    }
}

/// <summary>What happens to one molecule on its way to RX (Section IV-A).</summary>
/// <param name="Spontaneous">p_s,SP^RX.</param>
/// <param name="H0">It is in RX at the sample, if it started in TX.</param>
/// <param name="H1">The same if it started in the rest of S.</param>
internal readonly record struct Travel(Probability Spontaneous, Probability H0, Probability H1)
{
    public static Travel Of(Scenario s) =>
        new(
            Switching.Spontaneous(s.HalfLife, s.RxStart / s.FlowVelocity),
            ImpulseResponse.FromTx(s),
            ImpulseResponse.FromRest(s)
        );
}

/// <summary>What RX makes of one molecule (Section III-B).</summary>
/// <param name="Symbol0">When TX stays dark.</param>
/// <param name="Symbol1">After a pulse.</param>
/// <param name="Gain">p_r,1 − p_r,0, computed without subtracting.</param>
internal readonly record struct Reading(ReadOut Symbol0, ReadOut Symbol1, double Gain)
{
    /// <summary>A smaller difference has lost digits to underflow, and counts as none.</summary>
    private const double SmallestGain = 1e-305;

    /// <param name="s">The scenario.</param>
    /// <param name="dark">A molecule is in RX in state A, without a pulse.</param>
    /// <param name="lit">The same after a pulse.</param>
    /// <param name="written">It is so only because of the pulse.</param>
    public static Reading Of(Scenario s, Probability dark, Probability lit, double written)
    {
        var pumping = s.ExcitationRate * s.Lifetime;
        var ifAllWereInRx = s.SystemConcentration * (s.SystemLength / s.RxLength);
        var fullDepth = Light.OpticalDepth(s.Fluorescence.Absorption, s.DuctHeight, ifAllWereInRx);
        var darkDepth = fullDepth * dark.Value;

        var excitedDark = Fluorescence.Excited(pumping, darkDepth);
        var excitedWritten = Fluorescence.ExcitedBehind(excitedDark, darkDepth, pumping, fullDepth * written);
        var excitedLit = Mixed(written, excitedWritten, dark.Value, excitedDark);

        var counted = Probability.Of(s.Fluorescence.QuantumYield).AndThen(Probability.Of(s.RxEfficiency));
        var gain = written * excitedWritten.Value * counted.Value;
        return new(Read(dark, excitedDark, counted), Read(lit, excitedLit, counted), gain >= SmallestGain ? gain : 0);
    }

    private static ReadOut Read(Probability inRxAsA, Probability excited, Probability counted) =>
        new(inRxAsA, excited, inRxAsA.AndThen(excited).AndThen(counted));

    private static Probability Mixed(double some, Probability ofSome, double others, Probability ofOthers)
    {
        if (some == 0)
        {
            return ofOthers;
        }

        var isOfSome = new Probability(some / (some + others), others / (some + others));
        return isOfSome.Branch(ofSome, ofOthers);
    }
}

/// <summary>The last stages of one molecule, for one symbol.</summary>
/// <param name="InRxAsA">p_A^RX: it is in RX, in state A.</param>
/// <param name="Excited">p_A*: such a molecule is excited when RX's light stops.</param>
/// <param name="Photon">p_r: all stages together, so a photon of it is counted.</param>
public readonly record struct ReadOut(Probability InRxAsA, Probability Excited, Probability Photon);
