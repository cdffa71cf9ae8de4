using static MediaMod.Benchmarks.Measured;

namespace MediaMod.Benchmarks;

/// <summary>Whole commands that every release has, alone or beside another build.</summary>
internal static class Commands
{
    private const string Rectangle = "--set model=physical --set flow.profile=laminar";
    private const string Tube = Rectangle + " --set duct.shape=tube";
    private const string Stream =
        $"stream {Tube} --set rx.sampling_time=22 --set system.molecules=1e6 --set modulation.interval=";

    /// <summary>The example rig. It uses only keys that every release has.</summary>
    private const string Fit =
        $"fit {Tube} --set duct.diameter=1.6mm --set flow.velocity=0.08 --set system.molecules=1e6"
        + " --set ex.length=0.3 --set ex.power=1e4 --set tx.switches=off --set tx.length=0.15 --set tx.power=1e4"
        + " --set tx.duration=3 --set rx.gap=0.06 --set rx.length=0.01 --adjust flow.velocity=0.02:1";

    public static void Measure()
    {
        using var scratch = new Scratch();
        foreach (var (what, arguments) in Workloads(scratch))
        {
            Print(what, $"{Tool(arguments)}");
        }
    }

    public static void Beside(string other)
    {
        using var scratch = new Scratch();
        foreach (var (what, arguments) in Workloads(scratch))
        {
            Compare(what, () => Once(ToolPath, arguments), () => Once(other, arguments), otherName: "other");
        }
    }

    private static (string What, string Arguments)[] Workloads(Scratch scratch) =>
        [
            ("evaluate", "evaluate"),
            ("evaluate, laminar tube", "evaluate " + Tube),
            ("evaluate, laminar rectangle", "evaluate " + Rectangle),
            (
                "sweep of 1000 molecule numbers, laminar rectangle",
                $"sweep {Rectangle} --vary system.molecules=1e3:1e9:1000:log"
            ),
            ("sweep of a million points", Sweeps.Command(powers: 1000, scratch["sweep.csv"])),
            ("stream of 1e4 symbols, thresholds", Stream + "5 --symbols 1e4"),
            ("stream of 1e5 symbols, thresholds", Stream + "5 --symbols 1e5"),
            ("stream of 1e4 symbols, sequence detector", Stream + "5 --symbols 1e4 --detector sequence"),
            ("stream of 1e5 symbols, sequence detector", Stream + "5 --symbols 1e5 --detector sequence"),
            (
                "stream of 1e4 symbols, ten pulses on each molecule, sequence detector",
                Stream + "0.5 --symbols 1e4 --detector sequence"
            ),
            (
                "fit of three keys",
                $"{Fit} --adjust tx.length=0.005:0.5 --adjust tx.power=1e2:1e6 --data docs/examples/pulse.csv"
            ),
            ("fit to 1e5 samples", $"{Fit} --data \"{LongTrace.Write(scratch, 100_000)}\""),
            ("fit to 1e6 samples", $"{Fit} --data \"{LongTrace.Write(scratch, 1_000_000)}\""),
            ("simulate, jump", "simulate"),
            ("simulate, stepped", "simulate --method stepped --realizations 300"),
            ("simulate, laminar tube", $"simulate {Tube} --realizations 500"),
            ("simulate, laminar rectangle", $"simulate {Rectangle} --realizations 500"),
            ("figures", $"figures --output \"{scratch["figures"]}\""),
        ];
}
