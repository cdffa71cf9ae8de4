using MediaMod.Core.Numerics;
using MediaMod.Core.Studies;
using OxyPlot;
using OxyPlot.Axes;

namespace MediaMod.Shell.Plotting;

/// <summary>An axis of OxyPlot, and where a value lies on it. A value that it cannot show lies nowhere, and leaves a gap.</summary>
internal sealed record ScaledAxis(OxyPlot.Axes.Axis Axis, Func<double, double> Place)
{
    public static ScaledAxis For(FigureAxis axis, IEnumerable<double> values, AxisPosition position)
    {
        Func<double, double> exponentOf = axis.Scale == AxisScale.Logarithmic ? Math.Log10 : value => value;
        double[] shown = [.. values.Select(exponentOf).Where(double.IsFinite).DefaultIfEmpty(0)];
        var (low, high, margin) = (shown.Min(), shown.Max(), position == AxisPosition.Left ? 0.04 : 0);
        var scaled = axis.Scale == AxisScale.Linear ? Linear(low, high, margin, value => value)
            : high - low < 1 && low > -300 ? Linear(Math.Pow(10, low), Math.Pow(10, high), margin, value => Math.Pow(10, exponentOf(value)))
            : high - low <= 10 && low > -300 ? Decades(low, high, margin, exponentOf)
            : Exponents(low, high, margin, exponentOf);
        var built = scaled.Axis;
        (built.Position, built.Title, built.AxisTitleDistance) = (position, Svg.Inert(axis.Title), 12);
        (built.MajorGridlineStyle, built.MajorGridlineColor) = (LineStyle.Solid, OxyColor.FromRgb(228, 228, 228));
        return scaled with { Place = value => double.IsFinite(exponentOf(value)) ? scaled.Place(value) : double.NaN };
    }

    private static ScaledAxis Linear(double low, double high, double margin, Func<double, double> place)
    {
        var size = Math.Max(Math.Abs(low), Math.Abs(high));
        var room = high - low > 1e-12 * size ? margin * (high - low) : size > 0 ? 0.1 * size : 1;
        var digits = Math.Clamp(4 + (int)Math.Log10(1 + size / (high - low + 2 * room)), 4, 15);
        return new(new LinearAxis
        {
            Minimum = low == 0 && high > 0 ? 0 : low - room,
            Maximum = high + room,
            IntervalLength = margin > 0 ? 45 : digits > 5 ? 150 : 80,
            LabelFormatter = value => Math.Abs(value) < 1e-12 * size ? "0" : Scientific(NumberText.Rounded(value, digits)),
        }, place);
    }

    private static ScaledAxis Decades(double low, double high, double margin, Func<double, double> exponentOf) => new(new LogarithmicAxis
    {
        Minimum = Math.Pow(10, low - margin * (high - low)),
        Maximum = Math.Pow(10, high + margin * (high - low)),
        IntervalLength = high - low < 2 ? 150 : 30,
        LabelFormatter = value => Math.Log10(value) is var exponent && Math.Abs(exponent - Math.Round(exponent)) < 1e-9 && high - low >= 2
            ? PowerOfTen(exponent) : Scientific(NumberText.Rounded(value, 3)),
    }, value => Math.Pow(10, exponentOf(value)));

    /// <summary>Too many decades for minor ticks, or values below the smallest double: the exponents go on a linear axis.</summary>
    private static ScaledAxis Exponents(double low, double high, double margin, Func<double, double> exponentOf) => new(new LinearAxis
    {
        Minimum = low - Math.Max(margin * (high - low), high - low < 2 ? 1 : 0),
        Maximum = high + Math.Max(margin * (high - low), high - low < 2 ? 1 : 0),
        MinimumMajorStep = 1,
        MinorTickSize = 0,
        IntervalLength = 45,
        LabelFormatter = exponent => Math.Abs(exponent) < 1e7 ? PowerOfTen(exponent) : $"10^({NumberText.Rounded(exponent, 3)})",
    }, exponentOf);

    private static string Scientific(string number) =>
        (number.Split('e') is [var mantissa, var exponent] ? (mantissa == "1" ? "" : mantissa + "×") + "10" + Superscript(exponent) : number).Replace('-', '−');

    private static string PowerOfTen(double exponent) => "10" + Superscript(NumberText.Whole((long)Math.Round(exponent)));

    /// <summary>Unicode superscripts look the same in every renderer, which OxyPlot's own do not.</summary>
    private static string Superscript(string digits) => string.Concat(digits.Select(digit => digit == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0']));
}
