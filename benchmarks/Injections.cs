using static MediaMod.Benchmarks.Measured;

namespace MediaMod.Benchmarks;

/// <summary>
/// Injecting scenarios beside their light-driven twins. A twin switches molecules off at the same rate, has no eraser,
/// and relaxes as fast as the injected molecules degrade.
/// </summary>
internal static class Injections
{
    private const string HalfLife = "60s";

    private const string Rectangle =
        "--set model=physical --set flow.profile=laminar --set tx.duration=2s --set rx.sampling_time=best";
    private const string Tube = Rectangle + " --set duct.shape=tube";

    private static readonly Workload[] Workloads =
    [
        new("evaluate, laminar tube", "evaluate", Tube, "4uL/s"),
        new("evaluate, laminar square duct", "evaluate", Rectangle, "4uL/s"),
        new("evaluate, chip", "evaluate", "docs/examples/chip.toml --set tx.duration=1s", "0.5uL/min"),
        new("evaluate, rig", "evaluate", "docs/examples/rig.toml", "1mL/min"),
        new("evaluate, loop with ISI", "evaluate", "docs/examples/loop.toml --set modulation.interval=5s", "4mL/min"),
        new("evaluate, pipeline with ISI", "evaluate", "docs/examples/pipeline.toml --set molecule.cycles=inf", "1L/s"),
        new(
            "stream of 1e4 symbols, tube, sequence detector",
            "stream --detector sequence",
            Tube + " --set system.molecules=1e6 --set modulation.interval=5s",
            "4uL/s"
        ),
        new("simulate, laminar tube", "simulate --realizations 500", Tube, "4uL/s"),
    ];

    public static void BesideLight()
    {
        foreach (var (what, command, scenario, injection) in Workloads)
        {
            var injecting =
                $"{scenario} --set tx.injection={injection} --set molecule.degradation_half_life={HalfLife}";
            var twin = TwinOf(scenario, RateOf(injecting));
            Compare(
                what,
                () => Once(ToolPath, $"{command} {injecting}"),
                () => Once(ToolPath, $"{command} {twin}"),
                "light"
            );
        }
    }

    private static string TwinOf(string scenario, double rate)
    {
        var light =
            $"{scenario} --set tx.switches=off --set ex.power=0 --set system.initial_a=1 --set molecule.half_life={HalfLife}";
        var power = rate / RateOf($"{light} --set tx.power=1");
        return FormattableString.Invariant($"{light} --set tx.power={power:R}");
    }

    private static double RateOf(string scenario) =>
        Once(ToolPath, $"evaluate {scenario} --format json")["tx_rate"].GetDouble();

    private sealed record Workload(string What, string Command, string Scenario, string Injection);
}
