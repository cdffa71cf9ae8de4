using System.Text;
using MediaMod.Workbench.Output;

namespace MediaMod.Workbench.Input;

/// <summary>A text that is still being written.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Chunks">Its bytes as they arrive. The sequence waits for more, and each chunk is valid only until the next.</param>
internal sealed record LiveInput(string Name, IEnumerable<ReadOnlyMemory<byte>> Chunks)
{
    private const int MaxLineBytes = InputFile.Megabyte;

    /// <summary>This many bytes tell the encoding, or that the input is compressed.</summary>
    private const int SignatureLength = 4;

    /// <summary>
    /// The whole lines that each chunk completes. The rest waits for its line break, and is dropped if none comes, since a
    /// half-written number is still a number. A problem is the last item.
    /// </summary>
    public IEnumerable<Either<Seq<Problem>, string[]>> Lines()
    {
        byte[] pending = [];
        var endedInReturn = false;
        foreach (var chunk in WithSingleByteLineBreaks())
        {
            pending = [.. pending, .. chunk.Span];
            if (
                pending.Length > MaxLineBytes + chunk.Length
                || pending is [0x1F, 0x8B, 0x08, ..] or [0x50, 0x4B, 3, 4, ..]
            )
            {
                yield return BadInput.Of(
                    $"{Name}: --follow reads lines of plain text, and this is compressed or has no line breaks"
                );
                yield break;
            }

            var end = pending.AsSpan().LastIndexOfAny((byte)'\n', (byte)'\r') + 1;
            if (end > 0)
            {
                // The two bytes of a CR LF may arrive apart.
                var start = endedInReturn && pending[0] == '\n' ? 1 : 0;
                endedInReturn = pending[end - 1] == '\r';
                yield return LinesOf(pending[start..end]);
                pending = pending[end..];
            }
        }
    }

    /// <summary>A NUL becomes a space, as in a whole file. That comes first, or noise on a serial line could pass for UTF-16.</summary>
    private static string[] LinesOf(byte[] bytes)
    {
        bytes.AsSpan().Replace((byte)0, (byte)' ');
        var encoding = TextFile.EncodingOf([(byte)' ', (byte)' ', .. bytes]);
        var text = TraceFile.WithAsciiDigits(encoding.GetString(bytes).TrimStart('\uFEFF'));
        return [.. TextFile.Lines(text)];
    }

    /// <summary>The chunks, converted to UTF-8 if their first bytes show UTF-16 or UTF-32.</summary>
    private IEnumerable<ReadOnlyMemory<byte>> WithSingleByteLineBreaks()
    {
        byte[] signature = [];
        Func<ReadOnlyMemory<byte>, ReadOnlyMemory<byte>>? convert = null;
        foreach (var chunk in Chunks)
        {
            if (convert is not null)
            {
                yield return convert(chunk);
                continue;
            }

            signature = [.. signature, .. chunk.Span];
            if (signature.Length >= SignatureLength)
            {
                convert = ConverterFrom(TextFile.EncodingOf(signature));
                yield return convert(signature);
            }
        }
    }

    private static Func<ReadOnlyMemory<byte>, ReadOnlyMemory<byte>> ConverterFrom(Encoding encoding)
    {
        var decoder = encoding.GetDecoder();
        ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> bytes)
        {
            var characters = new char[encoding.GetMaxCharCount(bytes.Length)];
            var count = decoder.GetChars(bytes.Span, characters, flush: false);
            return PlainText.Utf8.GetBytes(characters, 0, count);
        }

        return encoding.GetByteCount("\n") == 1 ? bytes => bytes : ToUtf8;
    }
}
