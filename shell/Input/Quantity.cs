using System.Globalization;
using MediaMod.Core.Scenarios;

namespace MediaMod.Shell.Input;

/// <summary>Reads a number with an optional unit. What cannot be read throws a <see cref="FormatException"/> that says why.</summary>
internal static class Quantity
{
    private const int LongestText = 400;

    /// <summary>A key's word or number, which need not be in range.</summary>
    public static Setting Read(Parameter parameter, string text, Unit? implied = null)
    {
        if (
            Array.Find(parameter.Words, word => word.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase)) is
            { } known
        )
        {
            return Setting.Of(known);
        }

        try
        {
            return parameter.Range is null
                ? throw new FormatException("it is not one of the key's words")
                : Read(text, parameter.Unit, implied);
        }
        catch (FormatException failure)
        {
            throw new FormatException(
                $"{parameter.Key} = {TextFile.Quote(text)}: {failure.Message}; allowed: {parameter.Allowed}"
            );
        }
    }

    /// <summary>The value in an SI unit. A number without a unit is in the implied one, or else in SI.</summary>
    public static double Read(string text, string si, Unit? implied = null)
    {
        text = text.Trim().Replace('−', '-');
        if (text.TrimStart('+').ToLowerInvariant() is "inf" or "infinity" or "∞")
        {
            return double.PositiveInfinity;
        }

        var start = text.StartsWith('-') || text.StartsWith('+') ? 1 : 0;
        var end = Skip(text, start, ".,_");
        var mantissa = text[..end];
        if (text.Length > LongestText || !mantissa.Any(char.IsAsciiDigit))
        {
            throw new FormatException("it is not a number");
        }

        var exponent = 0L;
        if (text.AsSpan(end) is ['e' or 'E', var next, ..])
        {
            var digitsStart = end + (next is '+' or '-' ? 2 : 1);
            var digitsEnd = Skip(text, digitsStart, "");
            if (digitsEnd > digitsStart)
            {
                exponent = (long)
                    Math.Clamp(
                        double.Parse(text.AsSpan((end + 1)..digitsEnd), CultureInfo.InvariantCulture),
                        -1e6,
                        1e6
                    );
                end = digitsEnd;
            }
        }

        var unit = end == text.Length ? implied ?? Unit.One : Units.Find(text[end..].Trim(), si);
        var value = unit.ToSi(WithDecimalPoint(mantissa), exponent);
        return double.IsInfinity(value) || (value == 0 && mantissa.Any(digit => digit is >= '1' and <= '9'))
            ? throw new FormatException("it is beyond the range of a double")
            : value + 0.0;
    }

    /// <summary>Whether a lone comma or point may be a thousands mark as well as a decimal one, as in 1,000.</summary>
    public static bool LooksGrouped(ReadOnlySpan<char> number, char mark) =>
        number.TrimStart("+-") is var digits
        && digits.IndexOf(mark) is >= 1 and <= 3 and var at
        && digits[0] != '0'
        && digits.Length - at == 4
        && !digits[(at + 1)..].ContainsAnyExceptInRange('0', '9');

    private static string WithDecimalPoint(string mantissa)
    {
        if (mantissa.Count(mark => mark is '.' or ',') > 1)
        {
            throw new FormatException("it has more than one point or comma; write it without thousands separators");
        }

        return LooksGrouped(mantissa, ',')
            ? throw new FormatException(
                "the comma may be a decimal comma or a thousands separator; write "
                    + $"{mantissa.Replace(',', '.')} or {mantissa.Replace(",", "", StringComparison.Ordinal)}"
            )
            : mantissa.Replace(',', '.').Replace("_", "", StringComparison.Ordinal);
    }

    private static int Skip(string text, int from, string marks)
    {
        while (
            from < text.Length
            && (char.IsAsciiDigit(text[from]) || marks.Contains(text[from], StringComparison.Ordinal))
        )
        {
            from++;
        }

        return from;
    }
}
