using System.Buffers;
using MediaMod.Workbench.Input;

namespace MediaMod.Shell.Serving;

/// <summary>Splits a stream into lines of bytes. Each line is passed on as soon as it is complete.</summary>
internal static class InputLines
{
    private const int ChunkBytes = 1 << 16;

    /// <summary>Of a line that exceeds <see cref="RequestLine.MaxBytes"/>, only enough is kept to show that it does.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> Of(Stream input)
    {
        var chunk = new byte[ChunkBytes];
        var line = new ArrayBufferWriter<byte>();
        for (var count = input.Read(chunk); count > 0; count = input.Read(chunk))
        {
            var rest = chunk.AsMemory(0, count);
            while (rest.Span.IndexOf((byte)'\n') is >= 0 and var end)
            {
                Append(line, rest.Span[..end]);
                yield return line.WrittenMemory;
                line = new();
                rest = rest[(end + 1)..];
            }

            Append(line, rest.Span);
        }

        if (line.WrittenCount > 0)
        {
            yield return line.WrittenMemory;
        }
    }

    private static void Append(ArrayBufferWriter<byte> line, ReadOnlySpan<byte> bytes)
    {
        if (line.WrittenCount <= RequestLine.MaxBytes)
        {
            line.Write(bytes);
        }
    }
}
