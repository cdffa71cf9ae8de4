using MediaMod.Core.Coding;
using MediaMod.Core.Detection;
using MediaMod.Core.Statistics;

namespace MediaMod.Properties.Coding;

/// <summary>Frames on a channel without ISI, which gives each bit or its opposite.</summary>
public class FrameLaws
{
    private static readonly Gen<FrameFormat> Formats = Gen.Elements(2, 4, 8).Select(levels => new FrameFormat(levels));

    private static readonly Gen<CodeRate> Rates = Gen.Elements(Enum.GetValues<CodeRate>());

    /// <summary>The lengths lean to the edges of a frame, and the bytes to all zeros or all ones.</summary>
    private static readonly Gen<byte[]> Messages =
        from length in Gen.OneOf(Gen.Elements(0, 1, 255, 256, 257, 512, 513), Gen.Choose(0, 700))
        from values in Gen.Elements((0, 0), (255, 255), (0, 255))
        from message in Gen.Choose(values.Item1, values.Item2).Select(value => (byte)value).ArrayOf(length)
        select message;

    [Law(100)]
    public Property Every_message_survives_a_clean_channel() =>
        ForAll(Messages, Formats, Rates, (message, format, rate) =>
        {
            var rest = MessageEncoder.Encode(message, format.Levels, rate).Right().ToArray();
            List<byte> received = [];
            for (var index = 0; rest.Length > 0; index++)
            {
                var ratios = RatiosOf(rest, format);
                var header = (FrameHeader)format.DecodeHeader(ratios);
                Assert.Equal(new(MessageId.Of(message), index, rate), header);
                received.AddRange(format.DecodePayload(header, ratios).Some());
                rest = rest[format.LengthOf(header)..];
            }

            Assert.Equal(message, received);
        });

    /// <summary>Twice the errors plus the erasures must be less than the free distance, which is 10 for every header.</summary>
    [Law]
    public Property Damage_within_the_codes_strength_is_corrected() =>
        ForAll(Gen.Zip(Messages, Formats), Rates, Gen.Choose(0, 1000), (sent, rate, seed) =>
        {
            var (message, format) = sent;
            int[] freeDistances = [10, 6, 5, 4, 3];
            var random = new RandomStream(seed, 0, 0);
            var header = new FrameHeader(MessageId.Of(message), 0, rate);
            var payload = message[header.Message.PartOf(0)];
            var ratios = RatiosOf(format.Encode(header, payload), format);
            void Damage(int fromSymbol, int toSymbol, int freeDistance)
            {
                var bits = Gray.BitsPerSymbol(format.Levels);
                var errors = random.NextBelow((freeDistance + 1) / 2);
                for (var count = 0; count < freeDistance - 1 - errors; count++)
                {
                    var place = bits * fromSymbol + random.NextBelow(bits * (toSymbol - fromSymbol));
                    ratios[place] *= count < errors ? -1 : 0;
                }
            }

            Damage(format.Preamble.Length, format.PayloadStart, freeDistances[0]);
            Damage(format.PayloadStart, format.LengthOf(header), freeDistances[(int)rate]);

            Assert.Equal(header, (FrameHeader)format.DecodeHeader(ratios));
            Assert.Equal(payload, format.DecodePayload(header, ratios).Some());
        });

    [Theory]
    [InlineData(CodeRate.OneHalf, 150)]
    [InlineData(CodeRate.FiveSixths, 20)]
    public void A_burst_of_wrong_bits_is_corrected(CodeRate rate, int burst)
    {
        var format = new FrameFormat(2);
        var payload = new byte[MessageId.BytesPerFrame];
        var header = new FrameHeader(MessageId.Of(payload), 0, rate);
        var ratios = RatiosOf(format.Encode(header, payload), format);

        double[] damaged = [.. ratios.Select((ratio, place) => place >= 1000 && place < 1000 + burst ? -ratio : ratio)];

        Assert.Equal(payload, format.DecodePayload(header, damaged).Some());
    }

    /// <summary>The CRC has 32 bits, so 10,000 cases give a false alarm with a probability of 2e-6.</summary>
    [Law]
    public Property Damage_beyond_the_codes_strength_never_gives_another_payload() =>
        ForAll(Formats, Rates, Gen.Choose(2, 30), (format, rate, bitsPerError) =>
        {
            var random = new RandomStream(bitsPerError, 0, 0);
            var payload = "A payload that must not change"u8.ToArray();
            var header = new FrameHeader(MessageId.Of(payload), 0, rate);
            var ratios = RatiosOf(format.Encode(header, payload), format);

            var damaged = Array.ConvertAll(ratios, ratio => random.NextBelow(bitsPerError) == 0 ? -ratio : ratio);

            Assert.All(format.DecodePayload(header, damaged), decoded => Assert.Equal(payload, decoded));
            Assert.True(bitsPerError > 3 || format.DecodePayload(header, damaged).IsNone);
            Assert.True(format.DecodePayload(header with { Message = new(payload.Length, 0) }, ratios).IsNone);
        });

    [Fact]
    public void A_header_of_a_later_version_is_told_from_a_damaged_one()
    {
        var bytes = new FrameHeader(new(5, 1), 0, CodeRate.OneHalf).ToBytes();
        byte[] laterFields = [0x20, .. bytes[1..^2]];
        byte[] later = [.. laterFields, .. Crc.BytesOf(laterFields)[^2..]];

        Assert.Equal(HeaderFault.UnknownVersion, (HeaderFault)FrameHeader.Parse(later));
        Assert.Equal(HeaderFault.Damaged, (HeaderFault)FrameHeader.Parse([.. laterFields, .. bytes[^2..]]));
    }

    [Fact]
    public void The_longest_message_fits_its_header_and_a_longer_one_is_refused()
    {
        var longest = new MessageId(FrameHeader.MaxMessageLength, uint.MaxValue);
        var last = new FrameHeader(longest, longest.Frames - 1, CodeRate.SevenEighths);

        var tooLong = MessageEncoder.Encode(new byte[longest.Length + 1], 2, CodeRate.OneHalf);

        Assert.Equal(last, (FrameHeader)FrameHeader.Parse(last.ToBytes()));
        Assert.Contains("1048575 bytes", Assert.Single(tooLong.Problems()).Message, StringComparison.Ordinal);
    }

    private static double[] RatiosOf(int[] symbols, FrameFormat format) =>
        Array.ConvertAll(Gray.BitsOf(symbols, format.Levels), bit => 1.0 - 2 * bit);
}
