using MediaMod.Core.Reception;

namespace MediaMod.Properties.Support;

/// <summary>Ways to give samples to a <see cref="LiveReceiver"/>.</summary>
internal static class Live
{
    /// <summary>All that a receiver finds in a recording that it gets in portions of a number of samples.</summary>
    public static ReceiverEvent[] Read(
        this LiveReceiver receiver,
        double[] times,
        double[] signal,
        int portion = 1000
    ) => [.. receiver.Timed(times, signal, portion).Select(timed => timed.Found)];

    public static ReceiverEvent[] Read(this LiveReceiver receiver, Recorded recorded, int portion = 1000) =>
        receiver.Read(recorded.Times, recorded.Signal, portion);

    /// <summary>Each event with the time of the newest sample by then. That is infinite for those that wait for the end.</summary>
    public static IEnumerable<(ReceiverEvent Found, double At)> Timed(
        this LiveReceiver receiver,
        double[] times,
        double[] signal,
        int portion
    )
    {
        foreach (var (someTimes, someSignal) in Enumerable.Zip(times.Chunk(portion), signal.Chunk(portion)))
        {
            (receiver, var events) = receiver.Take(someTimes, someSignal).Right();
            foreach (var found in events)
            {
                yield return (found, someTimes[^1]);
            }
        }

        foreach (var found in receiver.Finish())
        {
            yield return (found, double.PositiveInfinity);
        }
    }
}
