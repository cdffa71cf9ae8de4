using LanguageExt;
using MediaMod.Core.Detection;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Coding;

/// <summary>
/// The symbols of a frame: a preamble, a header, and a payload with its CRC. docs/frames.md specifies them. A frame is
/// decoded from its ratios, which are ln(P(0) / P(1)) for each bit from the preamble's first on.
/// </summary>
internal sealed class FrameFormat(int levels)
{
    private readonly ChannelCode _headerCode = new(FrameHeader.Length, CodeRate.OneHalf, levels);

    public int Levels => levels;

    /// <summary>Each level is equally frequent in it, and its autocorrelation has no sidelobe above 0.12 of its peak.</summary>
    public int[] Preamble { get; } = [.. PreambleDigits(levels).Select(digit => digit - '0')];

    /// <summary>The number of symbols before the payload.</summary>
    public int PayloadStart => Preamble.Length + _headerCode.Symbols;

    public int LengthOf(FrameHeader header) => PayloadStart + PayloadCode(header).Symbols;

    /// <summary>The symbols before the payload.</summary>
    public int[] Encode(FrameHeader header) => [.. Preamble, .. _headerCode.Encode(header.ToBytes())];

    public int[] Encode(FrameHeader header, byte[] payload) =>
        [.. Encode(header), .. PayloadCode(header).Encode([.. payload, .. CheckOf(header, payload)])];

    public Either<HeaderFault, FrameHeader> DecodeHeader(ReadOnlySpan<double> ratios) =>
        FrameHeader.Parse(_headerCode.Decode(From(Preamble.Length, ratios)));

    /// <summary>The payload, or none if its CRC fails.</summary>
    public Option<byte[]> DecodePayload(FrameHeader header, ReadOnlySpan<double> ratios)
    {
        var block = PayloadCode(header).Decode(From(PayloadStart, ratios));
        var payload = block[..^Crc.Length];
        var holds = block.AsSpan(^Crc.Length..).SequenceEqual(CheckOf(header, payload));
        return holds ? payload : Option<byte[]>.None;
    }

    private static string PreambleDigits(int levels) =>
        levels switch
        {
            2 => "110111010000000000100011100000111100010110011100110111010100011110111001011011011010100101110010",
            4 => "313312022021331211003110230003233323313112032003333010303032103121012111012320210220210022122012",
            _ => "711361235242040160621006604325713275713760120447650413644753667352225203553474164671314035270755",
        };

    /// <summary>The CRC also covers the header, so a payload cannot pass under a wrong one.</summary>
    private static byte[] CheckOf(FrameHeader header, byte[] payload) => Crc.BytesOf([.. header.ToBytes(), .. payload]);

    private ChannelCode PayloadCode(FrameHeader header) => new(header.PayloadLength + Crc.Length, header.Rate, levels);

    private ReadOnlySpan<double> From(int symbol, ReadOnlySpan<double> ratios) =>
        ratios[Min(ratios.Length, symbol * Gray.BitsPerSymbol(levels))..];
}
