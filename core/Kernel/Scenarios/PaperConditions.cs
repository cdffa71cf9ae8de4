using MediaMod.Core.Numerics;

namespace MediaMod.Core.Scenarios;

/// <summary>The assumptions of the paper (Appendix A). The physical model shares some of them.</summary>
internal readonly struct PaperConditions<T>(ScenarioNumbers<T> s)
    where T : struct, IReal<T>
{
    /// <summary>It lists the same conditions as <see cref="Conditions.Of"/>, but allocates nothing.</summary>
    public Mask<T> AllHold =>
        Peclet.Holds
        & StaticTx.Holds
        & StableInTx.Holds
        & StableInEx.Holds
        & StaticRx.Holds
        & Equilibrium.Holds
        & Observation.Holds
        & ThinForFlash(s.LargestSwitchingAbsorption).Holds
        & RxSeesSystem.Holds;

    public Inequality<T> Peclet => new(s.ExLength * s.FlowVelocity / s.Diffusion, s.Chi);

    public Inequality<T> StaticTx => new(s.TxLength / Displacement(s.TxDuration), s.Chi);

    public Inequality<T> StableInTx => new(s.HalfLife * s.FlowVelocity / s.TxLength, s.Chi);

    public Inequality<T> StableInEx => new(s.HalfLife * s.FlowVelocity / s.ExLength, s.Chi);

    public Inequality<T> StaticRx => new(s.RxLength / Displacement(s.RxExcitationTime + s.RxObservationTime), s.Chi);

    public Inequality<T> Equilibrium => new(s.RxExcitationTime / s.EquilibriumTime, 1);

    public Inequality<T> Observation => new(s.RxObservationTime * s.Fluorescence.QuantumYield / s.Lifetime, s.Chi);

    /// <summary>The fraction of RX whose fluid was inside S at the pulse. For the best time, its maximum.</summary>
    public Inequality<T> RxSeesSystem
    {
        get
        {
            var start = s.SeeksBestTime ? 0 : s.RxStartAtPulse.Value;
            var shorterWindow = Min(s.RxLength, s.SystemLength);
            var overlapAtEnds = Min(start + s.RxLength, s.SystemLength - start);
            var overlap = Max(Min(shorterWindow, overlapAtEnds), 0);
            return new(overlap / s.RxLength, 1 - 1 / s.Chi);
        }
    }

    /// <summary>Abs turns an absorption of −0 into +0, whose reciprocal is +∞.</summary>
    public Inequality<T> OpticallyThin(in T absorption, in T limit) => new(1 / s.OpticalDepth(Abs(absorption)), limit);

    /// <summary>A flash needs a duct that is optically thin for its own light and for the switching lights.</summary>
    public Inequality<T> ThinForFlash(in T switchingAbsorption) =>
        OpticallyThin(Max(s.Fluorescence.Absorption, switchingAbsorption), s.Chi);

    private T Displacement(in T time) => Sqrt(2 * s.Diffusion * time) + s.FlowVelocity * time;
}

/// <summary>A ratio that must exceed its limit: a <see cref="Condition"/> without its words.</summary>
internal readonly record struct Inequality<T>(T Value, T Limit)
    where T : struct, IReal<T>
{
    public Mask<T> Holds => Value > Limit;
}
