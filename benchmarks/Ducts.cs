using static MediaMod.Benchmarks.Measured;

namespace MediaMod.Benchmarks;

/// <summary>One evaluation in each of many laminar ducts that a lab might build. The seed fixes them.</summary>
internal static class Ducts
{
    private const int Count = 80;
    private const int Seed = 2203;
    private const int Shown = 3;

    public static string[] Commands()
    {
        var random = new Random(Seed);
        var ducts = Enumerable.Range(0, Count).Select(index => Draw(random, isTube: index % 2 == 0));
        return [.. ducts.Select(duct => "evaluate --allow-violations " + duct)];
    }

    public static void Measure()
    {
        var runs = Commands().Select(duct => (Duct: duct, Run: Once(ToolPath, duct, allowsNoSolution: true))).ToList();

        Print("ducts past the solver's limits", $"{runs.Count(each => each.Run.Output == "")}");

        Print($"the median of {Count} ducts", $"{MedianOf(runs.ConvertAll(each => each.Run))}");
        foreach (var (duct, run) in runs.OrderByDescending(each => each.Run.Wall).Take(Shown))
        {
            Print("among the slowest", $"{run}; {duct}");
        }

        var largest = runs.MaxBy(each => each.Run.Megabytes);
        Print("the largest", $"{largest.Run}; {largest.Duct}");
    }

    /// <summary>The ducts range from capillaries and chips to bench tubes. Each value is log-uniform.</summary>
    private static string Draw(Random random, bool isTube)
    {
        double Between(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
        static string Set(string key, double value) => FormattableString.Invariant($"--set {key}={value:G3}");

        var size = Between(50e-6, 2e-3);
        string[] section = isTube
            ? ["--set duct.shape=tube", Set("duct.diameter", size)]
            : [Set("duct.height", size), Set("duct.width", size * Between(1, 10))];
        string[] settings =
        [
            "--set model=physical --set flow.profile=laminar",
            .. section,
            Set("flow.velocity", Between(1e-3, 0.1)),
            Set("molecule.diffusion", Between(3e-11, 3e-10)),
            Set("ex.length", Between(5e-3, 0.1)),
            Set("tx.length", Between(2e-3, 0.1)),
            Set("tx.duration", Between(5e-3, 3)),
            Set("rx.gap", Between(0.01, 0.5)),
            Set("rx.length", Between(1e-3, 0.05)),
        ];
        return string.Join(' ', settings);
    }
}
