using MediaMod.Core.Numerics;
using MediaMod.Core.Reception;
using MediaMod.Core.Statistics;
using MediaMod.Core.Studies;

namespace MediaMod.Properties.Reception;

/// <summary>Each stage by itself, on a link whose every slice is known.</summary>
[Trait(EndToEnd.Name, EndToEnd.Value)]
public class ReceiverStageLaws
{
    private const int Start = 7;
    private const int SamplesInSlice = 4;

    /// <summary>The slices of one pulse.</summary>
    private static readonly double[] Pulse = [0.2, 1, 0.7, 0.4, 0.2, 0.1];

    private static readonly int[] Sent = DeBruijn.Cycle(levels: 2, length: 128);
    private static readonly Frame Frame = new(1, Sent[..40], Sent.Length);
    private static readonly Recording Recording = RecordingOf(Sent);
    private static readonly Window Pilot = Window.Of(new(Start, Period: 1, Score: 0), Frame);

    [Fact]
    public void Spikes_go_and_a_sharp_pulse_stays()
    {
        double[] pulses =
        [
            .. Enumerable.Range(0, 200).Select(sample => Max(0, 3.0 - Abs(sample % 40 - 20)) + 0.01 * (sample % 3)),
        ];
        double[] spiked = [.. pulses[..50], 9, .. pulses[51..90], -7, -8, .. pulses[92..]];

        Assert.Equal(pulses, HampelFilter.Apply(pulses, reach: 2));
        Assert.All(pulses.Zip(HampelFilter.Apply(spiked, reach: 2), (clean, found) => found - clean), error =>
            Close(0, error, 0, 0.021)
        );
    }

    [Fact]
    public void A_recording_knows_its_gaps_and_its_ends()
    {
        double[] times = [.. Search.Linear(0, 5, 51), .. Search.Linear(9, 12, 31)];
        var gappy = new Recording(Trace.From(times, times).Right(), interval: 1);

        Assert.Equal([0.5, 0, 1, 0.25, 0, 1], new[] { -0.5, 2, 6, 8.5, 11, 13 }.Select(gappy.Unseen));
    }

    [Fact]
    public void The_search_sights_the_pilot_where_it_is()
    {
        var search = new PilotSearch(Recording, Frame);
        var best = search.Sightings()[0];

        Close(Start, best.Start, 0, 0.4);
        Close(1, best.Period, 0.003);
        Assert.True(search.ChanceOf(best) < 1e-30);
    }

    [Fact]
    public void The_pilot_alone_teaches_the_pulse()
    {
        var learnt = ChannelEstimate.Of(Recording, Pilot).Pulses.Pulse(symbols: 3).Select(Recording.InUnitOfTrace);

        Assert.All(learnt.Zip([.. Pulse, 0, 0, 0], (found, exact) => found - exact), error => Close(0, error, 0, 0.03));
    }

    [Fact]
    public void A_window_that_is_off_is_moved_to_where_it_explains_more() =>
        Assert.True(
            ChannelEstimate.MeritOf(Recording, ChannelEstimate.Aligned(Recording, Pilot.Moved(0.25, -0.25)))
                > ChannelEstimate.MeritOf(Recording, Pilot.Moved(0.25, -0.25)) + 1
        );

    [Fact]
    public void The_beam_reads_on_beyond_the_pilot_and_tracks_its_clock()
    {
        var estimate = Tuning.Tuned(Recording, ChannelEstimate.Of(Recording, Pilot.Moved(0.05, 0.05)));

        var slots = BeamSearch.Read(Recording, estimate, Frame.Pilot, Sent.Length);

        Assert.Equal(Sent, slots.Select(slot => slot.Symbol));
        Close(Start + Sent.Length - 1, slots[^1].Start, 0, 0.1);
    }

    [Fact]
    public void A_lattice_gives_each_symbol_the_share_of_the_paths_that_agree_with_it()
    {
        var lattice = new Lattice();
        var zero = lattice.AddNode(Lattice.Root, new(0, Start: 0));
        var one = lattice.AddNode(Lattice.Root, new(1, Start: 0));
        lattice.AddEdge(Lattice.Root, zero, place: 0, weight: 1);
        lattice.AddEdge(Lattice.Root, one, place: 0, weight: 0.5);
        var last = lattice.AddNode(zero, new(1, Start: 1));
        lattice.AddEdge(zero, last, place: 1, weight: 1);
        lattice.AddEdge(one, last, place: 1, weight: 0.5);

        Assert.Equal([(0, 0.8), (1, 1)], lattice.PathTo(last).Select(slot => (slot.Symbol, slot.Confidence)));
    }

    private static Recording RecordingOf(int[] sent)
    {
        var random = new RandomStream(1, 0, 0);
        var samples = Recording.Slices * SamplesInSlice * (sent.Length + 2 * Start);
        double SignalAt(int sample)
        {
            var slice = sample / SamplesInSlice - Recording.Slices * Start;
            return sent.Select((symbol, place) => symbol * Pulse.ElementAtOrDefault(slice - Recording.Slices * place))
                    .Sum()
                + 0.02 * random.NextNormal();
        }

        // A sample stands for the time on both of its sides, so the first lies half a step after 0.
        double[] times =
        [
            0,
            .. Enumerable.Range(0, samples).Select(sample => (sample + 0.5) / (Recording.Slices * SamplesInSlice)),
        ];
        return new(Trace.From(times, [0, .. Enumerable.Range(0, samples).Select(SignalAt)]).Right(), interval: 1);
    }
}
