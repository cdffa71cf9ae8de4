using MediaMod.Core.Photochemistry;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Transport;

/// <summary>All that the transport of the state-A share depends on, and nothing else: equal problems are solved once.</summary>
internal sealed record DuctProblem(
    bool IsLaminar,
    bool IsTube,
    double HalfHeight,
    double Aspect,
    double Velocity,
    double Diffusion,
    double InitialA,
    double SpontaneousRate,
    bool PulseDarkens,
    double ExLength,
    double ExRate,
    double TxLength,
    double Gap,
    double RxLength
)
{
    /// <summary>From TX's centre to RX's.</summary>
    public double Distance => Gap + (TxLength + RxLength) / 2;

    /// <summary>Light is the same everywhere in a thin duct, so the short side may be called the height.</summary>
    public static DuctProblem Of(Scenario s) =>
        new(
            s.FlowProfile == FlowProfile.Laminar,
            s.IsTube,
            s.HalfHeight,
            s.IsTube ? 1 : Max(s.DuctHeight, s.DuctWidth) / Min(s.DuctHeight, s.DuctWidth),
            s.FlowVelocity,
            s.Diffusion,
            s.InitialA,
            Switching.SpontaneousRate(s.HalfLife),
            s.TxSwitches == SwitchDirection.Off,
            s.ExLength,
            s.ExRate,
            s.TxLength,
            s.RxGap,
            s.RxLength
        );
}

/// <summary>A pulse of TX: the rate at which it switches a molecule, in 1/s, and its length, in s.</summary>
internal readonly record struct Pulse(double Rate, double Duration);

/// <summary>How finely a problem is resolved. Each level divides every spacing by 1.5, in space and in time.</summary>
internal readonly record struct Resolution(int Level)
{
    /// <summary>A count at this level, given the count at level 0.</summary>
    public int Of(double coarsest) => (int)Round(coarsest * Pow(1.5, Level));
}
