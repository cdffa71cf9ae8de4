using System.Runtime.CompilerServices;

namespace MediaMod.Core.Scenarios;

/// <summary>The conditions under which each model is valid (Appendix A of the paper, and docs/model.md).</summary>
internal static class Conditions
{
    public const string StaticRx = "static_rx";

    /// <summary>
    /// Receives conditions one at a time, so that a sweep can check a point without allocating a list.
    /// </summary>
    private interface ISink
    {
        void Add(Condition condition);
    }

    public static ImmutableArray<Condition> Of(Scenario scenario)
    {
        var sink = new ListSink([]);
        Measure(scenario, ref sink);
        return [.. sink.Conditions];
    }

    public static bool AllHold(Scenario scenario)
    {
        var sink = new FailureSink();
        Measure(scenario, ref sink);
        return !sink.Fails;
    }

    public static bool RxSeesSystem(Scenario scenario) => RxInSystem(scenario).Holds;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Condition Peclet(Scenario s) =>
        new("peclet", s.ExLength * s.FlowVelocity / s.Diffusion, s.Chi, "flow outruns diffusion in EX");

    // Abs turns an absorption of −0 into +0, whose reciprocal is +∞.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Condition OpticallyThin(Scenario s, double absorption, double limit) =>
        new("optically_thin", 1 / s.OpticalDepth(Abs(absorption)), limit, "the inner filter effect is negligible");

    private static void Measure<T>(Scenario s, ref T sink)
        where T : struct, ISink
    {
        if (s.Model != Model.Paper)
        {
            MeasurePhysicalModel(s, ref sink);
            return;
        }

        sink.Add(Peclet(s));
        MeasureInstantPulse(s, ref sink);
        MeasureFlash(s, s.LargestSwitchingAbsorption, ref sink);
        sink.Add(RxInSystem(s));
    }

    private static void MeasurePhysicalModel<T>(Scenario s, ref T sink)
        where T : struct, ISink
    {
        var transmitter = s.Transmitter;
        foreach (var condition in transmitter.Conditions)
        {
            sink.Add(condition);
        }

        // With an exposure, the sensor model includes the inner filter effect of the excitation light.
        if (s.RxExposure is null)
        {
            MeasureFlash(s, transmitter.SwitchingAbsorption, ref sink);
        }

        if (s.IsLaminar)
        {
            sink.Add(FlowRegime.Laminar(s));
        }
        else if (s.IsTurbulent)
        {
            sink.Add(FlowRegime.Turbulent(s));
        }
    }

    private static void MeasureInstantPulse<T>(Scenario s, ref T sink)
        where T : struct, ISink
    {
        var halfLifeDistance = s.HalfLife * s.FlowVelocity;
        var pulseDistance = Displacement(s, s.TxDuration);
        sink.Add(new("static_tx", s.TxLength / pulseDistance, s.Chi, "molecules stay put during a pulse"));
        sink.Add(new("stable_in_tx", halfLifeDistance / s.TxLength, s.Chi, "state B outlives the way through TX"));
        sink.Add(new("stable_in_ex", halfLifeDistance / s.ExLength, s.Chi, "state B outlives the way through EX"));
    }

    private static void MeasureFlash<T>(Scenario s, double switchingAbsorption, ref T sink)
        where T : struct, ISink
    {
        var readOutDistance = Displacement(s, s.RxExcitationTime + s.RxObservationTime);
        var lifetimesObserved = s.RxObservationTime * s.Fluorescence.QuantumYield / s.Lifetime;
        sink.Add(new(StaticRx, s.RxLength / readOutDistance, s.Chi, "molecules stay put during read-out"));
        sink.Add(new("equilibrium", s.RxExcitationTime / s.EquilibriumTime, 1, "excitation reaches equilibrium"));
        sink.Add(new("observation", lifetimesObserved, s.Chi, "RX waits for every photon"));
        sink.Add(OpticallyThin(s, Max(s.Fluorescence.Absorption, switchingAbsorption), s.Chi));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Displacement(Scenario s, double time) => Sqrt(2 * s.Diffusion * time) + s.FlowVelocity * time;

    /// <summary>The fraction of RX whose fluid was inside S at the pulse. For the best time, its maximum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Condition RxInSystem(Scenario s)
    {
        var start = s.RxSamplingTime.IsBest ? 0 : s.RxStartAtPulse.Value;
        var shorterWindow = Min(s.RxLength, s.SystemLength);
        var overlapAtEnds = Min(start + s.RxLength, s.SystemLength - start);
        var overlap = Max(0, Min(shorterWindow, overlapAtEnds));
        return new("rx_sees_system", overlap / s.RxLength, 1 - 1 / s.Chi, "RX samples fluid from inside S");
    }

    private readonly record struct ListSink(List<Condition> Conditions) : ISink
    {
        public void Add(Condition condition) => Conditions.Add(condition);
    }

    private record struct FailureSink(bool Fails) : ISink
    {
        public void Add(Condition condition) => Fails |= !condition.Holds;
    }
}
