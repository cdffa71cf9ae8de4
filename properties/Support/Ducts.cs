using MediaMod.Core.Links;
using MediaMod.Core.Simulation;

namespace MediaMod.Properties.Support;

/// <summary>Scenarios of the physical model, and shortcuts through it.</summary>
internal static class Ducts
{
    public static Scenario Plug => Scenario.Paper with { Model = Model.Physical };

    public static Scenario Tube =>
        (Plug with { FlowProfile = FlowProfile.Laminar, DuctShape = DuctShape.Tube }).SampledAt(22);

    public static PhysicalReport Solved(this Scenario scenario) => (PhysicalReport)scenario.Valid().Evaluate().Right();

    public static StreamLink Streamed(this Scenario scenario) => StreamLink.Over(scenario.Solved()).Right();

    public static Experiment Planned(
        this Scenario scenario,
        SimulationMethod method,
        long seed = 1,
        double? timeStep = null
    ) =>
        Experiment
            .Plan(
                scenario.Valid().Evaluate().Right(),
                new()
                {
                    Method = method,
                    Seed = seed,
                    TimeStep = timeStep,
                }
            )
            .Right();

    public static Evidence Measured(this Experiment experiment, long realizations) =>
        experiment.Run(0, realizations).Bind(experiment.Assess).Right();

    /// <summary>Within five standard errors, a false alarm of 6e-7, and any slack.</summary>
    public static void Agrees(MeasuredShare share, double slack = 0)
    {
        var p = share.Model!.Value;
        Close(
            p,
            share.Measured!.Value,
            0,
            slack + 5 * Sqrt(p * (1 - p) / share.Trials) + 5.0 / share.Trials,
            share.Name
        );
    }
}
