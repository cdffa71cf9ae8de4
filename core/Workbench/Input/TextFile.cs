using System.Text;

namespace MediaMod.Workbench.Input;

/// <summary>A file's text. A file that is not Unicode does not name its code page, so Windows-1252 is a guess.</summary>
internal readonly record struct DecodedText(string Text, bool IsGuess);

/// <summary>Decodes bytes in the encodings that editors, spreadsheets and instruments use.</summary>
internal static class TextFile
{
    private const int MaxQuoteLength = 60;

    /// <summary>Decodes a whole file. A binary file is a problem.</summary>
    public static Either<Seq<Problem>, DecodedText> Of(ReadOnlySpan<byte> bytes, string name)
    {
        var decoded = Decode(bytes);
        if (!decoded.Text.Contains('\0', StringComparison.Ordinal))
        {
            return decoded;
        }

        // Instruments pad their texts with NUL. It becomes a space, so that it cannot join two numbers into one.
        return IsBinary(decoded.Text)
            ? BadInput.Of($"{name}: this is not a text file; save it as plain text")
            : decoded with
            {
                Text = decoded.Text.TrimEnd('\0').Replace('\0', ' '),
            };
    }

    /// <summary>Decodes the start of a file. It drops a last character that the size limit may have cut in two.</summary>
    public static string OfHead(ReadOnlySpan<byte> bytes)
    {
        const char Undecodable = '\uFFFD';
        var lastAscii = bytes.LastIndexOfAnyInRange<byte>(0, 0x7F);
        return Decode(bytes[..(lastAscii + 1)]).Text.TrimEnd(Undecodable);
    }

    public static DecodedText Decode(ReadOnlySpan<byte> bytes)
    {
        const char ByteOrderMark = '\uFEFF';
        const char EndOfDosFile = '\u001A';
        var encoding = EncodingOf(bytes);
        var text = encoding.GetString(bytes).TrimStart(ByteOrderMark).TrimEnd(EndOfDosFile);
        return new(text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n'), encoding.IsSingleByte);
    }

    /// <summary>Yields the lines one at a time, so that they are never all in memory.</summary>
    public static IEnumerable<string> Lines(string text)
    {
        using var reader = new StringReader(text);
        while (reader.ReadLine() is { } line)
        {
            yield return line;
        }
    }

    /// <summary>Puts a user's input in quotes for a message, and shortens it if it is long.</summary>
    public static string Quote(string text) =>
        "'" + (text.Length > MaxQuoteLength ? text[..(MaxQuoteLength - 3)] + "..." : text) + "'";

    /// <summary>Without a byte order mark, UTF-16 is recognised by the zero bytes of its first characters.</summary>
    public static Encoding EncodingOf(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, ..] or [not 0, 0] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ when System.Text.Unicode.Utf8.IsValid(bytes) => Encoding.UTF8,
            _ => CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1,
        };

    private static bool IsBinary(string text)
    {
        var hasControlCodes = text.Any(character => character is > '\0' and < '\t' or > '\r' and < '\u001A');
        return hasControlCodes || text.AsSpan().Trim('\0').IsEmpty;
    }
}
