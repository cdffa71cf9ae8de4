using System.Buffers.Binary;
using LanguageExt;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Coding;

/// <summary>Why a frame's header gives no frame.</summary>
internal enum HeaderFault
{
    /// <summary>Its CRC fails, or its fields contradict each other.</summary>
    Damaged,

    /// <summary>Its CRC holds, but a later release has written it.</summary>
    UnknownVersion,
}

/// <summary>What tells one message from another: its length in bytes, and its CRC.</summary>
internal readonly record struct MessageId(int Length, uint Checksum)
{
    /// <summary>Every frame of a message holds this many bytes of it, except the last.</summary>
    public const int BytesPerFrame = 256;

    public int Frames => FramesOf(Length);

    /// <summary>An empty message still takes a frame.</summary>
    public static int FramesOf(int length) => Max(1, (length + BytesPerFrame - 1) / BytesPerFrame);

    public static MessageId Of(IReadOnlyCollection<byte> message) => new(message.Count, Crc.Of(message));

    /// <summary>The part of the message that a frame holds, by the frame's index from 0.</summary>
    public Range PartOf(int frame) => (frame * BytesPerFrame)..Min(Length, (frame + 1) * BytesPerFrame);
}

/// <summary>The header of a frame. docs/frames.md gives its layout, which recordings rely on.</summary>
/// <param name="Message">The message that the frame is a part of.</param>
/// <param name="Index">The frame's place in that message, from 0.</param>
/// <param name="Rate">The code rate of the payload.</param>
internal sealed record FrameHeader(MessageId Message, int Index, CodeRate Rate)
{
    public const int Length = FieldBytes + CheckBytes;

    /// <summary>The length and the index share 32 bits.</summary>
    public const int MaxMessageLength = (1 << (32 - IndexBits)) - 1;

    private const int Version = 1;
    private const int RateBits = 4;
    private const int IndexBits = 12;

    // The version and the rate fill the first byte. The offsets of the other fields follow.
    private const int PlaceOffset = 1;
    private const int ChecksumOffset = PlaceOffset + sizeof(uint);
    private const int FieldBytes = ChecksumOffset + sizeof(uint);

    /// <summary>The header ends with this many of the lowest bytes of its CRC.</summary>
    private const int CheckBytes = 2;

    public int PayloadLength => Message.PartOf(Index).GetOffsetAndLength(Message.Length).Length;

    public static Either<HeaderFault, FrameHeader> Parse(byte[] bytes)
    {
        if (!bytes.SequenceEqual(WithCheck(bytes[..FieldBytes])))
        {
            return HeaderFault.Damaged;
        }

        if (bytes[0] >> RateBits != Version)
        {
            return HeaderFault.UnknownVersion;
        }

        var rate = (CodeRate)(bytes[0] % (1 << RateBits));
        var place = BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(PlaceOffset));
        var checksum = BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(ChecksumOffset));
        var message = new MessageId(Length: (int)(place >> IndexBits), checksum);
        var index = (int)(place % (1 << IndexBits));
        var isConsistent = Enum.IsDefined(rate) && index < message.Frames;
        return isConsistent ? new FrameHeader(message, index, rate) : HeaderFault.Damaged;
    }

    public byte[] ToBytes()
    {
        var fields = new byte[FieldBytes];
        fields[0] = (byte)((Version << RateBits) | (int)Rate);
        var place = ((uint)Message.Length << IndexBits) | (uint)Index;
        BinaryPrimitives.WriteUInt32BigEndian(fields.AsSpan(PlaceOffset), place);
        BinaryPrimitives.WriteUInt32BigEndian(fields.AsSpan(ChecksumOffset), Message.Checksum);
        return WithCheck(fields);
    }

    private static byte[] WithCheck(byte[] fields) => [.. fields, .. Crc.BytesOf(fields)[^CheckBytes..]];
}
