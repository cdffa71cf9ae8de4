using static MediaMod.Benchmarks.Measured;

namespace MediaMod.Benchmarks;

/// <summary>Fits one key and the noise to a simulated recording of 400 known symbols.</summary>
internal static class StreamFits
{
    private const int Symbols = 400;
    private const int Seeds = 10;
    private const double Fluctuation = 0.1;
    private const double FluctuationTime = 0.8;

    private static readonly (string Name, string Link, string SamplePeriod, string Adjust)[] Workloads =
    [
        ("loop, 1.5 s", "loop.toml --set modulation.interval=1.5 --set tx.duration=1", "0.1", "flow.velocity=0.04:0.3"),
        ("loop, 5 s", "loop.toml --set modulation.interval=5", "0.1", "flow.velocity=0.04:0.3"),
        ("laminar tube, 10 s", "stream.toml", "0.5", "flow.velocity=0.003:0.03"),
    ];

    public static void Measure()
    {
        using var scratch = new Scratch();
        var recording = scratch["recording.csv"];
        foreach (var (name, link, samplePeriod, adjust) in Workloads)
        {
            Measured FitOf(int seed)
            {
                var common = $"docs/examples/{link} --send {new Random(seed).GetString("01", Symbols)}";
                var noise = FormattableString.Invariant(
                    $"--set rx.fluctuation={Fluctuation} --set rx.fluctuation_time={FluctuationTime} --seed {seed}"
                );
                Tool(
                    $"stream {common} {noise} --record \"{recording}\" --sample-period {samplePeriod} --format csv",
                    runs: 1
                );
                return Tool($"fit {common} --data \"{recording}\" --adjust {adjust} --format json", runs: 1);
            }

            Measured[] fits = [.. Enumerable.Range(1, Seeds).Select(FitOf)];
            var recovered = fits.Count(fit =>
                Covers(fit, "fluctuation", Fluctuation) && Covers(fit, "fluctuation_time", FluctuationTime)
            );
            Print(
                $"fit --send, {name}",
                $"{MedianOf(fits)}, slowest {fits.Max(fit => fit.Wall):0.0} s; {recovered} of {Seeds} within two standard errors"
            );
        }
    }

    private static bool Covers(Measured fit, string field, double truth) =>
        Math.Abs(fit[field].GetDouble() - truth) <= 2 * fit[field + "_error"].GetDouble();
}
