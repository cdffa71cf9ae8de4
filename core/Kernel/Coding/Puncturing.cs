using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Coding;

/// <summary>
/// Raises the rate of the <see cref="ConvolutionalCode"/> by leaving out some of its bits. The patterns are those of
/// IEEE 802.11, and for 7/8 that of DVB-S.
/// </summary>
internal static class Puncturing
{
    /// <summary>The indices of the coded bits that are sent, in order.</summary>
    public static int[] SentIndices(CodeRate rate, int codedLength)
    {
        var pattern = PatternOf(rate);
        return [.. Enumerable.Range(0, codedLength).Where(index => pattern[index % pattern.Length] == '1')];
    }

    /// <summary>The encoder's two outputs alternate, and a 1 marks a bit that is sent.</summary>
    private static string PatternOf(CodeRate rate) =>
        rate switch
        {
            CodeRate.TwoThirds => "1110",
            CodeRate.ThreeQuarters => "111001",
            CodeRate.FiveSixths => "1110011001",
            CodeRate.SevenEighths => "11101010011001",
            _ => "11",
        };
}
