using System.Text.RegularExpressions;

namespace MediaMod.Shell.Input;

/// <summary>Settles whether 1,000 or 1.000 is one or a thousand, by how the other numbers of the same file are written.</summary>
internal sealed partial class DecimalMarks
{
    private static readonly System.Buffers.SearchValues<char> InMantissa = System.Buffers.SearchValues.Create(
        "0123456789.,+-"
    );

    private readonly bool _pointIsDecimal;
    private readonly bool _commaIsDecimal;

    public DecimalMarks(char separator, IEnumerable<string> cells)
    {
        foreach (
            var number in cells
                .Where(cell => StartsWithNumber(cell) && cell.AsSpan().Count('.') + cell.AsSpan().Count(',') > 0)
                .Select(Unspaced)
                .Select(Mantissa)
        )
        {
            if (
                number.LastIndexOfAny(['.', ',']) is var at and >= 0
                && number.Count(mark => mark == number[at]) == 1
                && !Quantity.LooksGrouped(number, number[at])
            )
            {
                (_pointIsDecimal, _commaIsDecimal) = (
                    _pointIsDecimal || number[at] == '.',
                    _commaIsDecimal || number[at] == ','
                );
            }
        }

        // Without such a number, the separator tells the convention.
        if (!_pointIsDecimal && !_commaIsDecimal)
        {
            (_pointIsDecimal, _commaIsDecimal, IsGuess) = (separator != ';', separator == ';', true);
        }
    }

    private bool IsGuess { get; }

    public static bool StartsWithNumber(string cell) => cell.AsSpan().TrimStart("+-−.,") is [>= '0' and <= '9', ..];

    /// <summary>The cell with a decimal point and no thousands marks, or a <see cref="FormatException"/> where that stays open.</summary>
    public string Plain(string cell)
    {
        cell = Unspaced(cell);
        var number = Mantissa(cell);
        var at = number.AsSpan().LastIndexOfAny('.', ',');
        if (at < 0)
        {
            return cell;
        }

        var (mark, other) = number[at] == '.' ? ('.', ',') : (',', '.');
        var mayGroup = Quantity.LooksGrouped(number, mark) && !(mark == '.' ? _pointIsDecimal : _commaIsDecimal);
        if (mayGroup && IsGuess)
        {
            throw new FormatException(
                $"in {TextFile.Quote(cell)} the '{mark}' may mark decimals or thousands, and no other number tells which; write it without thousands separators"
            );
        }

        var (whole, fraction) =
            mayGroup || number.AsSpan().Count(mark) > 1
                ? (number.Split(mark), "")
                : (number[..at].Split(other), "." + number[(at + 1)..]);
        return
            whole.Length == 1
            || (whole[0].TrimStart('+', '-').Length is >= 1 and <= 3 && whole.Skip(1).All(group => group.Length == 3))
            ? string.Concat(whole) + fraction + cell[number.Length..]
            : throw new FormatException($"{TextFile.Quote(cell)} is not a number");
    }

    /// <summary>A space or an apostrophe between groups of three digits can only mark thousands.</summary>
    private static string Unspaced(string cell) =>
        cell.AsSpan().ContainsAnyExcept(InMantissa)
            ? SpacedThousands()
                .Replace(cell, groups =>
                    string.Concat(groups.Value.Where(letter => letter is '-' or '−' || char.IsAsciiDigit(letter)))
                )
            : cell;

    [GeneratedRegex(@"^[-−]?[1-9][0-9]{0,2}([ \u00A0\u202F'’][0-9]{3})+(?![0-9])")]
    private static partial Regex SpacedThousands();

    private static string Mantissa(string cell) =>
        cell.AsSpan().IndexOfAnyExcept(InMantissa) is var end and >= 0 ? cell[..end] : cell;
}
