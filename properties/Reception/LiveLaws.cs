using MediaMod.Core.Detection;
using MediaMod.Core.Reception;
using MediaMod.Core.Statistics;

namespace MediaMod.Properties.Reception;

/// <summary>The live receiver on raw symbols after a pilot.</summary>
[Trait(EndToEnd.Name, EndToEnd.Value)]
public class LiveLaws
{
    private static readonly Lazy<Recorded> Clean = new(() =>
        Recorded.Of(levels: 2, interval: 1.5, symbols: 900, pilot: 40)
    );

    [Theory]
    [InlineData(1)]
    [InlineData(10)]
    public void Once_synchronised_each_symbol_comes_within_32_symbols_of_its_pulse(int keptSample)
    {
        var recorded = Clean.Value.Keeping(position => (int)Round(15 * position) % keptSample == 0);

        var timed = ReceiverOf(recorded).Timed(recorded.Times, recorded.Signal, portion: 1).ToArray();

        // The first pulse is sent after ten idle intervals. The flow's delay counts as a part of the latency.
        var latencies = timed.Select((each, index) => each.At / 1.5 - Recorded.Idle - index).ToArray();
        Assert.Equal(recorded.Sent, timed.Select(each => ((SymbolReceived)each.Found).Decision));
        Assert.InRange(latencies[0], 0, 100);
        Assert.All(latencies[80..], latency => Assert.InRange(latency, 0, 32));
    }

    [Law(4)]
    public Property The_portions_in_which_samples_arrive_change_no_bit() =>
        ForAll(Gen.Elements(1, 7, 255, 100_000), portion =>
        {
            var recorded = Clean.Value.Keeping(position => position < 300);
            static object Summary(ReceiverEvent found) => (found.Time, ((SymbolReceived)found).LogLikelihoodRatios[0]);

            var expected = ReceiverOf(recorded).Read(recorded, portion: 64).Select(Summary).ToArray();

            Assert.InRange(expected.Length, 297, 300);
            Assert.Equal(expected, ReceiverOf(recorded).Read(recorded, portion).Select(Summary));
        });

    [Fact]
    public void A_state_can_take_the_same_samples_twice_and_survives_bad_ones()
    {
        var recorded = Clean.Value;
        var (times, signal) = (recorded.Times[3000..4000], recorded.Signal[3000..4000]);
        var state = ReceiverOf(recorded).Take(recorded.Times[..3000], recorded.Signal[..3000]).Right().Next;
        double[] Confidences() =>
            [.. state.Take(times, signal).Right().Events.Cast<SymbolReceived>().Select(symbol => symbol.Confidence)];

        var first = Confidences();

        Assert.Contains("backwards", state.Take([1], [1]).Problems()[0].Message, StringComparison.Ordinal);
        Assert.Contains("finite", state.Take([1e4], [double.NaN]).Problems()[0].Message, StringComparison.Ordinal);
        Assert.Contains("each time", state.Take([1e4], []).Problems()[0].Message, StringComparison.Ordinal);
        Assert.InRange(first.Length, 60, 72);
        Assert.Equal(first, Confidences());
    }

    [Theory]
    [InlineData(2, 1, 0.15, 2500)]
    [CiData(8, 1, 0, 5000)]
    public void Live_decisions_have_at_most_a_fifth_more_errors_than_a_whole_file(
        int levels,
        double interval,
        double fluctuation,
        int symbols
    )
    {
        var recorded = Recorded.Of(levels, interval, symbols, pilot: 80, fluctuation);

        var live = ReceiverOf(recorded).Read(recorded).OfType<SymbolReceived>().ToArray();

        var errors = Enumerable.Zip(live, recorded.Sent, (symbol, sent) => Gray.WrongBits(sent, symbol.Decision)).Sum();
        Assert.Equal(symbols, live.Length);
        Assert.InRange(errors, 20, 1.2 * recorded.Errors());
    }

    [Fact]
    public void Drift_wander_spikes_and_a_short_gap_cost_only_the_symbols_in_the_gap()
    {
        var clean = Recorded.Of(levels: 2, interval: 1.5, symbols: 3000, pilot: 40);
        var (baseline, depth) = (clean.Baseline, clean.Depth);
        var recorded = clean
            .Changed((position, value) => (value - baseline) * Exp(-position / 3000) + depth * position / 2000)
            .Changed((position, value) => Abs(position % 100 - 50) < 0.03 ? value + 20 * depth : value)
            .Keeping(position => position is < 2500 or > 2508)
            .Delayed(position => 0.02 * position + 0.5 * Sin(position / 80));

        var symbols = ReceiverOf(recorded).Read(recorded).Cast<SymbolReceived>().ToArray();

        var wrong = Enumerable.Range(0, 3000).Where(index => symbols[index].Decision != recorded.Sent[index]);
        Assert.All(wrong, index => Assert.InRange(index, 2497, 2510));
    }

    [Fact]
    public void A_lost_clock_is_reported_and_makes_later_decisions_guesses()
    {
        var recorded = Clean.Value.Keeping(position => position is < 300 or > 450);

        var events = ReceiverOf(recorded).Read(recorded);

        var lost = Assert.Single(events.OfType<ClockLost>());
        Assert.InRange(lost.Time / 1.5 - Recorded.Idle, 290, 310);
        Assert.All(events.OfType<SymbolReceived>().Skip(500), symbol => Assert.Equal(0.5, symbol.Confidence));
    }

    [Fact]
    public void A_timestamp_far_in_the_future_ends_the_reading()
    {
        var recorded = Clean.Value.Delayed(position => position > 300 ? 1e12 : 0);

        var step = ReceiverOf(recorded).Take(recorded.Times, recorded.Signal).Right();

        Assert.True(step.Next.IsFinished);
        Assert.IsType<ClockLost>(step.Events[^1]);
        Assert.Equal(recorded.Sent[..295], step.Events.Take(295).Select(found => ((SymbolReceived)found).Decision));
    }

    [Fact]
    public void A_long_pause_leaves_the_channel_model_as_it_was()
    {
        int[] sent = [.. Clean.Value.Sent, .. new int[6000], .. Clean.Value.Sent];
        var recorded = Recorded.Of(sent, levels: 2, interval: 1.5, pilot: 40);

        var symbols = ReceiverOf(recorded).Read(recorded).OfType<SymbolReceived>().Select(symbol => symbol.Decision);

        // An idle signal has no clock, so the symbols after the pause may be read some places off.
        Assert.Equal(sent[..6500], symbols.Take(6500));
        Assert.Contains(string.Concat(sent[^700..^100]), string.Concat(symbols.Skip(6500)), StringComparison.Ordinal);
    }

    [Fact]
    public void The_buffer_holds_no_more_for_a_faster_detector_or_a_longer_input()
    {
        var buffer = new ReadingBuffer(interval: 1);
        for (var second = 0; second < 300; second++)
        {
            double[] times = [.. Enumerable.Range(0, 1000).Select(sample => second + sample / 1000.0)];
            buffer = buffer.Append(times, times).Since(second - 10);
        }

        var excerpt = buffer.Around(295, 296);
        Assert.InRange(buffer.Count, 11 * 47, 11 * 48 + 256);
        Assert.Equal(excerpt.Times, excerpt.Signal);
    }

    /// <summary>At this SNR of 0 dB, the capacity of two levels in Gaussian noise is 0.486 bit. The estimate's error is 0.003.</summary>
    [Fact]
    public void The_information_of_exact_ratios_is_the_capacity_of_their_channel()
    {
        var random = new RandomStream(1, 0, 0);
        int[] sent = [.. Enumerable.Range(0, 100_000).Select(_ => random.NextBelow(2))];
        var ratios = Array.ConvertAll(sent, bit => 2 * (1 - 2 * bit + random.NextNormal()));

        var information = default(MutualInformation).Add(sent[..10], 2, ratios[..10]).Add(sent[10..], 2, ratios[10..]);

        Close(0.486, information.PerBit, 0, 0.01);
        Close(0.486 / 4, information.Rate(levels: 2, interval: 4), 0, 0.0025);
        Assert.Equal(0, default(MutualInformation).Add(sent, 2, ratios.Select(ratio => -ratio)).PerBit);
    }

    private static LiveReceiver ReceiverOf(Recorded recorded) => LiveReceiver.ForSymbols(recorded.Frame).Right();
}
