using MediaMod.Core.Photochemistry;

namespace MediaMod.Core.Scenarios;

/// <summary>The conditions under which each model is true.</summary>
internal static class Conditions
{
    private const double CriticalReynolds = 2000;

    /// <summary>Takes conditions one by one, so that a sweep can check a point without building a list.</summary>
    private interface ISink
    {
        void Add(string name, double value, double limit, string meaning);
    }

    public static ImmutableArray<Condition> Of(Scenario s) => [.. Measure(s, new Listing([])).Conditions];

    public static bool AllHold(Scenario s) => !Measure(s, new Verdict()).Fails;

    public static bool RxSeesSystem(Scenario s) => ShareOfRxInSystem(s) > LeastShareOfRx(s);

    private static double LeastShareOfRx(Scenario s) => 1 - 1 / s.Chi;

    /// <summary>The share of RX that, moved back by v t_s, lies inside S. For the best time, the most that any time gives.</summary>
    private static double ShareOfRxInSystem(Scenario s)
    {
        var start = s.RxSamplingTime.IsBest ? 0 : s.RxStartAtPulse.Value;
        return Max(0, Min(Min(s.RxLength, s.SystemLength), Min(start + s.RxLength, s.SystemLength - start)))
            / s.RxLength;
    }

    private static double Displacement(Scenario s, double time) => Sqrt(2 * s.Diffusion * time) + s.FlowVelocity * time;

    private static T Measure<T>(Scenario s, T sink)
        where T : struct, ISink
    {
        var (v, chi, paper) = (s.FlowVelocity, s.Chi, s.Model == Model.Paper);
        sink.Add("peclet", s.ExLength * v / s.Diffusion, chi, "flow outruns diffusion in EX");
        if (paper)
        {
            sink.Add("static_tx", s.TxLength / Displacement(s, s.TxDuration), chi, "molecules stay put during a pulse");
            sink.Add("stable_in_tx", s.HalfLife * v / s.TxLength, chi, "state B outlives the way through TX");
            sink.Add("stable_in_ex", s.HalfLife * v / s.ExLength, chi, "state B outlives the way through EX");
        }

        sink.Add(
            "static_rx",
            s.RxLength / Displacement(s, s.RxExcitationTime + s.RxObservationTime),
            chi,
            "molecules stay put during read-out"
        );
        sink.Add("equilibrium", s.RxExcitationTime / s.EquilibriumTime, 1, "excitation reaches equilibrium");
        sink.Add(
            "observation",
            s.RxObservationTime * s.Fluorescence.QuantumYield / s.Lifetime,
            chi,
            "RX waits for every photon"
        );

        // Abs turns an absorption of −0 into +0, whose reciprocal is +∞.
        var absorption = Abs(Max(s.Fluorescence.Absorption, Max(s.SwitchOn.Absorption, s.SwitchOff.Absorption)));
        sink.Add(
            "optically_thin",
            1 / Light.OpticalDepth(absorption, s.LightPath, s.SystemConcentration),
            chi,
            "molecules do not shade each other"
        );
        if (paper)
        {
            sink.Add("rx_sees_system", ShareOfRxInSystem(s), LeastShareOfRx(s), "RX samples fluid from inside S");
        }
        else if (s.FlowProfile == FlowProfile.Laminar)
        {
            sink.Add(
                "laminar",
                CriticalReynolds * s.FlowViscosity / (v * s.HydraulicDiameter),
                1,
                "the Reynolds number is below 2000"
            );
        }

        return sink;
    }

    private readonly record struct Listing(List<Condition> Conditions) : ISink
    {
        public void Add(string name, double value, double limit, string meaning) =>
            Conditions.Add(new(name, value, limit, meaning));
    }

    private record struct Verdict(bool Fails) : ISink
    {
        public void Add(string name, double value, double limit, string meaning) => Fails |= !(value > limit);
    }
}
