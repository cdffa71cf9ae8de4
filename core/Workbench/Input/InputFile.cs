using System.IO.Compression;

namespace MediaMod.Workbench.Input;

/// <summary>A file as a request carries it.</summary>
/// <param name="Name">What messages call the file.</param>
/// <param name="Stored">
/// Its bytes, which may be gzip. Of a larger file, the first <see cref="BytesToRead"/> are enough.
/// </param>
internal sealed record InputFile(string Name, ArraySegment<byte> Stored)
{
    public const int Megabyte = 1 << 20;

    /// <summary>Whether it is part of a larger message and no file of its own, so that line numbers would mean nothing.</summary>
    public bool IsEmbedded { get; init; }

    /// <summary>One byte beyond a reader's limit shows that a file exceeds it.</summary>
    public static int BytesToRead(int maxMegabytes) => maxMegabytes * Megabyte + 1;

    public static Seq<Problem> TooLarge(string name, int maxMegabytes) =>
        BadInput.Of($"{name}: the file is larger than the limit of {maxMegabytes} MB");

    public static MemoryStream StreamOf(ArraySegment<byte> bytes) =>
        new(bytes.Array ?? [], bytes.Offset, bytes.Count, writable: false);

    /// <summary>Reads no more than a number of bytes, so that a stream without end does no harm.</summary>
    public static ArraySegment<byte> ReadUpTo(Stream stream, int mostBytes)
    {
        const int LeastRoom = 1 << 16;

        // One byte beyond a file's length shows that it has ended.
        var expected = stream.CanSeek ? stream.Length + 1 : 0;
        var bytes = new byte[Math.Clamp(expected, LeastRoom, mostBytes)];
        var count = 0;
        while (true)
        {
            var room = bytes.AsSpan(count);
            count += stream.ReadAtLeast(room, room.Length, throwOnEndOfStream: false);
            if (count < bytes.Length || count == mostBytes)
            {
                return new(bytes, 0, count);
            }

            Array.Resize(ref bytes, Math.Min(2 * count, mostBytes));
        }
    }

    /// <summary>Only as much of the file as a host would have read from a disk.</summary>
    public InputFile AsReadUpTo(int maxMegabytes) =>
        this with
        {
            Stored = Stored[..Math.Min(Stored.Count, BytesToRead(maxMegabytes))],
        };

    /// <summary>The unpacked content, or a problem if it exceeds a limit.</summary>
    public Either<Seq<Problem>, ArraySegment<byte>> Bytes(int maxMegabytes) =>
        Head(maxMegabytes).Bind<ArraySegment<byte>>(head => head.IsWhole ? head.Bytes : TooLarge(Name, maxMegabytes));

    /// <summary>The unpacked content up to a limit, and whether that is all of it.</summary>
    public Either<Seq<Problem>, FileHead> Head(int maxMegabytes)
    {
        var limit = maxMegabytes * Megabyte;
        FileHead HeadOf(ArraySegment<byte> bytes) => new(bytes[..Math.Min(bytes.Count, limit)], bytes.Count <= limit);

        var isGzip = Stored is [0x1F, 0x8B, ..];
        if (!isGzip)
        {
            return HeadOf(Stored);
        }

        try
        {
            using var unpacked = new GZipStream(StreamOf(Stored), CompressionMode.Decompress);
            return HeadOf(ReadUpTo(unpacked, BytesToRead(maxMegabytes)));
        }
        catch (InvalidDataException)
        {
            // The packed data may have been cut by the limit itself.
            return Stored.Count > limit
                ? TooLarge(Name, maxMegabytes)
                : BadInput.Of($"{Name}: this gzip file is damaged or cut short");
        }
    }
}

/// <summary>The start of a file's content.</summary>
internal sealed record FileHead(ArraySegment<byte> Bytes, bool IsWhole);
