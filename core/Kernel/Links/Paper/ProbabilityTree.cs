using MediaMod.Core.Numerics;
using MediaMod.Core.Photochemistry;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Links;

/// <summary>The Bernoulli stages that one molecule passes from EX to RX (Section IV-B and Fig. 4).</summary>
internal readonly struct ProbabilityTree<T>
    where T : struct, IReal<T>
{
    /// <summary>p_s^EX: the probability that EX switches a molecule from state A to B.</summary>
    public readonly Probability<T> Erased;

    /// <summary>The probability that a molecule leaves EX in state B.</summary>
    public readonly Probability<T> InStateB;

    /// <summary>p_s^TX: the probability that a pulse switches a molecule in TX from state B to A.</summary>
    public readonly Probability<T> Switched;

    /// <summary>p_A^RX of symbol 0: the probability that a molecule is in RX, in state A, at the sampling time.</summary>
    public readonly Probability<T> InRxAsA0;

    /// <summary>p_A^RX of symbol 1.</summary>
    public readonly Probability<T> InRxAsA1;

    /// <summary>
    /// p_A^RX of symbol 1 minus that of symbol 0. It is the product along the one path on which the symbols differ,
    /// because a subtraction would lose a faint pulse.
    /// </summary>
    public readonly T AddedByPulse;

    public ProbabilityTree(ScenarioNumbers<T> s, in PaperChannel<T> channel)
    {
        var concentration = s.SystemConcentration;
        var initialA = Probability<T>.Of(s.InitialA);
        var doseInEx = s.SwitchOff.Rate(s.ExPower) * s.ExLength / s.FlowVelocity;
        var depthInEx = Light.OpticalDepth(s.SwitchOff.Absorption, s.DuctHeight, concentration * initialA.Value);
        Erased = Switching.ByLight(doseInEx, depthInEx);
        InStateB = initialA.Branch(Erased, Probability<T>.Always);

        var doseInTx = s.SwitchOn.Rate(s.TxPower) * s.TxDuration;
        var depthInTx = Light.OpticalDepth(s.SwitchOn.Absorption, s.DuctHeight, concentration * InStateB.Value);
        Switched = Switching.ByLight(doseInTx, depthInTx);

        InRxAsA0 = InRxAsA(channel, turnsToAFromTx: channel.Spontaneous);
        InRxAsA1 = InRxAsA(channel, turnsToAFromTx: Switched.Branch(Probability<T>.Always, channel.Spontaneous));
        AddedByPulse =
            InStateB.Value * channel.InTx.Value * Switched.Value * channel.Spontaneous.Complement * channel.H0.Value;
    }

    /// <summary>The symbols differ only in how likely a state-B molecule from TX turns to A before it reaches RX.</summary>
    private Probability<T> InRxAsA(in PaperChannel<T> channel, in Probability<T> turnsToAFromTx)
    {
        var fromTx = turnsToAFromTx.AndThen(channel.H0);
        var fromOutsideTx = channel.Spontaneous.AndThen(channel.H1);
        return InStateB.Branch(passed: channel.InTx.Branch(fromTx, fromOutsideTx), stopped: channel.H2);
    }
}
