using LanguageExt;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Transport;

/// <summary>
/// The channel from TX's pulses to the state-A fraction that RX reads, for any transport model. It refines the grid
/// until a result is accurate, and caches every result.
/// </summary>
internal sealed class Channel(ITransport transport, Readout readout, Pulse fullPulse, Memo cache)
{
    /// <summary>The fraction of the tolerance to aim for while a finer resolution is still affordable.</summary>
    private const double TargetFraction = 0.6;

    /// <summary>Above this level, each resolution of a costly transport model takes seconds.</summary>
    private const int LastAffordableLevel = 2;

    public bool PulseDarkens => transport.PulseDarkens;

    /// <summary>How far a solution's horizon must lie past a sampling time, in s.</summary>
    public double Lookahead => readout.Lookahead;

    /// <summary>For a loop: the same channel, but with no pulse returning to TX.</summary>
    public Option<Channel> SinglePass =>
        transport.SinglePass.Map(singlePass => new Channel(singlePass, readout, fullPulse, cache));

    public static Pulse FullPulseOf(Scenario scenario) => new(scenario.Transmitter.PulseRate, scenario.TxDuration);

    /// <summary>Refines until the response to the full pulse is accurate, overall and at its sample.</summary>
    /// <param name="until">The latest time that is wanted, in s.</param>
    /// <param name="sampleTime">Gives the sampling time for a solution.</param>
    /// <param name="isEnough">Lets the caller accept a solution sooner.</param>
    public Either<Limit, PulseSolution> Solve(
        double until,
        Func<PulseSolution, double> sampleTime,
        Func<PulseSolution, bool>? isEnough = null
    )
    {
        bool IsAccurate(PulseSolution solution, double time) =>
            solution.IsAccurate(TargetFraction)
            && solution.IsAccurateAt(time, TargetFraction)
            && solution.HasAccurateFractionAround(time);
        bool IsFinal(PulseSolution solution) =>
            IsAccurate(solution, sampleTime(solution)) || isEnough?.Invoke(solution) == true;

        return Refine(Resolution.Coarsest.Finer, until, IsFinal)
            .Bind(refined => refined.IfAccurateAt(sampleTime(refined.Solution)));
    }

    /// <summary>Like <see cref="Solve"/>, but a costly model need only be accurate around the sample.</summary>
    public Either<Limit, PulseSolution> SolveForSample(double until, Func<PulseSolution, double> sampleTime)
    {
        bool IsEnough(PulseSolution solution) =>
            transport.Cost == SolverCost.High
            && solution.Resolution.Level >= LastAffordableLevel
            && solution.IsAccurateAround(sampleTime(solution));
        return Solve(until, sampleTime, IsEnough);
    }

    /// <summary>Refines until a solution passes a test, or else returns the finest one that can be had.</summary>
    public Either<Limit, Refined> Refine(Resolution from, double until, Func<PulseSolution, bool> isFinal) =>
        SolveWithError(from, until + readout.Lookahead)
            .Map(solution =>
            {
                if (isFinal(solution))
                {
                    return new Refined(solution, Option<Limit>.None);
                }

                var finer = from == Resolution.Finest ? new Limit.EdgeTooSharp() : Refine(from.Finer, until, isFinal);
                return finer.IfLeft(limit => new Refined(solution, limit));
            });

    /// <summary>The response to the full pulse at one resolution, with no estimate of its error.</summary>
    public Either<Limit, ChannelResponse> Respond(Resolution resolution, double until) =>
        Respond(fullPulse, resolution, transport.Horizon(fullPulse, until + readout.Lookahead));

    private Either<Limit, ChannelResponse> Respond(Pulse pulse, Resolution resolution, double horizon)
    {
        var flowing = Cached(
            (transport, resolution, pulse, horizon),
            () =>
                from solved in SolvedAt(resolution, horizon)
                from response in solved.Respond(pulse, horizon)
                select new ChannelResponse(solved.Background, response),
            response => response.PulseResponse.Bytes
        );
        return flowing.Map(readout.Read);
    }

    /// <summary>Finds the symbol levels whose intermediate pulses switch the given fractions at a time.</summary>
    public Either<Limit, PulseLevels> Levels(PulseSolution full, double[] intermediateFractions, double time)
    {
        Either<Limit, PulseResponse> ResponseAt(double rate) =>
            SolvedAt(full.Resolution, full.Horizon)
                .Bind(solved => solved.Respond(fullPulse with { Rate = rate }, full.Horizon))
                .Map(readout.Read);

        if (intermediateFractions.Length == 0)
        {
            return new PulseLevels([0, fullPulse.Rate], [PulseResponse.None, full.PulseResponse]);
        }

        return Cached(
            (KeyOf(full.Resolution, full.Horizon), TextOf(intermediateFractions), time),
            () => PulseLevels.Find(fullPulse, full, intermediateFractions, time, ResponseAt),
            levels => levels.Bytes
        );
    }

    /// <summary>The symbol levels of known rates, at the resolution and horizon of the full pulse.</summary>
    public Either<Limit, PulseLevels> Levels(PulseSolution full, ImmutableArray<double> rates)
    {
        Either<Limit, PulseResponse> ResponseAt(double rate) =>
            Respond(fullPulse with { Rate = rate }, full.Resolution, full.Horizon)
                .Map(response => response.PulseResponse);

        return Cached(
            (KeyOf(full.Resolution, full.Horizon), TextOf(rates)),
            () => PulseLevels.Of(rates, full, ResponseAt),
            levels => levels.Bytes
        );
    }

    /// <summary>The reduced model of a stream with one pulse per interval, and one rate per level.</summary>
    public Either<Limit, PulseTrain> Train(Resolution resolution, ImmutableArray<double> rates, double interval) =>
        Cached(
            TrainKeyOf(resolution, rates, interval),
            () =>
                from solved in SolvedAt(resolution, double.PositiveInfinity)
                from map in solved.Repeat(rates, fullPulse.Duration, interval)
                from train in new ArnoldiReduction(map).Reduce()
                select train.ReadBy(readout),
            train => train.Bytes
        );

    /// <summary>The intersymbol interference of an endless stream that is sampled once per symbol.</summary>
    public Either<Limit, Interference> Stream(
        Resolution resolution,
        ImmutableArray<double> rates,
        double interval,
        double samplingTime
    ) =>
        Cached(
            (TrainKeyOf(resolution, rates, interval), samplingTime),
            () =>
                from train in Train(resolution, rates, interval)
                from sampled in SampledTrain.Of(train, samplingTime, interval)
                select Interference.Of(train, sampled),
            interference => interference.Bytes
        );

    /// <summary>Turns numbers into part of a cache key, since text compares by value and arrays do not.</summary>
    private static string TextOf(IEnumerable<double> numbers) => string.Join(' ', numbers.Select(NumberText.Exact));

    private Either<Limit, ISolvedTransport> SolvedAt(Resolution resolution, double horizon)
    {
        var needed = transport.UpTo(horizon);
        return Cached((needed, resolution), () => needed.Solve(resolution), solved => solved.Bytes);
    }

    private Either<Limit, PulseSolution> SolveWithError(Resolution resolution, double until)
    {
        var horizon = transport.Horizon(fullPulse, until);
        return Cached(
            KeyOf(resolution, horizon),
            () =>
                from coarse in Respond(fullPulse, resolution.Coarser, horizon)
                from fine in Respond(fullPulse, resolution, horizon)
                select new PulseSolution(transport, fullPulse, resolution, horizon, coarse, fine),
            solution => solution.PulseResponse.Bytes
        );
    }

    private object KeyOf(Resolution resolution, double horizon) => (transport, readout, resolution, fullPulse, horizon);

    private object TrainKeyOf(Resolution resolution, ImmutableArray<double> rates, double interval) =>
        (transport, readout, resolution, TextOf(rates), fullPulse.Duration, interval);

    /// <summary>Computes a result once. The arguments are a tuple of everything that it depends on.</summary>
    private Either<Limit, T> Cached<T>(object arguments, Func<Either<Limit, T>> compute, Func<T, long> bytesOf) =>
        cache.Get(new Key<T>(arguments), compute, result => result.Match(bytesOf, _ => 0));

    /// <summary>A solution, and the limit that stopped the refinement before it passed its test, if any.</summary>
    public sealed record Refined(PulseSolution Solution, Option<Limit> StoppedBy)
    {
        public Either<Limit, PulseSolution> IfAccurateAt(double time) =>
            StoppedBy.Case is Limit limit && !Solution.IsAccurateAt(time, 1)
                ? new Limit.Inaccurate(Solution.FractionErrorBound(time), limit)
                : Solution;
    }

    private sealed record Key<T>(object Arguments) : Memo.Key<Either<Limit, T>>;
}
