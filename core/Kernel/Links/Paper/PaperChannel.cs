using MediaMod.Core.Numerics;
using MediaMod.Core.Photochemistry;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Links;

/// <summary>
/// The stages of the closed form that do not depend on any light or on the number of molecules (Section IV-A).
/// <see cref="PaperReport"/> documents each of them. Like the later stages, this is a struct with fields, so that a
/// sweep neither allocates nor copies it.
/// </summary>
internal readonly struct PaperChannel<T>
    where T : struct, IReal<T>
{
    public readonly Probability<T> InTx;
    public readonly Probability<T> Spontaneous;
    public readonly Probability<T> H0;
    public readonly Probability<T> H1;
    public readonly Probability<T> H2;

    public PaperChannel(ScenarioNumbers<T> s)
    {
        InTx = new(s.TxLength / s.SystemLength, (s.SystemLength - s.TxLength) / s.SystemLength);
        Spontaneous = Switching.Spontaneous(s.HalfLife, s.RxStart / s.FlowVelocity);
        H0 = ImpulseResponse.FromTx(s);
        H1 = ImpulseResponse.FromRest(s);
        H2 = InTx.Branch(H0, H1);
    }
}
