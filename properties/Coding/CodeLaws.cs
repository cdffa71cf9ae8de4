using System.Text;
using MediaMod.Core.Coding;
using MediaMod.Core.Numerics;

namespace MediaMod.Properties.Coding;

/// <summary>The parts of the channel code, against the values that their standards publish.</summary>
public class CodeLaws
{
    // IEEE Std 802.11a-1999, Annex G: table G.7 becomes G.8, and G.16 becomes G.18.
    [Theory]
    [InlineData(CodeRate.OneHalf, "B13000", "D1A1023E7000")]
    [InlineData(
        CodeRate.ThreeQuarters,
        "6C19898F6821F4A5614FD7AE240CF33AE4BC",
        "2B08A1F09DB59A1D4AFBE8C28FC0C873C043E019E0D3EBB2"
    )]
    public void The_encoder_gives_the_bits_of_the_802_11a_example(CodeRate rate, string input, string expected)
    {
        var coded = ConvolutionalCode.Encode(Bits.OfBytes(Convert.FromHexString(input)));

        int[] sent = [.. Puncturing.SentIndices(rate, coded.Length).Select(index => coded[index])];

        Assert.StartsWith(expected, Convert.ToHexString(Bits.ToBytes(sent)), StringComparison.Ordinal);
    }

    // The free distances are those of DVB-S (ETSI EN 300 421). The lightest error events are shorter than 16 bits.
    [Theory]
    [InlineData(CodeRate.OneHalf, 1, 2, 10)]
    [InlineData(CodeRate.TwoThirds, 2, 3, 6)]
    [InlineData(CodeRate.ThreeQuarters, 3, 4, 5)]
    [InlineData(CodeRate.FiveSixths, 5, 6, 4)]
    [InlineData(CodeRate.SevenEighths, 7, 8, 3)]
    public void Each_rate_has_its_published_free_distance(CodeRate rate, int inputs, int outputs, int freeDistance)
    {
        const int Length = 16;
        var sent = Puncturing.SentIndices(rate, ConvolutionalCode.CodedLength(Length));
        int WeightOf(int word)
        {
            var coded = ConvolutionalCode.Encode(Bits.OfWords([word], Length));
            return sent.Sum(index => coded[index]);
        }

        Assert.Equal(100 * outputs, Puncturing.SentIndices(rate, 200 * inputs).Length);
        Assert.Equal(freeDistance, Enumerable.Range(1, (1 << Length) - 1).Min(WeightOf));
    }

    [Fact]
    public void The_scrambler_gives_the_sequence_of_DVB() =>
        Assert.Equal("03F6083430B8A393C968B773B329AAF5", Convert.ToHexString(Bits.ToBytes(Scrambler.Sequence(128))));

    // The first three are the examples of RFC 3720, appendix B.4. The last is the usual check value.
    [Fact]
    public void The_CRC_has_its_published_values()
    {
        Assert.Equal(0x8A9136AAu, Crc.Of(new byte[32]));
        Assert.Equal(0x62A8AB43u, Crc.Of(Enumerable.Repeat(byte.MaxValue, 32)));
        Assert.Equal(0x46DD794Eu, Crc.Of(Enumerable.Range(0, 32).Select(value => (byte)value)));
        Assert.Equal("E3069283", Convert.ToHexString(Crc.BytesOf(Encoding.ASCII.GetBytes("123456789"))));
    }

    [Law(100)]
    public Property Viterbi_decoding_finds_the_most_likely_codeword() =>
        ForAll(Gen.Choose(-1000, 1000).ArrayOf(ConvolutionalCode.CodedLength(8)), thousandths =>
        {
            var ratios = Array.ConvertAll(thousandths, value => value / 1000.0);
            double CostOf(int[] bits) => ConvolutionalCode.Encode(bits).Zip(ratios, (bit, ratio) => bit * ratio).Sum();

            var leastCost = Enumerable.Range(0, 256).Min(word => CostOf(Bits.OfWords([word], 8)));

            Close(leastCost, CostOf(ConvolutionalCode.Decode(ratios)), 0, 1e-12);
        });

    [Law]
    public Property The_interleaver_is_a_permutation_that_spreads_a_burst() => ForAll(Gen.Choose(300, 4200), length =>
        {
            const int Burst = 8;
            int[] places = [.. Enumerable.Range(0, length)];

            var interleaved = Interleaver.Interleave(places);

            int[] ofBurst = [.. interleaved.Take(Burst).Order()];
            Assert.Equal(places, interleaved.Order());
            Assert.All(ofBurst.Zip(ofBurst.Skip(1)), pair => Assert.True(pair.Item2 - pair.Item1 > Burst));
        });
}
