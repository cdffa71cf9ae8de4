using LanguageExt;
using MediaMod.Core.Links;
using MediaMod.Core.Reception;
using MediaMod.Core.Statistics;
using MediaMod.Core.Studies;
using MediaMod.Core.Transport;

namespace MediaMod.Properties.Support;

/// <summary>A simulated recording of the testbed's loop, to which a test can add the impairments of a real one.</summary>
/// <remarks>A position is a time in symbol intervals from the start of the first pulse.</remarks>
internal sealed record Recorded(int[] Sent, Frame Frame, double[] Times, double[] Signal)
{
    /// <summary>The number of idle intervals before the first pulse.</summary>
    public const int Idle = 10;

    private const long Seed = 1;

    /// <summary>Solving the loop costs more than decoding, so all recordings share their solutions.</summary>
    private static readonly Channels SharedChannels = new();

    /// <summary>The signal without a pulse.</summary>
    public double Baseline => Signal[..20].Average();

    /// <summary>How far the deepest pulse lies below the baseline.</summary>
    public double Depth => Baseline - Signal.Min();

    public static Recorded Of(int levels, double interval, int symbols, int pilot, double fluctuation = 0)
    {
        var random = new RandomStream(Seed, 0, 0);
        int[] sent = [.. Enumerable.Range(0, symbols).Select(_ => random.NextBelow(levels))];
        return Of(sent, levels, interval, pilot, fluctuation);
    }

    public static Recorded Of(int[] sent, int levels, double interval, int pilot, double fluctuation = 0)
    {
        var loop = Testbed with
        {
            Concentration = 1e-3,
            RxEfficiency = 1e-5,
            RxNoise = 0.004,
            RxFluctuation = fluctuation,
            ModulationLevels = levels,
            ModulationInterval = interval,
            TxDuration = Min(3, interval / 1.5),
        };
        var link = PhysicalModel.Evaluate(loop.Resolved(), SharedChannels).Right();
        var stream = StreamLink.Over(link).Right();
        var samples = Waveform.Record(stream, sent, period: 0.1, Seed).Right().ToArray();
        return new(
            sent,
            new(interval, sent[..pilot], sent.Length, levels),
            [.. samples.Select(sample => sample.Time)],
            [.. samples.Select(sample => (double)sample.Count)]
        );
    }

    /// <summary>Replaces each reading by a function of its position and its value.</summary>
    public Recorded Changed(Func<double, double, double> signal) =>
        this with
        {
            Signal = [.. Times.Zip(Signal, (time, value) => signal(PositionOf(time), value))],
        };

    /// <summary>Delays each reading by a number of intervals that depends on its position.</summary>
    public Recorded Delayed(Func<double, double> delay) =>
        this with
        {
            Times = Array.ConvertAll(Times, time => time + Frame.Interval * delay(PositionOf(time))),
        };

    /// <summary>Keeps only the readings whose position passes a test.</summary>
    public Recorded Keeping(Func<double, bool> keeps)
    {
        int[] kept = [.. Enumerable.Range(0, Times.Length).Where(sample => keeps(PositionOf(Times[sample])))];
        return this with
        {
            Times = Array.ConvertAll(kept, sample => Times[sample]),
            Signal = Array.ConvertAll(kept, sample => Signal[sample]),
        };
    }

    public Either<Seq<Problem>, Decoding> Decode() => Receiver.Decode(Trace.From(Times, Signal).Right(), Frame);

    public Either<Seq<Problem>, Decoding> Decode(Func<bool> isCancelled, Action<double>? progress = null) =>
        Receiver.Decode(Trace.From(Times, Signal).Right(), Frame, progress, isCancelled);

    public long Errors() => Decode().Right().Score(Sent).Right().Errors;

    private double PositionOf(double time) => time / Frame.Interval - Idle;
}
