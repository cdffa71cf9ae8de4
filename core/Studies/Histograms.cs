using MediaMod.Core.Links;
using MediaMod.Core.Numerics;
using MediaMod.Core.Simulation;

namespace MediaMod.Core.Studies;

/// <summary>Simulated photon counts beside the model's distribution.</summary>
internal static class Histograms
{
    /// <summary>The bins from the first to the last in which anything was seen, or more than a trace is expected.</summary>
    public static IEnumerable<int> FilledBins(Evidence evidence, double trace)
    {
        int[] filled = [.. Enumerable.Range(0, evidence.BinEdges.Length).Where(bin => evidence.Symbols.Any(symbol => symbol.Observed[bin] > 0 || symbol.Expected[bin] > trace))];
        return Enumerable.Range(filled[0], filled[^1] - filled[0] + 1);
    }

    public static Figure Of(Evidence evidence, LinkReport link)
    {
        // Few realizations over many counts would be all noise, so neighbouring bins are joined.
        int[] filled = [.. FilledBins(evidence, 0.05)];
        var groups = filled.Chunk((filled.Length + 99) / 100).ToArray();
        double Edge(int bin) => (bin < evidence.BinEdges.Length ? evidence.BinEdges[bin] : evidence.BinEdges[^1] + 1) - 0.5;
        double Density(int[] bins, Func<int, double> realizations) =>
            bins.Sum(realizations) / evidence.Realizations / Max(1, Edge(bins[^1] + 1) - Edge(bins[0]));

        Curve[] curves = [.. evidence.Symbols.SelectMany((counts, symbol) => new Curve[]
        {
            new($"symbol {NumberText.Whole(symbol)}, simulated", CurveKind.Bars, symbol, 0,
                [.. groups.Select(bins => (Edge(bins[0]), Density(bins, bin => counts.Observed[bin]))), (Edge(filled[^1] + 1), 0)]),
            new($"symbol {NumberText.Whole(symbol)}, model", CurveKind.Line, symbol, 0,
                [.. groups.Select(bins => ((Edge(bins[0]) + Edge(bins[^1] + 1)) / 2, Density(bins, bin => counts.Expected[bin])))]),
        })];
        var top = curves.Max(curve => curve.Points.Max(point => point.Y));
        return new("Photon counts at RX", new("count", "Photon count", AxisScale.Linear), new("probability", "Probability of a count", AxisScale.Linear),
        [
            .. curves,
            .. link.Detector.Thresholds.Select(threshold => new Curve($"threshold {NumberText.Whole(threshold)}", CurveKind.Guide, 0, 1, [(threshold - 0.5, 0), (threshold - 0.5, top)])),
        ]);
    }
}
