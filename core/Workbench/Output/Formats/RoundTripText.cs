using System.Buffers.Text;

namespace MediaMod.Workbench.Output;

/// <summary>
/// Writes a double as .NET does by default, in the fewest digits that read back as it. .NET itself takes longer for one
/// number than a sweep takes for a point.
/// </summary>
internal static class RoundTripText
{
    /// <summary>The length of -1.7976931348623157E+308.</summary>
    public const int MaxLength = 24;

    private const int MaxDigits = 17;

    /// <summary>A number whose first digit stands for a lower power of ten is written with an exponent.</summary>
    private const int LowestPlainPlace = -4;

    /// <summary>Writes a finite number in UTF-8, and returns the number of bytes.</summary>
    public static int Write(double number, Span<byte> text)
    {
        var signLength = double.IsNegative(number) ? Put("-"u8, text) : 0;
        var unsigned = text[signLength..];
        if (number == 0)
        {
            return signLength + Put("0"u8, unsigned);
        }

        var shortest = ShortestDecimal.Of(Math.Abs(number));
        Span<byte> buffer = stackalloc byte[MaxDigits];
        Utf8Formatter.TryFormat(shortest.Digits, buffer, out var count);
        var digits = buffer[..count].TrimEnd((byte)'0');
        var firstPlace = shortest.Exponent + count - 1;
        var isPlain = firstPlace is >= LowestPlainPlace and < MaxDigits;
        return signLength + (isPlain ? Plain(digits, firstPlace, unsigned) : Scientific(digits, firstPlace, unsigned));
    }

    private static int Plain(ReadOnlySpan<byte> digits, int firstPlace, Span<byte> text)
    {
        if (firstPlace < 0)
        {
            var prefixLength = Put("0.000"u8[..(1 - firstPlace)], text);
            return prefixLength + Put(digits, text[prefixLength..]);
        }

        var wholeLength = firstPlace + 1;
        if (digits.Length <= wholeLength)
        {
            text[..wholeLength].Fill((byte)'0');
            digits.CopyTo(text);
            return wholeLength;
        }

        digits[..wholeLength].CopyTo(text);
        text[wholeLength] = (byte)'.';
        digits[wholeLength..].CopyTo(text[(wholeLength + 1)..]);
        return digits.Length + 1;
    }

    private static int Scientific(ReadOnlySpan<byte> digits, int exponent, Span<byte> text)
    {
        var length = Plain(digits, firstPlace: 0, text);
        length += Put(exponent < 0 ? "E-"u8 : "E+"u8, text[length..]);
        length += Math.Abs(exponent) < 10 ? Put("0"u8, text[length..]) : 0;
        Utf8Formatter.TryFormat(Math.Abs(exponent), text[length..], out var exponentLength);
        return length + exponentLength;
    }

    private static int Put(ReadOnlySpan<byte> part, Span<byte> text)
    {
        part.CopyTo(text);
        return part.Length;
    }
}
