using MediaMod.Core.Studies;
using MediaMod.Shell.Output;

namespace MediaMod.Shell.Plotting;

/// <summary>Gathers a sweep's rows into curves: the first varied key is the x axis, and the others tell the curves apart.</summary>
internal sealed class SweepChart
{
    private const int MaxPoints = 200_000;
    private const int MaxCurves = 42;

    private readonly Sweep _sweep;
    private readonly LinkField _field;
    private readonly double[] _values;
    private readonly IGrouping<string, int>[] _curves;

    public SweepChart(Sweep sweep, LinkField field, bool isGrid)
    {
        if (sweep.Count > MaxPoints)
        {
            throw Refusal.BadInput($"--plot can draw at most {MaxPoints} points, and this sweep has {sweep.Count}");
        }

        (_sweep, _field, _values) = (sweep, field, new double[sweep.Count]);
        var points = Enumerable.Range(0, _values.Length).ToArray();
        if (points.Any(point => sweep.SettingAt(point, 0).Word is not null))
        {
            throw Refusal.BadInput(
                $"--plot needs numbers on its x axis, which is the first varied key, {sweep.Varied[0].Key}"
            );
        }

        _curves =
        [
            .. points.GroupBy(point =>
                string.Join(
                    ", ",
                    sweep
                        .Varied.Index()
                        .Skip(1)
                        .Select(key =>
                            $"{key.Item.Key} = {Value.Of(key.Item, sweep.SettingAt(point, key.Index)).Shown} {Charts.Pretty(key.Item.Unit)}".TrimEnd()
                        )
                )
            ),
        ];
        if (_curves.Length > MaxCurves)
        {
            _curves = isGrid
                ? throw Refusal.BadInput(
                    $"--plot can draw at most {MaxCurves} curves, and the keys after the first make {_curves.Length}"
                )
                : [.. points.GroupBy(_ => "cases")];
        }
    }

    public void Note(long point, Core.Links.LinkReport? link) =>
        _values[point] = (link is null ? default : _field.Read(link)) switch
        {
            { Kind: ValueKind.None } => double.NaN,
            { Kind: ValueKind.Rate } rate => rate.Companion,
            var value => value.Number,
        };

    public Figure ToFigure()
    {
        var key = _sweep.Varied[0];
        double X(int point) => _sweep.SettingAt(point, 0).Number;

        // With two further keys, the last gives the colour and the others the dash pattern.
        var colours =
            _sweep.Varied.Length < 3
                ? _curves.Length
                : _curves.Select(curve => _sweep.SettingAt(curve.First(), _sweep.Varied.Length - 1)).Distinct().Count();
        var isRate =
            _field.Name.Contains("ber", StringComparison.Ordinal) || _field.Name is "p_miss" or "p_false_alarm";
        var quantity = _field.Name == "log10_ber" ? "bit error rate" : _field.Label;
        return new(
            Charts.Title($"{quantity} over {key.Key}", ""),
            new(
                key.Key,
                Charts.Title(key.Description, key.Unit),
                ScaleOf(_curves.SelectMany(curve => curve).Select(X))
            ),
            new(_field.Name, Charts.Title(quantity, _field.Unit), isRate ? AxisScale.Exponents : ScaleOf(_values)),
            [
                .. _curves.Select(
                    (curve, index) =>
                        new Curve(
                            curve.Key,
                            curve.Key == "cases" ? CurveKind.Markers : CurveKind.Line,
                            index % colours,
                            index / colours,
                            [.. curve.OrderBy(X).Select(point => (X(point), _values[point]))]
                        )
                ),
            ]
        );
    }

    /// <summary>Logarithmic where the values are positive and would crowd into one end of a linear axis.</summary>
    private static AxisScale ScaleOf(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(double.IsFinite).Distinct().Order()];
        return
            sorted is [> 0 and var least, .., var most]
            && most >= 10 * least
            && sorted[(sorted.Length - 1) / 2] < least + 0.3 * (most - least)
            ? AxisScale.Logarithmic
            : AxisScale.Linear;
    }
}
