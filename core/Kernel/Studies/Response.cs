using LanguageExt;
using MediaMod.Core.Links;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Studies;

/// <summary>The pulse response of a link: the mean signal of each isolated symbol over time.</summary>
public sealed class Response
{
    /// <summary>Laminar flow has a long tail, which is shown down to this fraction of the peak.</summary>
    private const double MinFractionOfPeak = 0.05;

    /// <summary>A loop's echo is shown unless its round trip exceeds the pulse's end time by this factor.</summary>
    private const double MaxEchoDelay = 50;

    private Response(LinkReport link)
    {
        var (from, to) = link is PhysicalReport { Signal.Solution: { Peak: > 0 } solution }
            ? PassageOf(solution)
            : PaperSampling.Passage(link.Sampled);
        var margin = (to - from) / 4;
        var roundTrip = link.Sampled.LoopLength / link.Sampled.FlowVelocity ?? 0;
        var forEcho = roundTrip < MaxEchoDelay * to ? 1.5 * roundTrip : 0;

        Link = link;
        From = Clamp(from - margin, 0, Times.Maximum);
        To = Min(to + margin + forEcho, Times.Maximum);
    }

    /// <summary>A time shortly before the pulse reaches RX, in s.</summary>
    public double From { get; }

    /// <summary>A time by which the pulse, and a loop's first echo, have almost passed, in s.</summary>
    public double To { get; }

    internal static NumberRange Times { get; } = new("s", 0, 1e12);

    internal LinkReport Link { get; }

    /// <summary>
    /// Computes the response, without intersymbol interference. The physical model is solved once, and refined
    /// later for the times that need it.
    /// </summary>
    public static Either<Seq<Problem>, Response> Of(ValidScenario valid) =>
        new Evaluator().EvaluateIsolated(valid).Map(link => new Response(link));

    /// <summary>The signal at a time from 0 to 1e12 s after the start of the pulse.</summary>
    public Either<Seq<Problem>, ResponsePoint> At(double time)
    {
        if (!Times.Contains(time))
        {
            return InvalidValue.OutOfRange("time", NumberText.Exact(time), Times.ToString()).Alone();
        }

        if (Link is PhysicalReport physical)
        {
            var refined = Refined(physical.Signal, time).MapLeft(limit => limit.ToProblems());
            return refined.Map(signal => PointOf(signal, time));
        }

        var paper = ClosedFormAt(time);
        return new ResponsePoint([.. paper.Counts.Select(counts => counts.Mean)], [], paper);
    }

    /// <summary>The paper's model, sampled at a time. Unlike the solver, it cannot fail.</summary>
    internal PaperReport ClosedFormAt(double time) => new(Link.Sampled.SampledAt(time));

    private static (double From, double To) PassageOf(PulseSolution solution) =>
        (
            solution.PulseResponse.Start,
            solution.PulseResponse.Times.Last(time =>
                time <= solution.PeakTime || solution.SwitchedAt(time) > MinFractionOfPeak * solution.Peak
            )
        );

    private static Either<Limit, Signal> Refined(Signal signal, double time)
    {
        bool IsAccurate(PulseSolution solution) => solution.HasAccurateFractionAround(time);

        if (time <= signal.Solution.Horizon - signal.Channel.Lookahead && IsAccurate(signal.Solution))
        {
            return signal;
        }

        return from refined in signal.Channel.Refine(signal.Solution.Resolution, time, IsAccurate)
            from levels in signal.Channel.Levels(refined.Solution, signal.Levels.Rates)
            let photometry = signal.Photometry with
            {
                Background = refined.Solution.Background,
            }
            select new Signal(signal.Channel, refined.Solution, photometry, levels);
    }

    private static ResponsePoint PointOf(Signal signal, double time)
    {
        var switched = signal.Levels.SwitchedAt(time);
        return new(
            [.. switched.Select(signal.Photometry.Mean)],
            [.. switched.Select(signal.Photometry.FractionInA)],
            Paper: null
        )
        {
            ShareError = signal.Solution.FractionErrorBound(time),
            IsAccurate = signal.Solution.HasAccurateFractionAround(time),
        };
    }
}

/// <summary>The signal at one time.</summary>
/// <param name="Means">The mean photon count of each symbol.</param>
/// <param name="Shares">Each symbol's state-A fraction in RX. It is empty in the paper's model.</param>
/// <param name="Paper">The closed form at that time, with h0, h1 and h2. It is null in the physical model.</param>
public sealed record ResponsePoint(ImmutableArray<double> Means, ImmutableArray<double> Shares, PaperReport? Paper)
{
    /// <summary>The solver's bound on the absolute error of the fractions. It is 0 in the paper's model.</summary>
    public double ShareError { get; internal init; }

    /// <summary>False on an edge so sharp that even the finest grid may miss a fraction by more than 0.5 %.</summary>
    public bool IsAccurate { get; internal init; } = true;
}
