using LanguageExt;
using MediaMod.Core.Detection;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Links;

/// <summary>The physical model end to end: the duct's solution, the levels, the interference and the counts.</summary>
internal static class PhysicalModel
{
    public static Either<Seq<Problem>, PhysicalReport> Evaluate(Scenario s, Memo memo)
    {
        if (s.Gain + s.RxDarkCounts > Poisson.MaxMean / 2)
        {
            return new NoSolution(
                $"RX could count {NumberText.Rounded(s.Gain + s.RxDarkCounts, 3)} photons in a sample, which is past the limit of 2e18"
            ).Alone();
        }

        // With the background fixed, an isolated symbol is read best where its pulse is strongest.
        double TimeOf(PulseSolution solution) =>
            s.RxSamplingTime.IsBest && solution.Peak > 0 ? solution.PeakTime : s.SampleTime;
        var (solver, pulse) = (new DuctSolver(DuctProblem.Of(s), memo), new Pulse(s.TxRate, s.TxDuration));
        return solver
            .Solve(pulse, TimeOf)
            .Bind(solution =>
            {
                var sampled = s.RxSamplingTime.IsBest ? s.SampledAt(TimeOf(solution)) : s;
                var photometry = new Photometry(
                    s.Gain,
                    s.RxDarkCounts,
                    solution.Background,
                    solver.Problem.PulseDarkens
                );
                var levels = PulseLevels.Space(
                    solver,
                    pulse,
                    solution,
                    photometry,
                    s.ModulationLevels,
                    sampled.SampleTime
                );
                if (s.ModulationInterval is not { } interval)
                {
                    return new PhysicalReport(sampled, solution, photometry, levels, null);
                }

                var key = new TrainKey(solver.Problem, solution.Resolution, levels, s.TxDuration, interval);
                var train = memo.Get(
                    key,
                    () =>
                        solver.ChannelAt(solution.Resolution) is { } channel
                            ? PulseTrain.Solve(channel, levels.Rates, s.TxDuration, interval)
                            : null,
                    found => found?.Bytes ?? 0
                );
                if (train is not null && s.RxSamplingTime.IsBest)
                {
                    return Evaluate(
                        s.SampledAt(BestTime(train, solution, photometry, interval, sampled.SampleTime)),
                        memo
                    );
                }

                var interference = train is null
                    ? null
                    : memo.Get(
                        new SampleKey(key, s.SampleTime),
                        () =>
                            SampledTrain.Of(train, s.SampleTime, interval) is { } samples
                                ? new Interference(train, samples)
                                : null,
                        found => found?.Bytes ?? 0
                    );
                return interference is not null
                    ? Prelude.Right<Seq<Problem>, PhysicalReport>(new(s, solution, photometry, levels, interference))
                    : new NoSolution(
                        $"modulation.interval = {NumberText.Rounded(interval)} s is too short to solve: "
                            + "a molecule would be lit by hundreds of pulses, or a pulse would trail over more than 5000 symbols"
                    ).Alone();
            });
    }

    /// <summary>The time of the lowest BER under interference, judged on a short cycle, among those where the pulse is strong.</summary>
    private static double BestTime(
        PulseTrain train,
        PulseSolution solution,
        Photometry photometry,
        double interval,
        double peakTime
    )
    {
        const int ShortCycle = 1024;
        double Cost(double time) =>
            SampledTrain.Of(train, time, interval) is { } samples
            && new Interference(train, samples, ShortCycle).Mixtures(photometry) is var mixtures
                ? Thresholds.LogBer(Thresholds.Optimal(mixtures, photometry.PulseDarkens), mixtures)
                : double.PositiveInfinity;

        double[] strong =
        [
            .. solution.Course.Times.Where(time => solution.Written(time) > solution.Peak / 2).Append(peakTime),
        ];
        return Search
            .Minimum(Cost, Search.Merged(Search.Linear(strong.Min(), strong.Max(), 13).Append(peakTime)), 0.01, dips: 2)
            .At;
    }

    /// <summary>Equal levels of equal problems have equal rates, whichever object holds them.</summary>
    private sealed record TrainKey(
        DuctProblem Problem,
        Resolution Resolution,
        string Rates,
        double Duration,
        double Interval
    )
    {
        public TrainKey(
            DuctProblem problem,
            Resolution resolution,
            PulseLevels levels,
            double duration,
            double interval
        )
            : this(problem, resolution, string.Join(' ', levels.Rates.Select(NumberText.Exact)), duration, interval) { }
    }

    private sealed record SampleKey(TrainKey Train, double Time);
}
