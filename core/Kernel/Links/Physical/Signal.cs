using LanguageExt;
using MediaMod.Core.Detection;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Links;

/// <summary>The received signal of each isolated symbol.</summary>
/// <param name="Channel">The channel from TX to RX.</param>
/// <param name="Solution">The pulse response at full power, with its error.</param>
/// <param name="Photometry">Turns a switched fraction into a count.</param>
/// <param name="Levels">The pulse response of each symbol.</param>
internal sealed record Signal(Channel Channel, PulseSolution Solution, Photometry Photometry, PulseLevels Levels)
{
    /// <summary>Spaces the levels equally many standard deviations apart at the sampling time.</summary>
    public static Either<Limit, Signal> Of(
        Channel channel,
        PulseSolution solution,
        Sensor sensor,
        int levels,
        double samplingTime
    )
    {
        var photometry = new Photometry(sensor, solution.Background, channel.PulseDarkens).WithPeak(solution.Peak);
        var between = photometry.LevelsBetween(solution.SwitchedAt(samplingTime), levels);
        return channel
            .Levels(solution, between, samplingTime)
            .Map(spaced => new Signal(channel, solution, photometry, spaced));
    }

    public Either<Limit, PulseTrain> Train(double interval) =>
        Channel.Train(Solution.Resolution, Levels.Rates, interval);

    public Either<Limit, Interference> Stream(double interval, double samplingTime) =>
        Channel.Stream(Solution.Resolution, Levels.Rates, interval, samplingTime);
}
