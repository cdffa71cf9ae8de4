using MediaMod.Core.Coding;
using MediaMod.Core.Reception;
using MediaMod.Core.Statistics;

namespace MediaMod.Properties.Reception;

/// <summary>Messages through the simulated loop, and through the live receiver.</summary>
[Trait(EndToEnd.Name, EndToEnd.Value)]
public class MessageLaws
{
    private const double Interval = 1.5;

    /// <summary>The symbols of a full frame at four levels and a rate of 7/8.</summary>
    private const int FrameLength = 1382;

    /// <summary>It takes three frames, of which the last is short.</summary>
    private static readonly byte[] Message = RandomBytes(520, seed: 1);

    private static readonly int[] Symbols = Encoded(Message);

    private static readonly Lazy<Recorded> Clean = new(() => Record(Symbols));

    [Law(4)]
    public Property Every_message_survives_the_loop() =>
        ForAll(
            Gen.Elements(0, 1, 40, 257),
            Gen.Elements(2, 4, 8),
            Gen.Elements(Enum.GetValues<CodeRate>()),
            (length, levels, rate) =>
            {
                var message = length % 2 == 0 ? new byte[length] : RandomBytes(length, seed: levels);
                var recorded = Record([.. MessageEncoder.Encode(message, levels, rate).Right()], levels);

                var events = LiveReceiver.ForMessages(Interval, levels).Right().Read(recorded);

                Assert.Equal(message, Assert.IsType<MessageReceived>(events[^1]).Bytes);
                Assert.Empty(events.OfType<ReceiverWarning>());
            }
        );

    /// <summary>The recording ends ten intervals after the last pulse, and no frame may wait for more.</summary>
    [Fact]
    public void Each_frame_comes_as_soon_as_it_has_arrived_and_each_symbol_within_32()
    {
        var timed = Receiver().Timed(Clean.Value.Times, Clean.Value.Signal, portion: 3).ToArray();

        double[] PositionsOf<T>() =>
            [.. timed.Where(each => each.Found is T).Select(each => each.At / Interval - Recorded.Idle)];
        int[] ends = [FrameLength, 2 * FrameLength, Symbols.Length];
        Assert.Equal(
            Symbols,
            timed.Select(each => each.Found).OfType<SymbolReceived>().Select(symbol => symbol.Decision)
        );
        Assert.Equal(3, PositionsOf<FrameReceived>().Length);
        Assert.All(PositionsOf<FrameReceived>(), (position, frame) => Assert.InRange(position - ends[frame], 0, 6));
        Assert.All(PositionsOf<SymbolReceived>().Index().Skip(200), each =>
            Assert.InRange(each.Item - each.Index, 0, 32)
        );
    }

    [Fact]
    public void A_gap_within_the_codes_strength_is_corrected()
    {
        var events = Receiver().Read(Clean.Value.Keeping(position => position is < 800 or > 812));

        Assert.Equal(Message, Assert.IsType<MessageReceived>(events[^1]).Bytes);
        Assert.InRange(events.OfType<FrameReceived>().First().CorrectedBits, 3, 24);
    }

    [Theory]
    [InlineData("a late start", 1)]
    [InlineData("a jump of the clock", 1)]
    [InlineData("a long gap", 2)]
    [InlineData("a damaged header", 2)]
    [CiData("a dead detector", 2)]
    [CiData("a pause of years", 2)]
    [InlineData("an early end", 3)]
    public void Damage_costs_only_the_frame_that_it_hits(string damage, int lost)
    {
        var clean = Clean.Value;
        var recorded = damage switch
        {
            "a late start" => clean.Keeping(position => position > 700),
            "a jump of the clock" => clean.Delayed(position => position > 700 ? 7.6 : 0),
            "a long gap" => clean.Keeping(position => position is < 1700 or > 2700),
            "a damaged header" => clean.Keeping(position => position is < FrameLength + 100 or > FrameLength + 185),
            "a dead detector" => clean.Changed((position, value) => position is > 1700 and < 2600 ? 0 : value),
            "a pause of years" => clean.Delayed(position => position > 2000 ? 1e8 : 0),
            _ => clean.Keeping(position => position < 2 * FrameLength + 200),
        };

        var events = Receiver().Read(recorded);

        byte[] kept = [.. Message.Select((value, index) => index / 256 + 1 == lost ? default : value)];
        var incomplete = Assert.IsType<MessageIncomplete>(events[^1]);
        double[] times = [.. events.OfType<SymbolReceived>().Select(symbol => symbol.Time)];
        Assert.Equal(times.Order(), times);
        Assert.Empty(events.OfType<MessageReceived>());
        Assert.Equal([lost], incomplete.LostFrames.ToArray());
        Assert.Equal(kept, incomplete.PartialBytes);
    }

    [Fact]
    public void A_repeated_message_fills_its_gaps_and_is_reported_once()
    {
        var recorded = Record([.. Symbols, .. Symbols]).Keeping(position => position > 700);

        var events = Receiver().Read(recorded);

        Assert.Equal([2, 3, 1, 2, 3], events.OfType<FrameReceived>().Select(frame => frame.Number));
        Assert.Equal(Message, Assert.Single(events.OfType<MessageReceived>()).Bytes);
        Assert.Empty(events.OfType<MessageIncomplete>());
    }

    [Fact]
    public void Frames_of_two_messages_are_never_mixed()
    {
        var other = Encoded(RandomBytes(Message.Length, seed: 2));

        var events = Receiver().Read(Record([.. Symbols[..FrameLength], .. other[FrameLength..]]));

        Assert.Empty(events.OfType<MessageReceived>());
        Assert.Equal(
            [
                [2, 3],
                [1],
            ],
            events.OfType<MessageIncomplete>().Select(message => message.LostFrames.ToArray())
        );
    }

    [Fact]
    public void A_sender_may_pause_and_may_break_off_to_send_another_message()
    {
        byte[][] messages =
        [
            [1],
            [2, 2],
            [3, 3, 3],
        ];
        int[] sent =
        [
            .. Encoded(messages[0]),
            .. new int[37],
            .. Encoded(messages[1]),
            .. Symbols[..400],
            .. Encoded(messages[2]),
        ];

        var events = Receiver().Read(Record(sent));

        Assert.Equal(messages, events.OfType<MessageReceived>().Select(message => message.Bytes.ToArray()));
        Assert.Equal([1, 2, 3], Assert.Single(events.OfType<MessageIncomplete>()).LostFrames.ToArray());
    }

    /// <summary>A frame needs two CRCs to hold, with 48 bits together, so a false alarm is beyond any number of cases.</summary>
    [Law(6)]
    public Property Noise_alone_yields_no_frame() =>
        ForAll(Gen.Elements(2, 4, 8), Gen.Elements(0, 0.9, 1), Gen.Choose(1, 1000), (levels, correlation, seed) =>
        {
            var random = new RandomStream(seed, 0, 0);
            double[] times = [.. Enumerable.Range(0, 3000).Select(sample => sample * Interval / 3)];
            var noise = 0.0;
            var signal = Array.ConvertAll(times, _ => noise = correlation * noise + random.NextNormal());

            Assert.Empty(LiveReceiver.ForMessages(Interval, levels).Right().Read(times, signal));
        });

    [Fact]
    public void Symbols_that_are_no_frames_yield_none()
    {
        var recorded = Recorded.Of(levels: 4, Interval, symbols: 1000, pilot: 16);

        Assert.All(Receiver().Read(recorded), found => Assert.IsType<ReceiverWarning>(found));
    }

    private static LiveReceiver Receiver() => LiveReceiver.ForMessages(Interval, levels: 4).Right();

    private static int[] Encoded(byte[] message) =>
        [.. MessageEncoder.Encode(message, 4, CodeRate.SevenEighths).Right()];

    private static Recorded Record(int[] symbols, int levels = 4) => Recorded.Of(symbols, levels, Interval, pilot: 16);

    private static byte[] RandomBytes(int count, int seed)
    {
        var random = new RandomStream(seed, 0, 0);
        return [.. Enumerable.Range(0, count).Select(_ => (byte)random.NextBelow(256))];
    }
}
