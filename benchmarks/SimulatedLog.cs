using MediaMod.Core.Coding;
using MediaMod.Core.Links;
using MediaMod.Core.Reception;

namespace MediaMod.Benchmarks;

/// <summary>What a detector records of some symbols, with a sample every 0.1 s.</summary>
internal sealed record SimulatedLog(int[] Sent, double[] Times, double[] Signal)
{
    private const double SamplePeriod = 0.1;

    public static SimulatedLog Of(StreamLink link, int[] symbols, int seed)
    {
        var samples = Waveform.Record(link, symbols, SamplePeriod, seed).Value().ToArray();
        return new(
            symbols,
            [.. samples.Select(sample => sample.Time)],
            [.. samples.Select(sample => (double)sample.Count)]
        );
    }

    public static SimulatedLog Of(StreamLink link, byte[] message, int seed)
    {
        var scenario = link.Link.Sampled;
        var symbols = MessageEncoder.Encode(message, scenario.ModulationLevels, scenario.ModulationCodeRate).Value();
        return Of(link, symbols.ToArray(), seed);
    }

    public static byte[] RandomMessage(int length, int seed)
    {
        var message = new byte[length];
        new Random(seed).NextBytes(message);
        return message;
    }

    public ReceiverEvent[] ReadBy(LiveReceiver receiver)
    {
        var (next, events) = receiver.Take(Times, Signal).Value();
        return [.. events, .. next.Finish()];
    }

    public void Save(string path) =>
        File.WriteAllLines(
            path,
            Enumerable
                .Zip(Times, Signal, (time, signal) => FormattableString.Invariant($"{time},{signal}"))
                .Prepend("time,signal")
        );
}
