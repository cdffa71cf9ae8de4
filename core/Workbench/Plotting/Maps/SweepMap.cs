using MediaMod.Core.Studies;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace MediaMod.Workbench.Plotting;

/// <summary>
/// Draws the BER over two keys as a heat map, with contours, the best point, and hatching over problems.
/// </summary>
internal sealed class SweepMap : Chart
{
    /// <summary>The heat map is a square image of this size, so that the file does not grow with the grid.</summary>
    private const int Pixels = 300;

    private const int MaxContourNodesPerAxis = 120;
    private const int HatchLines = 36;
    private const double ColourBarWidth = 110;
    private const double HeightWithoutLegend = 600;
    private const double LegendLineHeight = 22;

    private static readonly (double X, double Y)[] HatchDirections =
    [
        (1, 1),
        (1, -1),
        (1, 0),
        (0, 1),
        (2, 1),
        (1, -2),
        (1, 2),
        (2, -1),
    ];

    private readonly SweepSamples _samples;
    private readonly MapAxis _x;
    private readonly MapAxis _y;

    private SweepMap(SweepSamples samples, MapAxis x, MapAxis y)
    {
        _samples = samples;
        _x = x;
        _y = y;
    }

    /// <summary>
    /// Checks that the sweep can be drawn. Call this before it runs, and draw the map afterwards.
    /// </summary>
    public static Either<Seq<Problem>, SweepMap> For(SweepSamples samples, Axis[] axes, bool isGrid)
    {
        if (!isGrid || axes.Length != 2)
        {
            return BadInput.Of("--map needs exactly two keys, each with its own --vary");
        }

        return from horizontal in MapAxis.For(samples, column: 0, stride: axes[1].Count, axes[0].Count)
            from vertical in MapAxis.For(samples, column: 1, stride: 1, axes[1].Count)
            select new SweepMap(samples, horizontal, vertical);
    }

    private string[] ProblemNames => [.. _samples.Problems.SelectMany(names => names).Distinct()];

    public override string ToSvg()
    {
        var height = HeightWithoutLegend + LegendLineHeight * (ProblemNames.Length + 1);
        return Svg.Export(new(Copy().NewModel(), Svg.PlotWidth + ColourBarWidth, height));
    }

    public override PlotLayout LayOut(Viewport viewport)
    {
        var copy = Copy();
        return new(copy.NewModel(), copy._x.Scaled, copy._y.Scaled, copy.Tooltips());
    }

    /// <summary>An axis belongs to one plot, so each drawing needs a copy of the map with axes of its own.</summary>
    private SweepMap Copy() => new(_samples, _x.WithNewAxis(), _y.WithNewAxis());

    private IEnumerable<TooltipSeries> Tooltips()
    {
        double[] Tooltip(long point)
        {
            var x = _samples.Sweep.SettingAt(point, 0).Number;
            var y = _samples.Sweep.SettingAt(point, 1).Number;
            double[] values = [_x.Scaled.PixelOf(x), _y.Scaled.PixelOf(y), x, y, _samples.Log10Bers[point]];
            return [.. values.TakeWhile(double.IsFinite)];
        }

        FigureAxis[] axes = [_x.Quantity, _y.Quantity, new("ber", ColourBar.Quantity, AxisScale.Exponents)];
        return from x in _x.Offsets
            from y in _y.Offsets
            group Tooltip(x + y) by string.Join(", ", _samples.Problems[x + y]) into alike
            select new TooltipSeries(alike.Key, axes, [.. alike]);
    }

    private PlotModel NewModel()
    {
        var scale = new BerScale(_samples.Log10Bers);
        var model = Svg.NewModel(
            $"Bit error rate over {_samples.Sweep.Varied[0].Key} and {_samples.Sweep.Varied[1].Key}"
        );
        model.PlotMargins = new(double.NaN, 8, double.NaN, 54);
        model.Legends[0].LegendPosition = LegendPosition.BottomLeft;
        model.Axes.Add(_x.Scaled.Axis);
        model.Axes.Add(_y.Scaled.Axis);
        model.Axes.Add(new ColourBar(scale));

        model.Series.Add(HeatMap());
        AddContours(model, scale);
        Array.ForEach([.. ProblemNames.Select(Hatching), .. BestPoint()], model.Series.Add);
        return model;
    }

    private long NearestPoint(double fractionX, double fractionY) => _x.OffsetAt(fractionX) + _y.OffsetAt(fractionY);

    private double HeightOf(long point) => BerScale.HeightOf(_samples.Log10Bers[point]);

    private HeatMapSeries HeatMap()
    {
        var heights = new double[Pixels, Pixels];
        for (var column = 0; column < Pixels; column++)
        {
            for (var row = 0; row < Pixels; row++)
            {
                heights[column, row] = HeightOf(NearestPoint((column + 0.5) / Pixels, (row + 0.5) / Pixels));
            }
        }

        return new()
        {
            X0 = _x.At(0),
            X1 = _x.At(1),
            Y0 = _y.At(0),
            Y1 = _y.At(1),
            Data = heights,
            Interpolate = false,
            CoordinateDefinition = HeatMapCoordinateDefinition.Edge,
        };
    }

    /// <summary>Each contour is labelled where it is farthest from the frame and from the earlier labels.</summary>
    private void AddContours(PlotModel model, BerScale scale)
    {
        MarchingSquares.Node NodeAt(int column, int row) =>
            new(_x.Coordinates[column], _y.Coordinates[row], HeightOf(_x.Offsets[column] + _y.Offsets[row]));

        var columns = _x.Indices(MaxContourNodesPerAxis);
        var rows = _y.Indices(MaxContourNodesPerAxis);
        List<DataPoint> labels = [];
        foreach (var level in scale.Contours)
        {
            var segments = MarchingSquares.Segments(level, columns, rows, NodeAt).ToArray();
            var points = segments.SelectMany(segment => new[] { segment.From, segment.To, DataPoint.Undefined });
            var line = SeriesStyles.Solid(OxyColors.White, thickness: 1.3, points);
            line.MinimumSegmentLength = 0;
            model.Series.Add(line);
            if (segments.Length > 0)
            {
                var position = segments.Select(segment => segment.From).MaxBy(point => Clearance(point, labels));
                labels.Add(position);
                model.Annotations.Add(LabelAt(position, BerScale.LabelOf(level)));
            }
        }
    }

    /// <summary>
    /// The distance from a point to the frame or to the nearest label, as a fraction of the map's size.
    /// </summary>
    private double Clearance(DataPoint point, List<DataPoint> labels)
    {
        double Distance(DataPoint other) =>
            double.Hypot((point.X - other.X) / _x.Scaled.Length, (point.Y - other.Y) / _y.Scaled.Length);

        DataPoint[] frame =
        [
            new(_x.At(0), point.Y),
            new(_x.At(1), point.Y),
            new(point.X, _y.At(0)),
            new(point.X, _y.At(1)),
        ];
        return labels.Concat(frame).Min(Distance);
    }

    private static TextAnnotation LabelAt(DataPoint position, string text) =>
        new()
        {
            Text = text,
            TextPosition = position,
            TextVerticalAlignment = VerticalAlignment.Middle,
            Background = OxyColors.White,
            StrokeThickness = 0,
            Padding = new(2),
            FontSize = 13,
        };

    /// <summary>
    /// Hatches the points that have a problem. Each problem has its own direction, colour and dashes.
    /// </summary>
    private LineSeries Hatching(string problem, int index)
    {
        var direction = HatchDirections[index % HatchDirections.Length];
        var norm = double.Hypot(direction.X, direction.Y);
        DataPoint At(double across, double along)
        {
            var fractionX = 0.5 + (along * direction.X - across * direction.Y) / norm;
            var fractionY = 0.5 + (along * direction.Y + across * direction.X) / norm;
            var isInside = fractionX is >= 0 and <= 1 && fractionY is >= 0 and <= 1;
            var hasProblem = isInside && _samples.Problems[NearestPoint(fractionX, fractionY)].Contains(problem);
            return hasProblem ? new(_x.At(fractionX), _y.At(fractionY)) : DataPoint.Undefined;
        }

        // Each line starts and ends outside the map, so a gap separates it from the next.
        var halfDiagonal = Math.Sqrt(0.5);
        DataPoint[] points =
        [
            .. from across in Search.Linear(-halfDiagonal, halfDiagonal, HatchLines)
            from along in Search.Linear(-halfDiagonal - 0.01, halfDiagonal + 0.01, 2 * Pixels)
            select At(across, along),
        ];
        bool IsInterior(int i) => points[i].IsDefined() && points[i - 1].IsDefined() && points[i + 1].IsDefined();
        var style = new Curve("", CurveKind.Line, Colour: (index + 1) % (int)Colour.Black, Pattern: index, []);
        var lines = SeriesStyles.Line(style, points.Where((_, i) => !IsInterior(i)));
        lines.Title = "hatched: " + problem;
        return lines;
    }

    /// <summary>Marks the lowest BER among the points that have no problem, if there are any.</summary>
    private IEnumerable<LineSeries> BestPoint()
    {
        var ranked =
            from column in Enumerable.Range(0, _x.Offsets.Length)
            from row in Enumerable.Range(0, _y.Offsets.Length)
            let point = _x.Offsets[column] + _y.Offsets[row]
            where _samples.Problems[point].Length == 0
            orderby _samples.Log10Bers[point]
            select BestMarker(point, new(_x.Coordinates[column], _y.Coordinates[row]));
        return ranked.Take(1);
    }

    private LineSeries BestMarker(long point, DataPoint position)
    {
        string Assignment(Parameter key, int column) =>
            Labels.Assignment(key, NumberText.Rounded(_samples.Sweep.SettingAt(point, column).Number, 3));

        var ber = NumberText.FromLog10(_samples.Log10Bers[point], 1);
        return new()
        {
            Title = Labels.WithPowers($"best: {ber} at {string.Join(", ", _samples.Sweep.Varied.Select(Assignment))}"),
            Points = { position },
            Color = OxyColors.Transparent,
            MarkerType = MarkerType.Diamond,
            MarkerSize = 6,
            MarkerFill = OxyColors.White,
            MarkerStroke = OxyColors.Black,
            MarkerStrokeThickness = 1.5,
        };
    }
}
