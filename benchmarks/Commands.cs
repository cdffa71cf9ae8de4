using static MediaMod.Benchmarks.Measured;

namespace MediaMod.Benchmarks;

/// <summary>Whole commands that have no peer, and start-up against an empty program.</summary>
internal static class Commands
{
    private const string Rectangle = "--set model=physical --set flow.profile=laminar";
    private const string Tube = Rectangle + " --set duct.shape=tube";

    public static void Measure()
    {
        var scratch = Directory.CreateTempSubdirectory().FullName;
        Of("dotnet", $"new console --name empty --output \"{scratch}\"", runs: 1);
        Of(
            "dotnet",
            $"build \"{scratch}\" --configuration Release --output \"{scratch}/out\" --disable-build-servers",
            runs: 1
        );
        var (empty, evaluate) = (Of(scratch + "/out/empty", "", runs: 21), Tool("evaluate", runs: 21));
        Print("evaluate", $"{evaluate.Wall * 1e3:0} ms, {evaluate.Wall / empty.Wall:0.0} x an empty console program");

        const string Stream =
            $"stream {Tube} --set rx.sampling_time=22 --set system.molecules=1e6 --set modulation.interval=";
        (string What, string Arguments)[] commands =
        [
            ("evaluate, laminar tube", "evaluate " + Tube),
            ("evaluate, laminar rectangle", "evaluate " + Rectangle),
            (
                "sweep of 1000 molecule numbers, laminar rectangle",
                $"sweep {Rectangle} --vary system.molecules=1e3:1e9:1000:log"
            ),
            ("stream of 1e4 symbols, thresholds", Stream + "5 --symbols 1e4"),
            ("stream of 1e5 symbols, thresholds", Stream + "5 --symbols 1e5"),
            ("stream of 1e4 symbols, sequence detector", Stream + "5 --symbols 1e4 --detector sequence"),
            ("stream of 1e5 symbols, sequence detector", Stream + "5 --symbols 1e5 --detector sequence"),
            (
                "stream of 1e4 symbols, lit ten times, sequence detector",
                Stream + "0.5 --symbols 1e4 --detector sequence"
            ),
            (
                "fit of three keys",
                "fit docs/examples/testbed.toml --data docs/examples/pulse.csv --adjust flow.velocity=0.02:1 --adjust tx.length=0.005:0.5 --adjust tx.power=1e2:1e6"
            ),
            ("figures", $"figures --output \"{scratch}/figures\""),
        ];
        foreach (var (what, arguments) in commands)
        {
            Print(what, $"{Tool(arguments)}");
        }

        Directory.Delete(scratch, recursive: true);
    }
}
