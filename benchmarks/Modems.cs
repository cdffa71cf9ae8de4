using MediaMod.Core.Coding;
using MediaMod.Core.Reception;
using MediaMod.Core.Scenarios;
using static MediaMod.Benchmarks.Measured;

namespace MediaMod.Benchmarks;

/// <summary>How often a random file arrives whole on the example modem, and on variants of it.</summary>
internal static class Modems
{
    private const int Seeds = 20;
    private const int MessageLength = 1000;

    public static void Measure()
    {
        var modem = Examples.Read("modem.toml");
        var fluctuating = modem with { RxFluctuation = 0.1, RxFluctuationTime = 1 };
        Send("modem.toml", modem);
        Send("faster", With(modem, levels: 2, interval: 0.25, duration: 0.25, CodeRate.FiveSixths));
        Send("with a fluctuation", With(fluctuating, levels: 2, interval: 0.75, duration: 0.3, CodeRate.TwoThirds));
    }

    private static Scenario With(Scenario modem, int levels, double interval, double duration, CodeRate rate) =>
        modem with
        {
            ModulationLevels = levels,
            ModulationInterval = interval,
            TxDuration = duration,
            ModulationCodeRate = rate,
        };

    private static void Send(string name, Scenario scenario)
    {
        var link = Examples.Solve(scenario);
        var levels = scenario.ModulationLevels;
        (bool IsWhole, FrameStatistics Frames, double Rate) Trial(int seed)
        {
            var message = SimulatedLog.RandomMessage(MessageLength, seed);
            var log = SimulatedLog.Of(link, message, seed);
            var events = log.ReadBy(LiveReceiver.ForMessages(link.Interval, levels).Value());
            var isWhole = events.OfType<MessageReceived>().Any(received => received.Bytes.SequenceEqual(message));
            var empty = new FrameStatistics(new FrameFormat(levels), link.Interval, log.Sent);
            var frames = events.Aggregate(empty, (statistics, found) => statistics.After(found));
            return (isWhole, frames, 8 * MessageLength / (log.Sent.Length * link.Interval));
        }

        var trials = Enumerable.Range(1, Seeds).AsParallel().Select(Trial).ToArray();
        var information = trials.SelectMany(trial => trial.Frames.InformationRate).DefaultIfEmpty(0).Average();
        var errors = trials.SelectMany(trial => trial.Frames.Errors).ToArray();
        var ber = (double)errors.Sum(count => count.Errors) / errors.Sum(count => count.Bits);
        Print(
            FormattableString.Invariant($"{name}: {levels} levels, {link.Interval} s, {scenario.ModulationCodeRate}"),
            $"{trials.Count(trial => trial.IsWhole)} of {Seeds} whole at {60 * trials[0].Rate:0.0} bit/min; information {60 * information:0} bit/min; BER {ber:0.0e0} before correction"
        );
    }
}
