using MediaMod.Core.Links;
using MediaMod.Core.Simulation;
using MediaMod.Core.Statistics;

namespace MediaMod.Properties.Support;

/// <summary>Scenarios of the physical model, and shorthands to solve and simulate them.</summary>
internal static class Ducts
{
    public static Scenario Plug => Scenario.Paper with { Model = Model.Physical };

    public static Scenario Tube =>
        (Plug with { FlowProfile = FlowProfile.Laminar, DuctShape = DuctShape.Tube }).SampledAt(22);

    /// <summary>A lab rig: a tube with plug flow, and a detector that integrates over an exposure.</summary>
    public static Scenario Rig =>
        Plug with
        {
            DuctShape = DuctShape.Tube,
            DuctDiameter = 1.6e-3,
            FlowVelocity = 0.078,
            Concentration = 11e-3,
            ExLength = 0.3,
            ExPower = 1e3,
            TxSwitches = SwitchDirection.Off,
            TxLength = 0.15,
            TxPower = 1e3,
            TxDuration = 3,
            RxGap = 0.06,
            RxLength = 0.01,
            RxPower = 100,
            RxExposure = 0.1,
            RxEfficiency = 1e-6,
            RxSamplingTime = SamplingTime.Best,
        };

    /// <summary>The same rig as a loop, with dispersion, a flow cell and noise.</summary>
    public static Scenario Testbed =>
        Rig with
        {
            FlowVelocity = 0.137,
            FlowDispersion = 1e-4,
            LoopLength = 5.3,
            LoopReservoir = 12e-6,
            ExPower = 1.25e3,
            TxLength = 0.245,
            TxPower = 3e3,
            RxHoldup = 0.5,
            RxHoldupTime = 6,
            RxNoise = 0.002,
        };

    /// <summary>A water pipe with turbulent flow, at a Reynolds number of 50,000.</summary>
    public static Scenario Pipe =>
        Rig with
        {
            DuctDiameter = 0.05,
            FlowProfile = FlowProfile.Turbulent,
            FlowVelocity = 1,
            Concentration = 1e-4,
            ExLength = 0.5,
            TxLength = 0.5,
            TxPower = 2e4,
            TxDuration = 1,
            RxGap = 6,
            RxLength = 0.05,
        };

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

    /// <summary>
    /// Asserts that a measured fraction is within five standard errors of the model's, a false-alarm rate of 6e-7.
    /// </summary>
    /// <param name="fraction">The fraction, as measured and as the model gives it.</param>
    /// <param name="modelError">A bound on the absolute error of the model's value.</param>
    /// <param name="extraVariance">The variance that correlated trials add to the binomial variance.</param>
    public static void Agrees(MeasuredShare fraction, double modelError = 0, double extraVariance = 0)
    {
        var p = fraction.Model!.Value;
        var standardError = Sqrt(p * (1 - p) / fraction.Trials + extraVariance);

        // Near 0 or 1 the normal approximation fails, so five more hits or misses are allowed.
        var tolerance = modelError + 5 * standardError + 5.0 / fraction.Trials;
        Close(p, fraction.Measured!.Value, 0, tolerance, fraction.Name);
    }

    /// <summary>The state-A fraction in RX at a time after a pulse, from a particle simulation.</summary>
    public static double FractionOfParticles(Scenario scenario, double time, long seed, int molecules, double timeStep)
    {
        var sampled = scenario.SampledAt(Max(0, time));
        var switching = new SwitchingProcess(sampled, _ => sampled.Transmitter.PulseRate);
        var tracker = new BatchTracker(
            sampled,
            new(sampled, timeStep),
            new(sampled),
            new(sampled, switching, timeStep),
            switching
        );
        var random = new RandomStream(5, 0, seed);
        var inStateA = 0.0;

        tracker.Trace(molecules, jumps: false, ref random, (in molecule, ref _) => inStateA += molecule.SeenInStateA);
        return inStateA / molecules;
    }
}
