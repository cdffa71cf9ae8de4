using MediaMod.Core.Coding;
using MediaMod.Core.Detection;
using static MediaMod.Core.Numerics.NumberText;

namespace MediaMod.Core.Reception;

/// <summary>A frame whose header was read, with ln(P(0) / P(1)) for each bit of its payload's symbols.</summary>
internal sealed record SoftFrame(FrameHeader Header, double[] PayloadRatios)
{
    /// <summary>The likelier value of each of those bits.</summary>
    public int[] PayloadBits => Array.ConvertAll(PayloadRatios, ratio => ratio < 0 ? 1 : 0);
}

/// <summary>A frame whose CRC holds.</summary>
public sealed class FrameReceived : ReceiverEvent
{
    internal FrameReceived(double time, FrameFormat format, SoftFrame soft, byte[] payload)
        : base(time)
    {
        Soft = soft;
        Payload = [.. payload];
        SentSymbols = format.Encode(soft.Header, payload);
        var sentBits = Gray.BitsOf(SentSymbols.Skip(format.PayloadStart), format.Levels);
        CorrectedBits = soft.PayloadBits.Where((bit, place) => bit != sentBits[place]).Count();
    }

    /// <summary>The frame's place in its message, from 1.</summary>
    public int Number => Soft.Header.Index + 1;

    /// <summary>The number of frames of that message.</summary>
    public int Count => Soft.Header.Message.Frames;

    /// <summary>Its part of the message: 256 bytes, or in the last frame the rest.</summary>
    public ImmutableArray<byte> Payload { get; }

    /// <summary>How many of the payload's coded bits were read wrongly.</summary>
    public int CorrectedBits { get; }

    internal SoftFrame Soft { get; }

    /// <summary>The frame's symbols, as the sender must have sent them.</summary>
    internal int[] SentSymbols { get; }
}

/// <summary>A frame whose header was read, but whose payload's CRC fails.</summary>
internal sealed class FrameLost(double time, SoftFrame soft)
    : ReceiverWarning(
        time,
        $"frame {Whole(soft.Header.Index + 1)} of {Whole(soft.Header.Message.Frames)} is damaged beyond repair"
    )
{
    public SoftFrame Soft => soft;
}

/// <summary>A message whose frames have all arrived, and whose own CRC holds.</summary>
public sealed class MessageReceived : ReceiverEvent
{
    internal MessageReceived(double time, ImmutableArray<byte> bytes)
        : base(time) => Bytes = bytes;

    /// <summary>The message as it was sent.</summary>
    public ImmutableArray<byte> Bytes { get; }
}

/// <summary>A message that still lacks frames when another begins, or when the input ends.</summary>
public sealed class MessageIncomplete : ReceiverEvent
{
    internal MessageIncomplete(double time, ImmutableArray<byte> partialBytes, ImmutableArray<int> lostFrames)
        : base(time)
    {
        PartialBytes = partialBytes;
        LostFrames = lostFrames;
    }

    /// <summary>The message with zeros in place of its lost frames.</summary>
    public ImmutableArray<byte> PartialBytes { get; }

    /// <summary>The numbers of the lost frames, from 1.</summary>
    public ImmutableArray<int> LostFrames { get; }
}
