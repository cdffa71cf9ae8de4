using System.Text;

namespace MediaMod.Shell.Input;

/// <summary>A file's text. Where it is not Unicode, nothing tells its code page, and Windows-1252 is a guess.</summary>
internal readonly record struct Decoded(string Text, bool IsGuess);

/// <summary>The one place where bytes become text, in the encodings that editors, spreadsheets and instruments use.</summary>
internal static class TextFile
{
    public const int Megabyte = 1 << 20;

    private const int LongestQuote = 60;

    public static Decoded Read(string path, int maxMegabytes)
    {
        var (decoded, isWhole) = ReadHead(path, maxMegabytes);
        return isWhole ? decoded : throw TooLarge(path, maxMegabytes);
    }

    public static Refusal TooLarge(string path, int maxMegabytes) =>
        Refusal.BadInput($"{path}: the file is larger than the limit of {maxMegabytes} MB");

    /// <summary>No more than the limit is read, so a device or a pipe without end does no harm.</summary>
    public static (Decoded Decoded, bool IsWhole) ReadHead(string path, int maxMegabytes)
    {
        var limit = maxMegabytes * Megabyte;
        var bytes = ReadBytes(path, limit + 1);
        var decoded = Decode(bytes);
        var isWhole = bytes.Count <= limit;
        if (isWhole && decoded.Text.Contains('\0', StringComparison.Ordinal))
        {
            decoded = decoded with { Text = WithoutPadding(decoded.Text, path) };
        }

        return (decoded, isWhole);
    }

    public static Decoded Decode(ReadOnlySpan<byte> bytes)
    {
        const char ByteOrderMark = '\uFEFF';
        const char EndOfDosFile = '\u001A';
        var encoding = EncodingOf(bytes);
        var text = encoding.GetString(bytes).TrimStart(ByteOrderMark).TrimEnd(EndOfDosFile);
        return new(text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n'), encoding.IsSingleByte);
    }

    /// <summary>A piece of a user's input, short enough for a message.</summary>
    public static string Quote(string text) =>
        "'" + (text.Length > LongestQuote ? text[..(LongestQuote - 3)] + "..." : text) + "'";

    private static ArraySegment<byte> ReadBytes(string path, int most)
    {
        try
        {
            using var file = File.OpenRead(path);
            var room = file.CanSeek && file.Length > 0 ? (int)Math.Min(file.Length + 1, most) : most;
            var bytes = GC.AllocateUninitializedArray<byte>(room);
            return new(bytes, 0, file.ReadAtLeast(bytes, room, throwOnEndOfStream: false));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = failure switch
            {
                _ when Directory.Exists(path) => "it is a folder",
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "there is no such file",
                _ => failure.Message,
            };
            throw Refusal.BadInput($"cannot read '{path}': {cause}");
        }
    }

    /// <summary>Without a byte order mark, UTF-16 shows in the zero half of its first two letters.</summary>
    private static Encoding EncodingOf(ReadOnlySpan<byte> bytes) =>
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

    /// <summary>Instruments pad their texts with NUL. It becomes a space, so that it cannot join two numbers into one.</summary>
    private static string WithoutPadding(string text, string path)
    {
        var isBinary =
            text.Any(letter => letter is > '\0' and < '\t' or > '\r' and < '\u001A')
            || text.AsSpan().Trim('\0').IsEmpty;
        return isBinary
            ? throw Refusal.BadInput($"{path}: this is not a text file; save it as plain text")
            : text.Replace('\0', ' ');
    }
}
