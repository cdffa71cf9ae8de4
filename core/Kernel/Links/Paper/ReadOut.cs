using MediaMod.Core.Numerics;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Links;

/// <summary>The last stages of one molecule, for one symbol.</summary>
/// <param name="InRxAsA">p_A^RX: the probability that the molecule is in RX, in state A.</param>
/// <param name="Excited">p_A*: the probability that a state-A molecule in RX is excited when RX's light stops.</param>
/// <param name="Photon">p_r: the probability that the molecule passes all stages, so that RX counts its photon.</param>
public readonly record struct ReadOut(Probability InRxAsA, Probability Excited, Probability Photon)
{
    internal static ReadOut Of(in ReadOut<Scalar> stages) =>
        new(new(stages.InRxAsA), new(stages.Excited), new(stages.Photon));
}

/// <summary>A <see cref="ReadOut"/> for one number or for SIMD lanes.</summary>
internal readonly struct ReadOut<T>(in Probability<T> inRxAsA, in Probability<T> excited, in Probability<T> counted)
    where T : struct, IReal<T>
{
    public readonly Probability<T> InRxAsA = inRxAsA;
    public readonly Probability<T> Excited = excited;
    public readonly Probability<T> Photon = inRxAsA.AndThen(excited).AndThen(counted);
}
