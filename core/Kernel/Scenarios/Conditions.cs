using MediaMod.Core.Numerics;

namespace MediaMod.Core.Scenarios;

/// <summary>The conditions under which each model is valid (Appendix A of the paper, and docs/model.md).</summary>
internal static class Conditions
{
    public const string StaticRx = "static_rx";

    public static ImmutableArray<Condition> Of(Scenario s) =>
        s.Model == Model.Paper ? OfPaperModel(s) : [.. OfPhysicalModel(s)];

    public static bool AllHold(Scenario s) =>
        s.Model == Model.Paper ? Paper(s).AllHold.All : OfPhysicalModel(s).TrueForAll(condition => condition.Holds);

    public static bool RxSeesSystem(Scenario s) => Paper(s).RxSeesSystem.Holds.All;

    public static Condition Peclet(Scenario s) => Named("peclet", Paper(s).Peclet, "flow outruns diffusion in EX");

    public static Condition OpticallyThin(Scenario s, double absorption, double limit) =>
        OpticallyThin(Paper(s).OpticallyThin(absorption, limit));

    private static ImmutableArray<Condition> OfPaperModel(Scenario s)
    {
        var paper = Paper(s);
        var ofFlash = OfFlash(paper, s.LargestSwitchingAbsorption);
        return
        [
            Peclet(s),
            Named("static_tx", paper.StaticTx, "molecules stay put during a pulse"),
            Named("stable_in_tx", paper.StableInTx, "state B outlives the way through TX"),
            Named("stable_in_ex", paper.StableInEx, "state B outlives the way through EX"),
            .. ofFlash,
            Named("rx_sees_system", paper.RxSeesSystem, "RX samples fluid from inside S"),
        ];
    }

    private static List<Condition> OfPhysicalModel(Scenario s)
    {
        var transmitter = s.Transmitter;
        List<Condition> conditions = [.. transmitter.Conditions];

        // With an exposure, the sensor model includes the inner filter effect of the excitation light.
        if (s.RxExposure is null)
        {
            conditions.AddRange(OfFlash(Paper(s), transmitter.SwitchingAbsorption));
        }

        if (s.IsLaminar)
        {
            conditions.Add(FlowRegime.Laminar(s));
        }
        else if (s.IsTurbulent)
        {
            conditions.Add(FlowRegime.Turbulent(s));
        }

        return conditions;
    }

    private static Condition[] OfFlash(PaperConditions<Scalar> paper, double switchingAbsorption) =>
        [
            Named(StaticRx, paper.StaticRx, "molecules stay put during read-out"),
            Named("equilibrium", paper.Equilibrium, "excitation reaches equilibrium"),
            Named("observation", paper.Observation, "RX waits for every photon"),
            OpticallyThin(paper.ThinForFlash(switchingAbsorption)),
        ];

    private static Condition OpticallyThin(Inequality<Scalar> inequality) =>
        Named("optically_thin", inequality, "the inner filter effect is negligible");

    private static Condition Named(string name, Inequality<Scalar> inequality, string meaning) =>
        new(name, inequality.Value, inequality.Limit, meaning);

    private static PaperConditions<Scalar> Paper(Scenario s) => new(s.Numbers);
}
