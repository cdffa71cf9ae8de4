using MediaMod.Core.Links;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Simulation;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Studies;

/// <summary>Curves of the closed form's bit error rate over one quantity, with Monte Carlo markers, as in Figs. 7 to 9.</summary>
internal sealed class BerCurves(
    FigureAxis axis,
    double from,
    double to,
    int markers,
    Func<Scenario, double, Scenario> vary
)
{
    private const int Points = 121;
    private const int RealizationsOfEachSymbol = 500_000;

    private readonly List<Curve> _curves = [];
    private readonly List<double> _pValues = [];

    public List<PaperReport> Reports { get; } = [];

    public static Claim MonotoneClaim(string statement, IEnumerable<IEnumerable<double>> falling)
    {
        var rises = falling.Sum(values =>
            values.Zip(values.Skip(1), (before, after) => after > before + 1e-12 ? 1 : 0).Sum()
        );
        return new(statement, $"{NumberText.Whole(rises)} steps against that trend (must be 0)", rises == 0);
    }

    public IEnumerable<double[]> Log10Bers =>
        _curves
            .Where(curve => curve.Kind == CurveKind.Line)
            .Select(curve => curve.Points.Select(point => point.Y).ToArray());

    public double Log10Ber(Scenario scenario, double x) => new PaperReport(vary(scenario, x)).Log10Ber;

    public void Add(string label, int colour, int pattern, Scenario scenario)
    {
        var grid = Search.Logarithmic(from, to, Points);
        Reports.AddRange(grid.Select(x => new PaperReport(vary(scenario, x))));
        _curves.Add(new(label, CurveKind.Line, colour, pattern, [.. grid.Select(x => (x, Log10Ber(scenario, x)))]));

        // As in the paper, a marker is the fewest errors of any threshold. Without errors there is no marker.
        List<(double, double)> counted = [];
        foreach (var x in Search.Logarithmic(from, to, markers))
        {
            var model = new PaperReport(vary(scenario, x));
            var evidence = Experiment.Measure(model, new ModelCounts(model), _pValues.Count, RealizationsOfEachSymbol);
            _pValues.Add(
                Inference.TwoSidedPValue(
                    new Binomial(evidence.Errors.Bits, Probability.Of(model.Ber)),
                    evidence.Errors.Errors
                )
            );
            counted.AddRange(
                evidence.ErrorsAtBestThreshold is > 0 and { } errors
                    ? [(x, Log10((double)errors / evidence.Errors.Bits))]
                    : []
            );
        }

        _curves.Add(new(label + ", Monte Carlo", CurveKind.Markers, colour, pattern, [.. counted]));
    }

    /// <summary>The figure, with the two claims that the paper makes for all three.</summary>
    public PaperFigure ToFigure(string title, string choices, Claim[] claims)
    {
        var (least, broken) = (
            _pValues.Min() * _pValues.Count,
            Reports.Count(report => !Conditions.AllHold(report.Sampled))
        );
        return new(
            new(title, axis, new("log10_ber", "Bit error rate", AxisScale.Exponents), [.. _curves]),
            choices,
            [
                .. claims,
                new(
                    "Monte Carlo of 1e6 symbols matches the closed form.",
                    $"Bonferroni p-value {NumberText.Rounded(Min(1, least), 2)} over {NumberText.Whole(_pValues.Count)} points (must exceed 0.001)",
                    least > 0.001
                ),
                new(
                    "All parameters meet the conditions of Appendix A.",
                    $"{NumberText.Whole(broken)} of {NumberText.Whole(Reports.Count)} points break one (must be 0)",
                    broken == 0
                ),
            ]
        );
    }
}
