using MediaMod.Core.Studies;
using MediaMod.Workbench.Output;

namespace MediaMod.Workbench.Plotting;

/// <summary>Plots a sweep over its first varied key, with one curve for each combination of the other keys.</summary>
internal sealed class SweepChart
{
    private const int MaxCurves = 42;

    /// <summary>A list of cases that would make too many curves becomes one scatter plot, with this label.</summary>
    private const string ScatterLabel = "cases";

    private readonly SweepSamples _samples;
    private readonly IGrouping<string, int>[] _curves;

    private SweepChart(SweepSamples samples, IGrouping<string, int>[] curves)
    {
        _samples = samples;
        _curves = curves;
    }

    /// <summary>
    /// Checks that the sweep can be drawn. Call this before it runs, and <see cref="ToChart"/> afterwards.
    /// </summary>
    public static Either<Seq<Problem>, SweepChart> For(SweepSamples samples, bool isGrid)
    {
        var sweep = samples.Sweep;
        var points = Enumerable.Range(0, (int)sweep.Count);
        if (points.Any(point => !sweep.SettingAt(point, 0).IsNumber))
        {
            return BadInput.Of(
                $"--plot needs numbers on its x axis, which is the first varied key, {sweep.Varied[0].Key}"
            );
        }

        IGrouping<string, int>[] curves = [.. points.GroupBy(point => LabelOf(sweep, point))];
        if (curves.Length > MaxCurves && isGrid)
        {
            return BadInput.Of(
                $"--plot can draw at most {MaxCurves} curves, and the keys after the first make {curves.Length}; for two keys, try --map"
            );
        }

        return new SweepChart(samples, curves.Length > MaxCurves ? [.. points.GroupBy(_ => ScatterLabel)] : curves);
    }

    public Chart ToChart()
    {
        var field = _samples.Field;
        var quantity = field.Label.Trim();
        var isErrorRate = _samples.Values.Any(value => value.Kind == ValueKind.Rate);
        var yScale = isErrorRate ? AxisScale.Exponents : SweepSamples.ScaleOf(_samples.Values.Select(Y));
        var xAxis = _samples.AxisOf(column: 0, _curves.SelectMany(points => points).Select(X));
        var yAxis = new FigureAxis(field.Name, Labels.Title(quantity, field.Unit), yScale);
        var title = Labels.Title($"{quantity} over {xAxis.Name}");
        return new FigureChart(new(title, xAxis, yAxis, Curves.NonEmpty([.. _curves.Select(CurveOf), Violations()])));
    }

    /// <summary>A point that breaks a condition has a value only if violations are allowed, and is then marked.</summary>
    private Curve Violations()
    {
        var marked =
            from point in _curves.SelectMany(points => points)
            let y = Y(_samples.Values[point])
            where _samples.Problems[point].Length > 0 && double.IsFinite(y)
            select (X(point), y);
        return Curves.Circles("a condition fails", Colour.Black, marked);
    }

    /// <summary>The last varied key sets the colour. The keys between the first and the last set the dashes.</summary>
    private Curve CurveOf(IGrouping<string, int> points, int index)
    {
        var lastKey = _samples.Sweep.Varied.Length - 1;
        var lastKeyValues = _curves.Select(curve => _samples.Sweep.SettingAt(curve.First(), lastKey)).Distinct();
        var colours = lastKey < 2 ? _curves.Length : lastKeyValues.Count();
        var kind = points.Key == ScatterLabel ? CurveKind.Markers : CurveKind.Line;
        var coordinates = points.OrderBy(X).Select(point => (X(point), Y(_samples.Values[point])));
        return new(points.Key, kind, Colour: index % colours, Pattern: index / colours, [.. coordinates]);
    }

    private double X(int point) => _samples.Sweep.SettingAt(point, 0).Number;

    /// <summary>An error rate is plotted by its logarithm, which does not underflow.</summary>
    private static double Y(Value value) =>
        value.Kind switch
        {
            ValueKind.None or ValueKind.Text => double.NaN,
            ValueKind.Rate => value.Companion,
            _ => value.Number,
        };

    private static string LabelOf(Sweep sweep, int point)
    {
        string Assignment(Parameter key, int column) =>
            Labels.Assignment(key, Value.Of(key, sweep.SettingAt(point, column)).Shown);

        return string.Join(", ", sweep.Varied.Select(Assignment).Skip(1));
    }
}
