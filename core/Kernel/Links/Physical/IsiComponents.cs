using LanguageExt;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Links;

/// <summary>The components of the intersymbol interference (ISI) in a loop, each as a switched fraction.</summary>
/// <param name="Tail">The root mean square of what neighbouring pulses add on their first pass of RX.</param>
/// <param name="Echo">The standard deviation of what recirculated pulses add.</param>
/// <param name="Offset">The mean of what recirculated pulses add.</param>
/// <param name="FillingHalfLife">The time, in s, in which the pulses would fill half of the loop if nothing undid them.</param>
internal readonly record struct IsiComponents(double Tail, double Echo, double Offset, double FillingHalfLife)
{
    /// <summary>
    /// Solves the stream again without recirculation, and compares the two. The result is none unless the link is a
    /// stream in a loop. If the second solution hits a limit of the solver, the result is that problem.
    /// </summary>
    public static Option<Either<Seq<Problem>, IsiComponents>> Of(SolvedLink link) =>
        from stream in link.Interference
        from roundTripTime in link.Sampled.RoundTripTime.ToOption()
        from openLoop in link.Signal.Channel.SinglePass
        let firstPass = (link.Signal with { Channel = openLoop }).Stream(
            stream.Sampled.Interval,
            link.Sampled.SampleTime
        )
        let loopVolume = roundTripTime * link.Sampled.FlowVelocity
        select firstPass.Map(solved => Compare(stream, solved, loopVolume)).MapLeft(limit => limit.ToProblems());

    /// <summary>The loop's volume is given as a length of its tube.</summary>
    private static IsiComponents Compare(Interference stream, Interference firstPass, double loopVolume)
    {
        var symbols = Enumerable.Range(0, stream.Sampled.Levels);
        double[] isolated = [.. symbols.Select(symbol => firstPass.Sampled.SwitchedInSamples([symbol])[^1])];
        var fromNeighbours = firstPass.Switched.Select((switched, index) => switched - isolated[stream.Cycle[index]]);
        double[] recirculated = [.. stream.Switched.Zip(firstPass.Switched, (all, first) => all - first)];

        var offset = recirculated.Average();
        var echo = Vectors.RootMeanSquare(recirculated.Select(added => added - offset));

        var filledPerSymbol = Abs(firstPass.Train.Average.Amounts.ByTx) / loopVolume;
        var fillingHalfLife = Elementary.Ln2 / filledPerSymbol * stream.Sampled.Interval;
        return new(Tail: Vectors.RootMeanSquare(fromNeighbours), echo, offset, fillingHalfLife);
    }
}
