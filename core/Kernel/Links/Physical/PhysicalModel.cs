using LanguageExt;
using MediaMod.Core.Detection;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Links;

/// <summary>The physical model end to end: sampling time, levels, intersymbol interference (ISI) and detection.</summary>
internal static class PhysicalModel
{
    /// <summary>Leaves room for the tails of the distribution in a 64-bit count.</summary>
    private const double MaxCount = Poisson.MaxMean / 2;

    /// <summary>The search for a stream's best sampling time averages the BER over only this many symbols.</summary>
    private const int ShortCycle = 1024;

    private const int ScannedTimes = 13;

    /// <summary>The fresh link tells how fast its molecules bleach. An older one is solved again with those that are left.</summary>
    public static Either<Seq<Problem>, PhysicalReport> Evaluate(Scenario scenario, Channels channels) =>
        from fresh in SolveLink(scenario, channels, survival: 1)
        let bleaching = Bleaching.Of(fresh)
        let survival = bleaching.Survival(scenario)
        from link in survival < 1 ? SolveLink(scenario, channels, survival) : fresh
        select Detect(link, bleaching, isBestTime: scenario.RxSamplingTime.IsBest);

    /// <summary>Evaluates a symbol that is sent alone, with the molecules that the scenario's stream has left.</summary>
    public static Either<Seq<Problem>, PhysicalReport> EvaluateIsolated(Scenario scenario, Channels channels) =>
        from bleaching in scenario.Bleaches
            ? SolveLink(scenario, channels, survival: 1).Map(Bleaching.Of)
            : Bleaching.None
        from link in SolveLink(scenario with { ModulationInterval = null }, channels, bleaching.Survival(scenario))
        select Detect(link, bleaching, isBestTime: scenario.RxSamplingTime.IsBest);

    private static Either<Seq<Problem>, SolvedLink> SolveLink(Scenario scenario, Channels channels, double survival)
    {
        var sensor = Sensor.Of(scenario).Bleached(survival);
        var largestCount = sensor.Mean(1) + 10 * Sqrt(sensor.VarianceAt(1).Total);
        if (largestCount > MaxCount)
        {
            return new NoSolution(
                $"RX could count {NumberText.Rounded(largestCount, 3)} photons in a sample, which is past the limit of 2e18; lower rx.efficiency or rx.power"
            ).Alone();
        }

        var channel = channels.Of(scenario);
        var link =
            from sampled in WithSamplingTime(scenario, channel, sensor)
            from signal in SignalOf(sampled, channel, sensor)
            from interference in InterferenceOf(sampled, signal)
            select new SolvedLink(sampled, signal, interference);
        return link.MapLeft(limit => limit.ToProblems());
    }

    private static Either<Limit, Scenario> WithSamplingTime(Scenario scenario, Channel channel, Sensor sensor)
    {
        if (!scenario.RxSamplingTime.IsBest)
        {
            return scenario;
        }

        // The background is constant, so an isolated symbol is read best at the peak of its pulse. So is a
        // saturated loop while it still fills.
        double PeakTime(PulseSolution solution) => solution.Peak > 0 ? solution.PeakTime : scenario.SampleTime;

        Either<Limit, double> BestTime(PulseSolution solution) =>
            scenario.ModulationInterval is not { } interval
                ? PeakTime(solution)
                : from signal in Signal.Of(channel, solution, sensor, scenario.ModulationLevels, PeakTime(solution))
                from train in signal.Train(interval)
                select train.Saturation is null
                    ? BestTimeInStream(signal, train, interval, PeakTime(solution))
                    : PeakTime(solution);

        return Solve(scenario, channel, PeakTime).Bind(BestTime).Map(time => scenario.SampledAt(time));
    }

    /// <summary>An isolated symbol must be accurate only near its sample. ISI depends on the whole pulse response.</summary>
    private static Either<Limit, PulseSolution> Solve(
        Scenario scenario,
        Channel channel,
        Func<PulseSolution, double> sampleTime
    ) =>
        scenario.ModulationInterval is null
            ? channel.SolveForSample(scenario.SampleTime, sampleTime)
            : channel.Solve(scenario.SampleTime, sampleTime);

    private static Either<Limit, Signal> SignalOf(Scenario sampled, Channel channel, Sensor sensor) =>
        from solution in Solve(sampled, channel, _ => sampled.SampleTime)
        from signal in Signal.Of(channel, solution, sensor, sampled.ModulationLevels, sampled.SampleTime)
        select signal;

    private static Either<Limit, Option<Interference>> InterferenceOf(Scenario sampled, Signal signal) =>
        sampled.ModulationInterval is { } interval
            ? signal.Stream(interval, sampled.SampleTime).Map(Prelude.Some)
            : Option<Interference>.None;

    /// <summary>Finds the optimal thresholds and their BER, for an isolated symbol and under ISI.</summary>
    private static PhysicalReport Detect(SolvedLink link, Bleaching bleaching, bool isBestTime)
    {
        var (sampled, signal, isi) = link;
        var truncationError = isi.Match(stream => stream.Sampled.TruncationError, 0);
        var switchedError = signal.Solution.SwitchedErrorBound(sampled.SampleTime) + truncationError;
        var alone = Array.ConvertAll(signal.Levels.SwitchedAt(sampled.SampleTime), double[] (fraction) => [fraction]);

        var isolated = BerEstimate.Of(signal, alone, switchedError);
        var overall = isi.Match(stream => BerEstimate.Of(signal, stream.SwitchedBySymbol, switchedError), isolated);
        return new(link, bleaching, isolated, overall, new(() => IsiComponents.Of(link)))
        {
            TimeWasOptimised = isBestTime,
            TruncationError = truncationError,
        };
    }

    /// <summary>The time of the lowest BER under ISI, among those at which the pulse is above half its peak.</summary>
    private static double BestTimeInStream(Signal signal, PulseTrain train, double interval, double peakTime)
    {
        double LogBerOf(SampledTrain samples) =>
            Decision.Of(signal.Photometry, Interference.Of(train, samples, ShortCycle).SwitchedBySymbol).LogBer;
        double LogBerAt(double time) =>
            SampledTrain.Of(train, time, interval).Match(LogBerOf, _ => double.PositiveInfinity);

        var solution = signal.Solution;
        bool IsAboveHalfPeak(double time) => time >= 0 && solution.SwitchedAt(time) > solution.Peak / 2;

        double[] window = [.. solution.PulseResponse.Times.Where(IsAboveHalfPeak), peakTime];
        var candidates = Search.Merged([.. Search.Linear(window.Min(), window.Max(), ScannedTimes), peakTime]);
        return Search.Minimum(LogBerAt, candidates, tolerance: 0.01, minima: 2).At;
    }
}
