using MediaMod.Core.Detection;
using MediaMod.Core.Statistics;

namespace MediaMod.Properties.Reception;

/// <summary>The receiver must know how often it is wrong. Every random draw has a fixed seed.</summary>
[Trait(EndToEnd.Name, EndToEnd.Value)]
public class ConfidenceLaws
{
    private static readonly Lazy<Recorded> Fluctuating = new(() =>
        Recorded.Of(levels: 4, interval: 2, symbols: 500, pilot: 60, fluctuation: 0.07)
    );

    // In each band of confidence, the errors may differ from the expected number by 50 % plus three standard deviations.
    [Theory]
    [InlineData(2, 0.09, 0)]
    [CiData(8, 0.007, 0)]
    [CiData(4, 0, 0.07)]
    public void Confidences_are_calibrated(int levels, double addedNoise, double fluctuation)
    {
        var random = new RandomStream(2, 0, 0);
        var clean = Recorded.Of(levels, interval: levels == 8 ? 1.5 : 2, symbols: 6000, pilot: 80, fluctuation);
        var noisy = clean.Changed((_, value) => value * (1 + addedNoise * random.NextNormal()));
        var decoding = noisy.Decode().Right();

        // After a loss of lock, a confidence is capped at 1 / levels and is no longer an estimate.
        var trusted = decoding.Symbols.Take(decoding.LostFrom ?? noisy.Sent.Length);
        var symbols = trusted.Zip(noisy.Sent, (symbol, sent) => (symbol.Confidence, IsWrong: symbol.Decision != sent));

        Assert.InRange(symbols.Count(symbol => symbol.IsWrong), 50, 600);
        Assert.All(
            symbols.GroupBy(symbol =>
                symbol.Confidence switch
                {
                    < 0.8 => 0,
                    < 0.99 => 1,
                    _ => 2,
                }
            ),
            band =>
            {
                var expected = band.Sum(symbol => 1 - symbol.Confidence);
                Close(expected, band.Count(symbol => symbol.IsWrong), 0.5, 3 * Sqrt(expected));
            }
        );
    }

    [Fact]
    public void Each_bit_has_a_log_likelihood_ratio_that_agrees_with_the_decision_and_predicts_the_bit_errors()
    {
        var recorded = Fluctuating.Value;
        var decoding = recorded.Decode().Right();
        var decidedBits = decoding
            .Symbols.Select(symbol => Gray.BitsOf(symbol.Decision))
            .SelectMany(bits => new[] { bits / 2, bits % 2 });
        var ratios = decoding.LogLikelihoodRatios;
        var errors = decoding.Score(recorded.Sent).Right().Errors;

        Assert.Equal(decidedBits, ratios.Select(ratio => ratio < 0 ? 1 : 0));
        Assert.All(ratios[..120], ratio => Close(Log(1e6), Abs(ratio), 1e-6));
        Assert.InRange(errors, 5, 100);
        Close(errors, ratios.Sum(ratio => 1 / (1 + Exp(Abs(ratio)))), 0.3, 3 * Sqrt(errors));
    }

    // The tracker settles on the nearest phase, so after these jumps every symbol is read one place off.
    [Theory]
    [InlineData(0.62)]
    [InlineData(0.72)]
    public void A_slipped_symbol_shows_in_the_expected_errors(double jump)
    {
        var recorded = Fluctuating.Value.Delayed(position => position > 250 ? jump : 0);

        var decoding = recorded.Decode().Right();

        var errors = decoding.Symbols.Zip(recorded.Sent, (symbol, sent) => symbol.Decision == sent ? 0 : 1).Sum();
        var reportedAt = decoding.LostFrom ?? decoding.Slips.MaxBy(slip => slip.Probability).Index;
        Assert.InRange(errors, 150, 220);
        Assert.InRange(decoding.ExpectedErrors, errors / 3.0, 1.5 * errors);
        Assert.InRange(reportedAt, 240, 260);
    }

    [Fact]
    public void A_clock_that_only_wanders_is_not_taken_for_a_slip()
    {
        var recorded = Fluctuating.Value.Delayed(position => 0.4 * Sin(position / 30));

        var decoding = recorded.Decode().Right();

        Assert.Null(decoding.LostFrom);
        Assert.InRange(decoding.Slips.Sum(slip => slip.Probability), 0, 0.02);
    }

    [Fact]
    public void A_quiet_pilot_does_not_make_the_fluctuation_after_it_a_loss_of_lock()
    {
        int[] pilot = [.. "1000000100010010000000000100000001100010".Select(digit => digit - '0')];
        var random = new RandomStream(1, 0, 0);
        int[] sent = [.. pilot, .. Enumerable.Range(0, 500).Select(_ => random.NextBelow(2))];

        var decoding = Recorded.Of(sent, levels: 2, interval: 1.5, pilot.Length, fluctuation: 0.12).Decode().Right();

        Assert.Null(decoding.LostFrom);
        Assert.InRange(decoding.ExpectedErrors, 0, 15);
    }

    [Fact]
    public void Errors_that_fill_half_of_a_frame_widen_its_interval()
    {
        var random = new RandomStream(1, 0, 0);
        int[] slipped = [.. Enumerable.Range(0, 4000).Select(index => index < 2000 ? 0 : random.NextBelow(2))];

        var byBursts = BitErrors.Count(new int[4000], slipped, levels: 2, gap: 3);
        var byBatches = BitErrors.Count(new int[4000], slipped, levels: 2, gap: 3, batches: 8);

        Assert.InRange(byBursts.Low, 0.19, 0.25);
        Assert.InRange(byBatches.Low, 0.05, 0.13);
    }
}
