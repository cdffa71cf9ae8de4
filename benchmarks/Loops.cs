using static MediaMod.Benchmarks.Measured;

namespace MediaMod.Benchmarks;

/// <summary>The example loop, and the joint fit from which its values come.</summary>
internal static class Loops
{
    private const string Loop = "docs/examples/loop.toml";

    private const string JointFit =
        "fit docs/examples/loop-start.toml"
        + " --adjust flow.velocity=0.04:0.3 --adjust tx.length=0.1:0.4 --adjust flow.dispersion=2e-5:1.2e-3"
        + " --adjust loop.length=2:8 --adjust loop.reservoir=1e-6:3e-5 --adjust ex.power=1e2:1e4"
        + " --adjust-each rx.holdup=0:0.9 --adjust-each rx.holdup_time=0.5:30";

    public static void Measure()
    {
        const string Interval = "--set modulation.interval=5s";
        Print("evaluate", $"{Tool($"evaluate {Loop}")}");
        Print("evaluate, with ISI", $"{Tool($"evaluate {Loop} {Interval}")}");
        foreach (var detector in new[] { "threshold", "sequence" })
        {
            foreach (var symbols in new[] { "1e4", "1e5" })
            {
                var run = Tool($"stream {Loop} {Interval} --detector {detector} --symbols {symbols}");
                Print($"stream of {symbols} symbols, {detector} detector", $"{run}");
            }
        }
    }

    public static void MeasureWithFit(string traces)
    {
        Measure();
        Print("joint fit", $"{Tool(JointFitOf(traces), runs: 1)}");
    }

    public static string JointFitOf(string traces) => $"{JointFit} --traces \"{traces}\"";
}
