using MediaMod.Core.Scenarios;
using MediaMod.Core.Studies;

namespace MediaMod.Shell.Input;

/// <summary>Reads the ranges and lists of flags. What cannot be read throws a <see cref="FormatException"/> that says why.</summary>
internal static class Ranges
{
    /// <summary>KEY=FROM:TO:COUNT[:log] or KEY=A,B,C.</summary>
    public static Axis Axis(string text)
    {
        var (parameter, values) = KeyAnd(text, "KEY=FROM:TO:COUNT[:log] or KEY=A,B,C");
        if (!values.Contains(':', StringComparison.Ordinal))
        {
            var items = values.Split(',');

            // In 0,5 or 1,000 the comma was hardly meant to part two values.
            return
                items.Skip(1).FirstOrDefault(item => item.Length > 1 && item[0] == '0' && char.IsAsciiDigit(item[1]))
                    is { } odd
                ? throw new FormatException(
                    $"a comma parts the values of a list, which leaves {TextFile.Quote(odd)}; write decimals with a point, and no thousands separators"
                )
                : Core.Studies.Axis.Of(parameter.Key, Array.ConvertAll(items, item => Quantity.Read(parameter, item)));
        }

        var (from, to, count, logarithmic) = Spaced(values, Numeric(parameter).Unit);
        return logarithmic
            ? Core.Studies.Axis.Logarithmic(parameter.Key, from, to, count)
            : Core.Studies.Axis.Linear(parameter.Key, from, to, count);
    }

    /// <summary>KEY=FROM:TO.</summary>
    public static Adjustment Adjustment(string text)
    {
        var (parameter, bounds) = KeyAnd(text, "KEY=FROM:TO");
        return bounds.Split(':') is [var from, var to] && Ends(from, to, Numeric(parameter).Unit) is var ends
            ? new(parameter.Key, ends.From, ends.To)
            : throw new FormatException("write it as KEY=FROM:TO");
    }

    /// <summary>FROM:TO:COUNT[:log].</summary>
    public static (double From, double To, long Count, bool Logarithmic) Spaced(string text, string si)
    {
        var parts = text.Split(':', StringSplitOptions.TrimEntries);
        var logarithmic = parts.Length == 4 && parts[3].Equals("log", StringComparison.OrdinalIgnoreCase);
        if (parts.Length != 3 && !logarithmic)
        {
            throw new FormatException("write a range as FROM:TO:COUNT, or FROM:TO:COUNT:log");
        }

        var ((from, to), count) = (Ends(parts[0], parts[1], si), Quantity.Read(parts[2], ""));
        return !double.IsInteger(count) || count < (from == to ? 1 : 2) || count > 1e18
                ? throw new FormatException("COUNT must be a whole number, and at least 2 to hold both ends")
            : logarithmic && (from <= 0 || to <= 0)
                ? throw new FormatException("a logarithmic range needs two positive ends")
            : (from, to, (long)count, logarithmic);
    }

    /// <summary>In 1:5mm the first end would be a metre, which is hardly meant.</summary>
    private static (double From, double To) Ends(string from, string to, string si)
    {
        var ends = (From: Quantity.Read(from, si), To: Quantity.Read(to, si));
        static bool HasUnit(string end) => end.Any(letter => char.IsLetter(letter) && letter is not ('e' or 'E'));
        var bare = !HasUnit(from) && HasUnit(to) && ends.From > ends.To;
        return !double.IsFinite(ends.To - ends.From) ? throw new FormatException("the ends of a range must be finite")
            : bare ? throw new FormatException("only one end has a unit; give it to both")
            : ends;
    }

    private static NumberRange Numeric(Parameter parameter) =>
        parameter.Range ?? throw new FormatException($"{parameter.Key} is not a number; allowed: {parameter.Allowed}");

    private static (Parameter Key, string Values) KeyAnd(string text, string form) =>
        text.Split('=', 2) is [var key, var rest]
            ? (Entry.ParameterOf(key), rest)
            : throw new FormatException($"write it as {form}");
}
