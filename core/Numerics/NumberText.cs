using System.Globalization;

namespace MediaMod.Core.Numerics;

/// <summary>Numbers as a person writes them, whatever the locale: 0.05, 1.3364e-5, 1e6, inf.</summary>
internal static class NumberText
{
    /// <summary>Rounded to a number of significant digits.</summary>
    public static string Rounded(double value, int digits = 5) =>
        Exact(
            double.IsFinite(value) && Abs(value) < 1e308
                ? double.Parse(
                    value.ToString("E" + Whole(digits - 1), CultureInfo.InvariantCulture),
                    CultureInfo.InvariantCulture
                )
                : value
        );

    /// <summary>The shortest text that reads back as the same double.</summary>
    public static string Exact(double value)
    {
        if (!double.IsFinite(value))
        {
            return double.IsNaN(value) ? "nan"
                : value > 0 ? "inf"
                : "-inf";
        }

        var text = value.ToString("R", CultureInfo.InvariantCulture);
        if (value == 0 || Abs(value) is >= 1e-3 and < 1e5)
        {
            return text;
        }

        var parts = text.TrimStart('-').Split('E');
        var point = parts[0].Contains('.', StringComparison.Ordinal)
            ? parts[0].IndexOf('.', StringComparison.Ordinal)
            : parts[0].Length;
        var digits = parts[0].Replace(".", "", StringComparison.Ordinal);
        var significant = digits.TrimStart('0');
        var exponent =
            (parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0)
            + point
            - 1
            - (digits.Length - significant.Length);
        var mantissa = significant.TrimEnd('0').Insert(1, ".").TrimEnd('.');
        return (value < 0 ? "-" : "") + mantissa + "e" + Whole(exponent);
    }

    /// <summary>A number given by its decimal logarithm, which may lie far below the smallest double.</summary>
    public static string FromLog10(double log10, int digits = 5)
    {
        if (log10 > -300 || double.IsNegativeInfinity(log10))
        {
            return Rounded(Pow(10, log10), digits);
        }

        // Each digit of the exponent costs one of the mantissa, of the logarithm's dozen or so good ones.
        var known = Min(digits, 12 - (int)Log10(-log10));
        if (known < 1)
        {
            return "10^(" + Rounded(log10, 10) + ")";
        }

        var exponent = Floor(log10);
        var mantissa = Rounded(Pow(10, log10 - exponent), known);
        return mantissa == "10" ? "1e" + Whole((long)exponent + 1) : mantissa + "e" + Whole((long)exponent);
    }

    public static string Whole(long value) => value.ToString(CultureInfo.InvariantCulture);
}
