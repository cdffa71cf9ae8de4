using MediaMod.Core.Numerics;
using MediaMod.Core.Reception;
using MediaMod.Core.Statistics;
using MediaMod.Core.Studies;

namespace MediaMod.Properties.Reception;

/// <summary>Tests each stage alone, on a channel whose pulse response is known exactly.</summary>
[Trait(EndToEnd.Name, EndToEnd.Value)]
public class ReceiverStageLaws
{
    private const int Start = 7;
    private const int ReadingsPerSample = 4;

    /// <summary>The pulse response, at three samples per symbol.</summary>
    private static readonly double[] Pulse = [0.2, 1, 0.7, 0.4, 0.2, 0.1];

    private static readonly int[] Sent = DeBruijn.Cycle(levels: 2, length: 128);
    private static readonly Frame Frame = new(1, Sent[..40], Sent.Length);
    private static readonly ConditionedSignal Signal = SignalOf(Sent);
    private static readonly PilotSearch Synchroniser = new(Signal, Frame);
    private static readonly SymbolWindow Pilot = Synchroniser.WindowAt(new(Start, Period: 1, Score: 0));
    private static readonly ModelStructure Structure = new(ModelOrder.Initial, Amplitudes: [0, 1]);

    [Fact]
    public void Despiking_removes_spikes_and_keeps_a_sharp_pulse()
    {
        double[] pulses =
        [
            .. Enumerable.Range(0, 200).Select(sample => Max(0, 3.0 - Abs(sample % 40 - 20)) + 0.01 * (sample % 3)),
        ];
        double[] spiked = [.. pulses[..50], 9, .. pulses[51..90], -7, -8, .. pulses[92..]];

        Assert.Equal(pulses, HampelFilter.Apply(pulses, halfWidth: 2));
        Assert.All(pulses.Zip(HampelFilter.Apply(spiked, halfWidth: 2), (clean, found) => found - clean), error =>
            Close(0, error, 0, 0.021)
        );
    }

    [Fact]
    public void Time_in_a_gap_or_beyond_an_end_counts_as_missing()
    {
        double[] times = [.. Search.Linear(0, 5, 51), .. Search.Linear(9, 12, 31)];
        var withGap = new ConditionedSignal(new(Trace.From(times, times).Right(), interval: 1));

        Assert.Equal([0.5, 0, 1, 0.25, 0, 1], new[] { -0.5, 2, 6, 8.5, 11, 13 }.Select(withGap.MissingFraction));
    }

    [Fact]
    public void The_best_synchronisation_candidate_has_the_true_start_and_period()
    {
        var best = Synchroniser.Candidates(isCancelled: () => false).Right()[0];

        Close(Start, best.Start, 0, 0.4);
        Close(1, best.Period, 0.003);
        Assert.True(Synchroniser.PValue(best) < 1e-30);
    }

    // The window is early or late by some samples, which must not move the arrival.
    [Theory]
    [InlineData(0)]
    [InlineData(-4)]
    [InlineData(2)]
    public void The_decisions_give_the_pulse_and_its_arrival(int samplesLate)
    {
        var firstStart = Start + samplesLate / 3.0;
        var estimate = new PulseEstimate(
            Signal,
            [.. Sent.Select((symbol, i) => new SymbolEstimate(symbol, firstStart + i))],
            [0, 1]
        );
        var arrival = firstStart + estimate.Arrival - Start;
        double ExactAt(double time) => Pulse.ElementAtOrDefault((int)Floor(3 * (time + arrival)));

        Assert.InRange(arrival, -0.2, 0.35);
        Assert.All(estimate.Points, point => Close(ExactAt(point.Time), Signal.ToSignalUnit(point.Signal), 0, 0.03));
    }

    [Fact]
    public void The_variance_function_follows_a_noise_that_grows_with_the_signal()
    {
        var random = new RandomStream(1, 0, 0);
        var signals = Search.Linear(1, 5, 4000);
        double[] squares = [.. signals.Select(signal => Pow(signal * random.NextNormal(), 2))];

        var function = new VarianceFunction(signals, squares);

        Assert.All([1.5, 3, 4.5], signal => Close(signal * signal, function.At(signal), 0.15));
        Assert.Equal(function.At(5), function.At(50));
    }

    [Fact]
    public void The_ratios_are_those_of_the_Gray_code_with_the_highest_bit_first()
    {
        // The levels 0 to 3 have the bits 00, 01, 11 and 10.
        var soft = new SoftDecision([0.1, 0.2, 0.3, 0.4]);

        Close(Log(0.3 / 0.7), soft.LogLikelihoodRatios()[0], 1e-14);
        Close(0, soft.LogLikelihoodRatios()[1], 0, 1e-14);
        Assert.Equal(2, new SoftDecision([0.1, 0.25, 0.3, 0.35]).Decision);
        Assert.Equal([0, 0], soft.AfterSlip(probability: 1).LogLikelihoodRatios());
    }

    [Fact]
    public void Aligning_a_mistimed_window_raises_its_prediction_gain()
    {
        var mistimed = Pilot.Delayed(0.25, -0.25);

        var aligned = Alignment.Refine(Signal, mistimed, Structure);

        static double GainOf(SymbolWindow window) =>
            Alignment.PredictionGain(Signal, window, Structure.Amplitudes, Frame.Pilot.Count);
        Assert.True(GainOf(aligned) > GainOf(mistimed) + 1);
    }

    [Fact]
    public void The_beam_search_detects_the_symbols_after_the_pilot_and_tracks_their_timing()
    {
        var window = Pilot.Delayed(0.05, 0.05);
        var tuning = new TrackerTuning(Signal, window);
        var fitted = ChannelEstimate.Of(Signal, window, Structure);
        var channel = tuning.WithBestInitialState(fitted, TrackerSettings.Initial);
        var settings = tuning.BestSettings(channel, TrackerSettings.Initial);

        var symbols = new BeamSearch(Signal, channel, settings).Detect(window, Frame.Pilot, Sent.Length).Symbols;

        Assert.Equal(Sent, symbols.Select(symbol => symbol.Decision));
        Close(Start + Sent.Length - 1, symbols[^1].Start, 0, 0.1);
    }

    [Fact]
    public void A_confidence_is_the_fraction_of_the_likelihood_on_the_paths_that_agree_with_the_decision()
    {
        TrellisNode Node(int symbol) => new(Parent: 0, new(symbol, Start: 0));
        var first = new TrellisSection([Node(0), Node(1)], [new(0, 0, Likelihood: 1), new(0, 1, Likelihood: 0.5)]);
        var second = new TrellisSection([Node(1)], [new(0, 0, Likelihood: 1), new(1, 0, Likelihood: 0.5)]);

        var path = Trellis.Root.Append([first]).Append([second]).TraceBack(levels: 2);

        Assert.Equal([(0, 0.8), (1, 1)], path.Select(symbol => (symbol.Decision, Round(symbol.Confidence, 14))));
    }

    private static ConditionedSignal SignalOf(int[] sent)
    {
        const int SamplesPerSymbol = ConditionedSignal.SamplesPerSymbol;
        const int ReadingsPerSymbol = SamplesPerSymbol * ReadingsPerSample;
        var random = new RandomStream(1, 0, 0);
        var readings = Enumerable.Range(0, ReadingsPerSymbol * (sent.Length + 2 * Start));
        double ValueOf(int reading)
        {
            var sample = reading / ReadingsPerSample - SamplesPerSymbol * Start;
            var pulses = sent.Select((symbol, i) => symbol * Pulse.ElementAtOrDefault(sample - SamplesPerSymbol * i));
            return pulses.Sum() + 0.02 * random.NextNormal();
        }

        // A reading stands for the time on both of its sides, so the first lies half a step after 0.
        double[] times = [0, .. readings.Select(reading => (reading + 0.5) / ReadingsPerSymbol)];
        return new(new(Trace.From(times, [0, .. readings.Select(ValueOf)]).Right(), interval: 1));
    }
}
