using MediaMod.Core.Detection;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Coding;

/// <summary>
/// Turns a block of bytes into symbols and back: convolutional code, puncturing, interleaving, scrambling and the Gray code.
/// </summary>
internal sealed class ChannelCode
{
    private readonly int _levels;
    private readonly int _codedLength;

    /// <summary>For each bit on the channel, its index in the output of the convolutional code.</summary>
    private readonly int[] _codedIndices;

    public ChannelCode(int bytes, CodeRate rate, int levels)
    {
        _levels = levels;
        _codedLength = ConvolutionalCode.CodedLength(Bits.PerByte * bytes);
        _codedIndices = Interleaver.Interleave(Puncturing.SentIndices(rate, _codedLength));

        var bitsPerSymbol = Gray.BitsPerSymbol(levels);
        Symbols = (_codedIndices.Length + bitsPerSymbol - 1) / bitsPerSymbol;
    }

    /// <summary>The number of symbols of a block. The last one is filled up with zero bits.</summary>
    public int Symbols { get; }

    public int[] Encode(byte[] block)
    {
        var coded = ConvolutionalCode.Encode(Bits.OfBytes(block));
        var scrambling = Scrambler.Sequence(_codedIndices.Length);
        int[] sent = [.. _codedIndices.Select((index, place) => coded[index] ^ scrambling[place])];
        return Gray.SymbolsOf(sent, _levels);
    }

    /// <summary>The most likely block, given ln(P(0) / P(1)) for each bit of its symbols. Bits that are missing count as erased.</summary>
    public byte[] Decode(ReadOnlySpan<double> ratios)
    {
        var scrambling = Scrambler.Sequence(Min(ratios.Length, _codedIndices.Length));
        var ofCodedBits = new double[_codedLength];
        for (var place = 0; place < scrambling.Length; place++)
        {
            ofCodedBits[_codedIndices[place]] = scrambling[place] == 0 ? ratios[place] : -ratios[place];
        }

        return Bits.ToBytes(ConvolutionalCode.Decode(ofCodedBits));
    }
}
