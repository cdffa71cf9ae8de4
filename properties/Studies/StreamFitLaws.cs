using MediaMod.Core.Links;
using MediaMod.Core.Statistics;
using MediaMod.Core.Studies;

namespace MediaMod.Properties.Studies;

/// <summary>Fits of simulated recordings whose symbols are known. Every random draw has a fixed seed.</summary>
[Trait(EndToEnd.Name, EndToEnd.Value)]
public class StreamFitLaws
{
    private const double SamplePeriod = 0.2;

    private static readonly Scenario Injector = Rig with
    {
        TxInjection = 3e-8,
        Concentration = 1e-3,
        TxLength = 0.05,
        TxDuration = 0.2,
        RxGap = 0.2,
        RxEfficiency = 1e-3,
        RxHoldup = 0.95,
        RxHoldupTime = 3,
        RxNoise = 2e-4,
        RxFluctuation = 0.1,
        RxFluctuationTime = 0.8,
        ModulationInterval = 1,
    };

    private static readonly int[] TenPulses = [.. Enumerable.Repeat(1, 10)];

    [Theory]
    [InlineData(20, 10)]
    [CiData(1, 400)]
    public void The_fluctuation_and_its_time_are_within_two_standard_errors_for_nine_seeds_of_ten(
        double interval,
        int symbols
    )
    {
        var truth = Injector with { ModulationInterval = interval };
        bool IsRecovered(int seed)
        {
            var sent = symbols == TenPulses.Length ? TenPulses : RandomSymbols(symbols, levels: 2, seed);
            var noise = Fitted(truth, Record(truth, sent, seed), sent).Stream.Some().Noise;

            // An error that is merely large would cover anything.
            Assert.InRange(noise.Fluctuation.StandardError, 0.002, 0.02);
            Assert.InRange(noise.FluctuationTime.Some().StandardError, 0.03, 0.8);
            Close(2e-4, noise.White.Value, 0.05, 3 * noise.White.StandardError);
            return IsWithin(2, 0.1, noise.Fluctuation) && IsWithin(2, 0.8, noise.FluctuationTime.Some());
        }

        Assert.InRange(Enumerable.Range(1, 10).Count(IsRecovered), 9, 10);
    }

    [Theory]
    [InlineData(FluctuationOverlap.Correlated)]
    [InlineData(FluctuationOverlap.Independent)]
    public void A_stream_gives_back_its_start_its_clock_its_keys_and_its_noise(FluctuationOverlap overlap)
    {
        var truth = Injector with { RxFluctuationOverlap = overlap };
        var sent = RandomSymbols(200, levels: 2, seed: 1);
        var guess = Injector with { ModulationInterval = 1.03, RxHoldupTime = 10, RxNoise = 0.1, RxFluctuation = 0 };

        var fit = Fitted(guess, Record(truth, sent, seed: 1), sent, new Adjustment("rx.holdup_time", 0.5, 20));

        var stream = fit.Stream.Some();
        Assert.True(IsWithin(4, 3, fit.Keys[0]) && fit.Keys[0].StandardError < 0.5);
        Assert.True(IsWithin(4, Waveform.IdleIntervals, fit.Delay) && fit.Delay.StandardError < 0.2);
        Assert.True(IsWithin(4, 1, stream.Interval) && stream.Interval.StandardError < 1e-3);
        Assert.True(IsWithin(4, 0.1, stream.Noise.Fluctuation) && IsWithin(4, 0, stream.Noise.Misfit));
        Assert.True(fit.ExplainsData);
        Assert.Equal(
            (fit.Noise, stream.Noise.Fluctuation.Value, stream.Noise.FluctuationTime.Some().Value, overlap),
            (
                fit.Scenario.RxNoise,
                fit.Scenario.RxFluctuation,
                fit.Scenario.RxFluctuationTime,
                fit.Scenario.RxFluctuationOverlap
            )
        );
    }

    [Fact]
    public void A_wrong_pulse_and_a_drifting_baseline_are_misfit_and_no_fluctuation()
    {
        var truth = Injector with { ModulationInterval = 30, RxFluctuation = 0 };
        var steady = Record(truth, TenPulses, seed: 1);
        var drifting = steady.Signal.Zip(steady.Times, (value, time) =>
            value + 0.1 * steady.Range * time / steady.Span
        );

        var fit = Fitted(truth with { RxHoldupTime = 2 }, Trace.From(steady.Times, [.. drifting]).Right(), TenPulses);

        var noise = fit.Stream.Some().Noise;
        var whiteSquare = Pow(noise.White.Value * fit.Gain.Value, 2);
        Assert.Equal(0, noise.Fluctuation.Value);
        Assert.InRange(noise.Fluctuation.StandardError, 1e-4, 0.02);
        Assert.Equal(0, fit.Scenario.RxFluctuation);
        Close(Sqrt(Pow(fit.RmsResidual, 2) - whiteSquare), noise.Misfit.Value * fit.Gain.Value, 0.05);
    }

    [Fact]
    public void Levels_that_are_not_as_the_scenario_has_them_do_not_bias_the_fluctuation()
    {
        var truth = Injector with { ModulationInterval = 4, ModulationLevels = 4 };
        var sent = RandomSymbols(150, levels: 4, seed: 1);

        var noise = Fitted(truth with { RxFluctuation = 0 }, Record(truth, sent, seed: 1), sent).Stream.Some().Noise;

        Assert.True(IsWithin(3, 0.1, noise.Fluctuation));
        Assert.False(IsWithin(5, 0, noise.Misfit));
    }

    [Fact]
    public void Other_symbols_than_those_sent_do_not_explain_the_data()
    {
        var recording = Record(Injector, RandomSymbols(200, levels: 2, seed: 1), seed: 1);

        Assert.False(Fitted(Injector, recording, RandomSymbols(200, levels: 2, seed: 2)).ExplainsData);
    }

    [Law(12)]
    public Property The_clock_is_found_without_a_model_for_repeated_pulses_and_for_long_streams() =>
        ForAll(
            Gen.Elements(5, 40, 3000),
            Generate.Between(0.965, 1.035),
            Gen.Elements(-1, 1),
            (symbols, interval, sign) =>
            {
                var sent =
                    symbols < 100 ? [.. Enumerable.Repeat(1, symbols)] : RandomSymbols(symbols, levels: 2, seed: 1);
                var random = new RandomStream(1, 0, 0);
                double SignalAt(double time)
                {
                    var position = (time - 7.3) / interval;
                    return sign
                        * sent.ElementAtOrDefault((int)Floor(position))
                        * Exp(-8 * (position - Floor(position)));
                }

                double[] times =
                [
                    .. Enumerable.Range(0, 20 * (int)(1.04 * symbols + 12)).Select(sample => sample / 20.0),
                ];
                var trace = Trace
                    .From(times, [.. times.Select(time => SignalAt(time) + 0.05 * random.NextNormal())])
                    .Right();

                var timing = StreamTiming.Find(trace, sent, interval: 1);

                Close(7.3, timing.EdgeTime, 0, 0.1);
                Close(interval, timing.Interval, 0, 0.15 / symbols);
            }
        );

    private static bool IsWithin(double errors, double truth, Estimate estimate) =>
        Abs(estimate.Value - truth) <= errors * estimate.StandardError;

    private static int[] RandomSymbols(int count, int levels, int seed)
    {
        var random = new RandomStream(seed, 0, 0);
        return [.. Enumerable.Range(0, count).Select(_ => random.NextBelow(levels))];
    }

    private static Trace Record(Scenario truth, int[] sent, int seed)
    {
        var samples = Waveform.Record(truth.Streamed(), sent, SamplePeriod, seed).Right().ToArray();
        return Trace
            .From([.. samples.Select(sample => sample.Time)], [.. samples.Select(sample => (double)sample.Count)])
            .Right();
    }

    private static FitResult Fitted(Scenario guess, Trace trace, int[] sent, params Adjustment[] adjustments)
    {
        var measured = new FitCase(guess, trace);
        var stream = KnownStream.Find(measured, sent, adjustments).Right();
        var monitor = new FitMonitor(_ => { }, () => false);
        return Fit.Jointly(guess, [measured with { Stream = stream }], adjustments, [], Violations.Allow, monitor)
            .Right()
            .Traces[0];
    }
}
