using MediaMod.Core.Studies;
using OxyPlot;
using OxyPlot.Axes;

namespace MediaMod.Workbench.Plotting;

/// <summary>
/// An OxyPlot axis, and the coordinate of a value on it. That is NaN, a gap, for a value that it cannot show.
/// </summary>
internal sealed record ScaledAxis(LinearAxis Axis, Func<double, double> Coordinate)
{
    /// <summary>Smaller powers of ten are close to underflow, so they are handled only as exponents.</summary>
    private const double MinExponent = -300;

    /// <summary>Relative differences below this are rounding errors.</summary>
    private const double Rounding = 1e-12;

    public double Length => Axis.Maximum - Axis.Minimum;

    /// <summary>Where a value lies in the rendered plot, to a tenth of a pixel.</summary>
    public double PixelOf(double value) => Math.Round(Axis.Transform(Coordinate(value)), 1);

    /// <summary>Fits an axis to the values. The margin on each side is a fraction of their range.</summary>
    public static ScaledAxis For(FigureAxis axis, IEnumerable<double> values, AxisPosition position, double margin)
    {
        double Scaled(double value) => axis.Scale == AxisScale.Logarithmic ? Math.Log10(value) : value;

        double[] shown = [.. values.Select(Scaled).Where(double.IsFinite).DefaultIfEmpty(0)];
        var low = shown.Min();
        var high = shown.Max();
        var isVertical = position == AxisPosition.Left;
        var isLinear = axis.Scale == AxisScale.Linear;

        // Less than one decade would have too few logarithmic ticks, so it is drawn on a linear scale.
        var isWithinDecade = !isLinear && high - low < 1 && low > MinExponent;
        double Unscaled(double scaled) => isWithinDecade ? Math.Pow(10, scaled) : scaled;
        var built =
            isLinear || isWithinDecade
                ? Linear(Unscaled(low), Unscaled(high), margin, isVertical)
                : Logarithmic(low, high, margin, isVertical);

        built.Position = position;
        built.Title = Labels.Escaped(axis.Title);
        built.AxisTitleDistance = isVertical ? 14 : 10;
        built.MajorGridlineStyle = LineStyle.Solid;
        built.MajorGridlineColor = OxyColor.FromRgb(228, 228, 228);
        if (isLinear && high > low && shown.All(double.IsInteger))
        {
            built.MinimumMajorStep = 1;
        }

        return new(built, value => double.IsFinite(Scaled(value)) ? Unscaled(Scaled(value)) : double.NaN);
    }

    private static LinearAxis Linear(double low, double high, double margin, bool isVertical)
    {
        var magnitude = Math.Max(Math.Abs(low), Math.Abs(high));
        var isConstant = high - low <= Rounding * magnitude;
        var paddingOfConstant = magnitude > 0 ? 0.1 * magnitude : 1;
        var padding = isConstant ? paddingOfConstant : margin * (high - low);

        // A narrow range far from 0 needs labels with more digits, and more pixels between them.
        var digits = Math.Clamp(4 + (int)Math.Log10(1 + magnitude / (high - low + 2 * padding)), 4, 15);
        var horizontalSpacing = digits > 5 ? 150 : 80;
        var isScientific = magnitude is >= 1e5 or < 1e-2;
        return new()
        {
            Minimum = low - padding,
            Maximum = high + padding,
            IntervalLength = isVertical ? 45 : horizontalSpacing,
            LabelFormatter = value =>
                Math.Abs(value) < Rounding * magnitude ? "0" : Labels.OfNumber(value, digits, isScientific),
        };
    }

    private static ExponentAxis Logarithmic(double low, double high, double margin, bool isVertical)
    {
        var padding = high - low < 1 ? Math.Max(1, 1e-3 * Math.Abs(low)) : margin * (high - low);
        var hasLabelsWithinDecades = high - low + 2 * padding < ExponentAxis.FewDecades && low > MinExponent;
        return new()
        {
            Minimum = low - padding,
            Maximum = high + padding,
            MinimumMajorStep = 1,
            IntervalLength = isVertical ? 45 : 70,
            LabelFormatter = exponent =>
                hasLabelsWithinDecades
                    ? Labels.OfNumber(Math.Pow(10, exponent), digits: 1, isScientific: high >= 5 || low < -3)
                    : Labels.OfExponent(exponent),
        };
    }

    /// <summary>
    /// A linear axis of exponents, with logarithmic ticks. OxyPlot's logarithmic axis cannot go below the smallest
    /// double, and its labels overlap.
    /// </summary>
    private sealed class ExponentAxis : LinearAxis
    {
        /// <summary>An axis with fewer decades also labels 2 and 5 times each power of ten.</summary>
        public const double FewDecades = 2;

        private const double MaxDecadesWithMinorTicks = 11;

        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        )
        {
            var decades = Maximum - Minimum;
            if (decades > MaxDecadesWithMinorTicks)
            {
                base.GetTickValues(out majorLabelValues, out majorTickValues, out _);
                minorTickValues = [];
                return;
            }

            majorTickValues = decades < FewDecades && Minimum > MinExponent ? TicksAt(1, 2, 5) : TicksAt(1);
            majorLabelValues = majorTickValues;
            minorTickValues = TicksAt(2, 3, 4, 5, 6, 7, 8, 9);
        }

        private List<double> TicksAt(params int[] mantissas) =>
            [
                .. from decade in Enumerable.Range(0, (int)(Maximum - Minimum) + 2)
                from mantissa in mantissas
                let tick = Math.Floor(Minimum) + decade + Math.Log10(mantissa)
                where tick >= Minimum - 1e-9 && tick <= Maximum + 1e-9
                select tick,
            ];
    }
}
