using System.Text;

namespace MediaMod.Shell.Input;

/// <summary>A file's text. Where it is not Unicode, nothing tells its code page, and Windows-1252 is a guess.</summary>
internal readonly record struct Decoded(string Text, bool IsGuess);

/// <summary>The one place where bytes become text, in the encodings that editors, spreadsheets and instruments use.</summary>
internal static class TextFile
{
    public const int Megabyte = 1 << 20;

    public static Decoded Read(string path, int maxMegabytes) =>
        ReadHead(path, maxMegabytes) is (var decoded, true) ? decoded : throw TooLarge(path, maxMegabytes);

    public static Refusal TooLarge(string path, int maxMegabytes) =>
        Refusal.BadInput($"{path}: the file is larger than the limit of {maxMegabytes} MB");

    /// <summary>No more than the limit is read, so a device or a pipe without end does no harm.</summary>
    public static (Decoded Decoded, bool IsWhole) ReadHead(string path, int maxMegabytes)
    {
        try
        {
            using var file = File.OpenRead(path);
            var limit = maxMegabytes * Megabyte;
            var bytes = GC.AllocateUninitializedArray<byte>(
                file.CanSeek && file.Length > 0 ? (int)Math.Min(file.Length, limit) + 1 : limit + 1
            );
            var length = file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            var decoded = Decode(bytes.AsSpan(0, length));
            return length <= limit && decoded.Text.Contains('\0', StringComparison.Ordinal)
                ? throw Refusal.BadInput($"{path}: this is not a text file; save it as plain text")
                : (decoded, length <= limit);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause =
                Directory.Exists(path) ? "it is a folder"
                : failure is FileNotFoundException or DirectoryNotFoundException or ArgumentException
                    ? "there is no such file"
                : failure.Message;
            throw Refusal.BadInput($"cannot read '{path}': {cause}");
        }
    }

    public static Decoded Decode(ReadOnlySpan<byte> bytes)
    {
        var encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ => System.Text.Unicode.Utf8.IsValid(bytes)
                ? Encoding.UTF8
                : CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1,
        };

        // DOS programs end a file with Ctrl-Z.
        var text = encoding.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A');
        return new(text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n'), encoding.IsSingleByte);
    }

    /// <summary>A piece of a user's input, short enough for a message.</summary>
    public static string Quote(string text) => "'" + (text.Length > 60 ? text[..57] + "..." : text) + "'";
}
