using MediaMod.Core.Links;
using MediaMod.Core.Numerics;
using MediaMod.Core.Simulation;

namespace MediaMod.Core.Studies;

/// <summary>Simulated photon counts beside the model's distribution.</summary>
internal static class Histograms
{
    private const string Title = "Photon counts at RX";

    /// <summary>The bins from the first to the last in which anything was seen, or more than a trace is expected.</summary>
    public static int[] FilledBins(IReadOnlyList<SymbolEvidence> symbols, double trace)
    {
        int[] filled =
        [
            .. Enumerable
                .Range(0, symbols[0].Observed.Length)
                .Where(bin => symbols.Any(symbol => symbol.Observed[bin] > 0 || symbol.Expected[bin] > trace)),
        ];
        return [.. Enumerable.Range(filled[0], filled[^1] - filled[0] + 1)];
    }

    public static Figure Of(Evidence evidence, LinkReport link)
    {
        // Hundreds of standard deviations apart, the symbols would be bare spikes, so each is drawn about its own mean.
        var symbols = evidence.Symbols;
        if (
            symbols.Max(symbol => symbol.ExpectedMean) - symbols.Min(symbol => symbol.ExpectedMean)
            > 200 * Sqrt(symbols.Max(symbol => symbol.ExpectedVariance))
        )
        {
            return new(
                Title,
                new("deviation", "Standard deviations from the symbol's mean count", AxisScale.Linear),
                new("density", "Probability density", AxisScale.Linear),
                [
                    .. symbols.SelectMany(
                        (counts, symbol) =>
                            CurvesOf(
                                evidence,
                                symbol,
                                [counts],
                                counts.ExpectedMean,
                                Max(1, Sqrt(counts.ExpectedVariance))
                            )
                    ),
                ]
            );
        }

        Curve[] curves = [.. symbols.SelectMany((_, symbol) => CurvesOf(evidence, symbol, symbols, 0, 1))];
        var top = curves.Max(curve => curve.Points.Max(point => point.Y));
        return new(
            Title,
            new("count", "Photon count", AxisScale.Linear),
            new("probability", "Probability of a count", AxisScale.Linear),
            [
                .. curves,
                .. link.Detector.Thresholds.Select(threshold => new Curve(
                    $"threshold {NumberText.Whole(threshold)}",
                    CurveKind.Guide,
                    0,
                    1,
                    [(threshold - 0.5, 0), (threshold - 0.5, top)]
                )),
            ]
        );
    }

    private static Curve[] CurvesOf(
        Evidence evidence,
        int symbol,
        IReadOnlyList<SymbolEvidence> covered,
        double origin,
        double unit
    )
    {
        // Few realizations over many counts would be all noise, so neighbouring bins are joined.
        var (counts, filled, edges) = (evidence.Symbols[symbol], FilledBins(covered, 0.05), evidence.BinEdges);
        var groups = filled.Chunk((filled.Length + 99) / 100).ToArray();
        double Edge(int bin) => ((bin < edges.Length ? edges[bin] : edges[^1] + 1) - 0.5 - origin) / unit;
        double Density(int[] bins, Func<int, double> realizations) =>
            bins.Sum(realizations) / evidence.Realizations / Max(1 / unit, Edge(bins[^1] + 1) - Edge(bins[0]));
        return
        [
            new(
                $"symbol {NumberText.Whole(symbol)}, simulated",
                CurveKind.Bars,
                symbol,
                0,
                [
                    .. groups.Select(bins => (Edge(bins[0]), Density(bins, bin => counts.Observed[bin]))),
                    (Edge(filled[^1] + 1), 0),
                ]
            ),
            new(
                $"symbol {NumberText.Whole(symbol)}, model",
                CurveKind.Line,
                symbol,
                0,
                [
                    .. groups.Select(bins =>
                        ((Edge(bins[0]) + Edge(bins[^1] + 1)) / 2, Density(bins, bin => counts.Expected[bin]))
                    ),
                ]
            ),
        ];
    }
}
