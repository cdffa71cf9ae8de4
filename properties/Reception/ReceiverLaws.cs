using MediaMod.Core.Numerics;
using MediaMod.Core.Statistics;

namespace MediaMod.Properties.Reception;

/// <summary>Tests the whole receiver on simulated recordings. Every random draw has a fixed seed.</summary>
[Trait(EndToEnd.Name, EndToEnd.Value)]
public class ReceiverLaws
{
    private static readonly Lazy<Recorded> Binary = new(() =>
        Recorded.Of(levels: 2, interval: 2, symbols: 500, pilot: 32)
    );
    private static readonly Lazy<Recorded> Quaternary = new(() =>
        Recorded.Of(levels: 4, interval: 3, symbols: 900, pilot: 48)
    );

    // Eight levels carry 36 bits a minute at an interval of 5 s, and 120 at 1.5 s.
    [Theory]
    [InlineData(5, 0)]
    [CiData(1.5, 2)]
    public void The_loop_carries_5370_bits_with_few_errors(double interval, int maxErrors) =>
        Assert.InRange(Recorded.Of(levels: 8, interval, symbols: 1870, pilot: 80).Errors(), 0, maxErrors);

    [Law(6)]
    public Property Clock_error_wander_drift_spikes_and_lost_samples_together_cost_no_bit() =>
        ForAll(
            Gen.Elements(Binary, Quaternary),
            Generate.Between(-0.03, 0.03),
            Gen.Elements(-1, 1).Two(),
            (clean, clockError, signs) =>
            {
                var (polarity, drift) = signs;
                var random = new RandomStream(1, 0, 0);
                var baseline = clean.Value.Baseline;
                var spike = 3 * clean.Value.Depth;
                double GainAt(double position) => Pow(3, drift * position / clean.Value.Sent.Length);

                var impaired = clean
                    .Value.Changed(
                        (position, value) =>
                            polarity * GainAt(position) * (value - baseline) + (random.Passes(0.005) ? spike : 0)
                    )
                    .Keeping(_ => random.Passes(0.9))
                    .Delayed(position => clockError * position + 0.3 * Sin(position / 40));
                var decoding = impaired.Decode().Right();

                Assert.Equal(impaired.Sent, decoding.Symbols.Select(symbol => symbol.Decision));
                Assert.Null(decoding.LostFrom);
                Close(impaired.Frame.Interval * (1 + clockError), decoding.Interval, 0.002);
            }
        );

    [Fact]
    public void The_start_is_found_after_interference_that_is_stronger_than_the_symbols()
    {
        var clean = Binary.Value;
        var earlier = Search.Linear(-600, -0.1, 6000);
        var late = clean with
        {
            Times = [.. earlier, .. clean.Times],
            Signal =
            [
                .. earlier.Select(time => clean.Baseline + clean.Depth * (Sin(1.3 * time) + Sin(time * time / 200))),
                .. clean.Signal,
            ],
        };

        var decoding = late.Decode().Right();

        // The flow takes 0.44 s from TX to RX.
        Close(Recorded.Idle * clean.Frame.Interval + 0.44, decoding.Symbols[0].Time, 0, clean.Frame.Interval);
        Assert.Equal(0, decoding.Score(clean.Sent).Right().Errors);
    }

    [Theory]
    [InlineData(0.5, 0.8)]
    [CiData(0.15, 0.45)]
    public void Levels_need_not_be_evenly_spaced(double second, double third)
    {
        double[] amplitudes = [0, second, third, 1];
        var sent = Quaternary.Value.Sent[..300];
        var times = Search.Linear(-5, 310, 3151);
        static double Pulse(double time) => time > 0 ? time * time * Exp(-3 * time) : 0;
        double SignalAt(double time) =>
            sent.Select((symbol, position) => amplitudes[symbol] * Pulse(time - position)).Sum();

        Assert.Equal(
            0,
            new Recorded(sent, new(1, sent[..48], sent.Length, 4), times, Array.ConvertAll(times, SignalAt)).Errors()
        );
    }

    [Fact]
    public void Long_runs_of_one_symbol_do_not_lose_lock()
    {
        var random = Binary.Value.Sent;
        var runs = Recorded.Of(
            [.. random[..100], .. new int[80], .. random[..60], .. Enumerable.Repeat(1, 80), .. random[..60]],
            levels: 2,
            interval: 2,
            pilot: 32
        );

        var decoding = runs.Decode().Right();

        Assert.Null(decoding.LostFrom);
        Assert.Equal(0, decoding.Score(runs.Sent).Right().Errors);
    }

    [Law(8)]
    public Property Noise_is_not_decoded() =>
        ForAll(
            Gen.Choose(0, 1 << 20),
            Gen.Elements(0, 0.9, 1),
            Gen.Elements(Binary, Quaternary),
            (seed, correlation, sent) =>
            {
                var random = new RandomStream(seed, 0, 0);
                var level = 0.0;
                AssertNotFound(sent.Value.Changed((_, _) => level = correlation * level + random.NextNormal()));
            }
        );

    [Law(8)]
    public Property A_wrong_pilot_is_not_found() =>
        ForAll(Gen.Choose(0, 3).ArrayOf(40), Gen.Elements(Binary, Quaternary), (drawn, sent) =>
        {
            var frame = sent.Value.Frame;
            AssertNotFound(
                sent.Value with
                {
                    Frame = frame with { Pilot = Array.ConvertAll(drawn, symbol => symbol % frame.Levels) },
                }
            );
        });

    [Fact]
    public void A_phase_jump_a_frequency_step_a_long_gap_or_a_lost_signal_is_reported_as_loss_of_lock()
    {
        var clean = Quaternary.Value;
        var random = new RandomStream(1, 0, 0);
        var baseline = clean.Baseline;
        Recorded[] broken =
        [
            clean.Delayed(position => position > 400 ? 0.5 : 0),
            clean.Delayed(position => 0.2 * Max(0, position - 400)),
            clean.Keeping(position => position is < 400 or > 500),
            clean.Changed((position, value) => position < 400 ? value : baseline * (1 + 0.05 * random.NextNormal())),
        ];

        Assert.All(broken.Select(recorded => recorded.Decode().Right()), decoding =>
        {
            Assert.InRange(decoding.LostFrom ?? 0, 385, 410);
            Assert.Equal(clean.Sent[..385], decoding.Symbols[..385].Select(symbol => symbol.Decision));
            Assert.All(decoding.Symbols[410..], symbol => Assert.InRange(symbol.Confidence, 0, 0.25));
        });
    }

    [Fact]
    public void A_short_gap_costs_its_own_symbols_and_no_others()
    {
        var decoding = Binary.Value.Keeping(position => position is < 200 or > 208).Decode().Right();

        Assert.Null(decoding.LostFrom);
        Assert.InRange(decoding.Symbols[201..206].Average(symbol => symbol.Confidence), 0.4, 0.75);
        Assert.Equal(Binary.Value.Sent[212..], decoding.Symbols[212..].Select(symbol => symbol.Decision));
    }

    // Nearly all polls come from the pilot search. Acquisition makes the next few, and the equaliser the last two.
    [Fact]
    public void Decoding_can_be_cancelled_in_every_stage()
    {
        var allPolls = 0;
        Binary.Value.Decode(isCancelled: () => ++allPolls < 0).Right();

        Assert.All([1, allPolls / 2, allPolls - 6, allPolls], cancelledAt =>
        {
            var polls = 0;
            var result = Binary.Value.Decode(isCancelled: () => ++polls >= cancelledAt);

            Assert.IsType<Cancelled>(Assert.Single(result.Problems()));
            Assert.InRange(polls, cancelledAt, cancelledAt + 2);
        });
    }

    [Fact]
    public void A_cancelled_decoding_stops_before_its_next_report_of_progress()
    {
        var recorded = Recorded.Of(levels: 2, interval: 2, symbols: 1000, pilot: 32);
        List<double> reports = [];

        var result = recorded.Decode(isCancelled: () => reports.Count > 0, progress: reports.Add);

        Assert.IsType<Cancelled>(Assert.Single(result.Problems()));
        Assert.InRange(Assert.Single(reports), 0.25, 0.35);
    }

    [Theory]
    [InlineData("0110100", 500, 2, "too short: it has 7 symbols")]
    [InlineData("11111111111111111111", 500, 2, "constant")]
    [InlineData("01101101101101101101", 500, 2, "repeats itself after 3 symbols")]
    [InlineData("01102001110100101100", 500, 2, "symbol number 5 of the pilot is 2")]
    [InlineData("01101001110100101100", 20, 2, "more than the pilot's 20")]
    [InlineData("01101001110100101100", 200_001, 2, "at most 200000")]
    [InlineData("01101001110100101100", 600, 2, "too short for its symbols")]
    [InlineData("01101001110100101100", 500, 0.1, "1 samples in an interval")]
    [InlineData("01101001110100101100", 500, 0.002, "past the limit")]
    [InlineData("01101001110100101100", 500, double.NaN, "interval = nan")]
    public void An_invalid_frame_is_refused_with_its_cause(string pilot, int symbols, double interval, string cause)
    {
        var problems = (Binary.Value with { Frame = new(interval, [.. pilot.Select(digit => digit - '0')], symbols) })
            .Decode()
            .Problems();

        Assert.Contains(cause, Assert.IsType<InvalidValue>(Assert.Single(problems)).Message, StringComparison.Ordinal);
    }

    private static void AssertNotFound(Recorded recorded) =>
        Assert.StartsWith(
            "the pilot was not found",
            Assert.IsType<NoSolution>(Assert.Single(recorded.Decode().Problems())).Message,
            StringComparison.Ordinal
        );
}
