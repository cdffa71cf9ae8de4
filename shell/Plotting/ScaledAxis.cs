using MediaMod.Core.Numerics;
using MediaMod.Core.Studies;
using OxyPlot;
using OxyPlot.Axes;

namespace MediaMod.Shell.Plotting;

/// <summary>An axis of OxyPlot, and where a value lies on it. A value that it cannot show lies nowhere, and leaves a gap.</summary>
internal sealed record ScaledAxis(LinearAxis Axis, Func<double, double> Place)
{
    public static ScaledAxis For(FigureAxis axis, IEnumerable<double> values, AxisPosition position)
    {
        Func<double, double> exponentOf = axis.Scale == AxisScale.Logarithmic ? Math.Log10 : value => value;
        double[] shown = [.. values.Select(exponentOf).Where(double.IsFinite).DefaultIfEmpty(0)];
        var (low, high, margin) = (shown.Min(), shown.Max(), position == AxisPosition.Left ? 0.04 : 0);
        var scaled =
            axis.Scale == AxisScale.Linear ? Linear(low, high, margin, value => value)
            : high - low < 1 && low > -300
                ? Linear(Math.Pow(10, low), Math.Pow(10, high), margin, value => Math.Pow(10, exponentOf(value)))
            : Exponents(low, high, margin, exponentOf);
        var built = scaled.Axis;
        (built.Position, built.Title, built.AxisTitleDistance) = (position, Svg.Inert(axis.Title), 10);
        (built.MajorGridlineStyle, built.MajorGridlineColor) = (LineStyle.Solid, OxyColor.FromRgb(228, 228, 228));
        return scaled with { Place = value => double.IsFinite(exponentOf(value)) ? scaled.Place(value) : double.NaN };
    }

    private static ScaledAxis Linear(double low, double high, double margin, Func<double, double> place)
    {
        var size = Math.Max(Math.Abs(low), Math.Abs(high));
        var room =
            high - low > 1e-12 * size ? margin * (high - low)
            : size > 0 ? 0.1 * size
            : 1;
        var digits = Math.Clamp(4 + (int)Math.Log10(1 + size / (high - low + 2 * room)), 4, 15);
        return new(
            new LinearAxis
            {
                Minimum = low == 0 && high > 0 ? 0 : low - room,
                Maximum = high + room,
                IntervalLength =
                    margin > 0 ? 45
                    : digits > 5 ? 150
                    : 80,
                LabelFormatter = value =>
                    Math.Abs(value) < 1e-12 * size ? "0" : Label(value, digits, isScientific: size is >= 1e5 or < 1e-2),
            },
            place
        );
    }

    /// <summary>Exponents go on a linear axis, because they may lie below the smallest double.</summary>
    private static ScaledAxis Exponents(double low, double high, double margin, Func<double, double> exponentOf)
    {
        var room = Math.Max(margin * (high - low), high - low < 1 ? Math.Max(1, 1e-3 * Math.Abs(low)) : 0);
        return new(
            new DecadeAxis
            {
                Minimum = low - room,
                Maximum = high + room,
                MinimumMajorStep = 1,
                IntervalLength = margin > 0 ? 45 : 70,
                LabelFormatter = exponent =>
                    high - low < DecadeAxis.FewDecades && low > -300
                        ? Label(Math.Pow(10, exponent), 1, isScientific: high >= 5 || low < -3)
                    : Math.Abs(exponent) < 1e7 ? "10" + Superscript(NumberText.Whole((long)Math.Round(exponent)))
                    : $"10^({Label(exponent, 6, isScientific: true)})",
            },
            exponentOf
        );
    }

    private static string Label(double value, int digits, bool isScientific)
    {
        var parts = value
            .ToString("0." + new string('#', digits - 1) + "e0", System.Globalization.CultureInfo.InvariantCulture)
            .Split('e');
        return (
            !isScientific
            && NumberText.Rounded(value, digits) is var plain
            && !plain.Contains('e', StringComparison.Ordinal)
                ? plain
                : (parts[0] == "1" ? "" : parts[0] + "×") + "10" + Superscript(parts[1])
        ).Replace('-', '−');
    }

    /// <summary>Unicode superscripts look the same in every renderer, which OxyPlot's own do not.</summary>
    private static string Superscript(string digits) =>
        string.Concat(digits.Select(digit => digit == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0']));

    /// <summary>The ticks of a logarithmic scale. OxyPlot's own labels run into each other.</summary>
    private sealed class DecadeAxis : LinearAxis
    {
        public const double FewDecades = 2;
        private const double MostWithMinorTicks = 11;

        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        )
        {
            var span = Maximum - Minimum;
            List<double> Multiples(params int[] factors) =>
                [
                    .. Enumerable
                        .Range(0, (int)span + 2)
                        .SelectMany(_ => factors, (decade, factor) => Math.Floor(Minimum) + decade + Math.Log10(factor))
                        .Where(tick => tick >= Minimum - 1e-9 && tick <= Maximum + 1e-9),
                ];

            if (span > MostWithMinorTicks)
            {
                base.GetTickValues(out majorLabelValues, out majorTickValues, out _);
                minorTickValues = [];
                return;
            }

            majorLabelValues = majorTickValues =
                span < FewDecades && Minimum > -300 ? Multiples(1, 2, 5) : Multiples(1);
            minorTickValues = Multiples(2, 3, 4, 5, 6, 7, 8, 9);
        }
    }
}
