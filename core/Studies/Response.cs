using LanguageExt;
using MediaMod.Core.Links;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Studies;

/// <summary>The mean signal of each isolated symbol over time.</summary>
public sealed class Response
{
    private Response(LinkReport link)
    {
        Link = link;
        if (link is PhysicalReport { Solution: { Peak: > 0 } solution })
        {
            // Laminar flow has a long tail; a twentieth of the peak still shows its shape.
            var end = solution.Course.Times.Last(time =>
                time <= solution.PeakTime || solution.Written(time) > solution.Peak / 20
            );
            (From, To) = (
                Max(0, solution.Course.Start - (end - solution.Course.Start) / 4),
                end + (end - solution.Course.Start) / 4
            );
        }
        else
        {
            var (from, to) = PaperSampling.Passage(link.Sampled);
            (From, To) = (Max(0, from - (to - from) / 4), to + (to - from) / 4);
        }

        (From, To) = (Min(From, Times.Maximum), Min(To, Times.Maximum));
    }

    /// <summary>A time shortly before the pulse reaches RX, in s.</summary>
    public double From { get; }

    /// <summary>A time by which it has all but passed, in s.</summary>
    public double To { get; }

    internal static NumberRange Times { get; } = new("s", 0, 1e12);

    internal LinkReport Link { get; }

    /// <summary>The physical model is solved once, for all times. A modulation interval is ignored.</summary>
    public static Either<Seq<Problem>, Response> Of(ValidScenario valid) =>
        new ValidScenario(valid.Scenario with { ModulationInterval = null }).Evaluate().Map(link => new Response(link));

    /// <summary>The signal at a time from 0 to 1e12 s after the start of the pulse.</summary>
    public Either<Seq<Problem>, ResponsePoint> At(double time)
    {
        if (!Times.Contains(time))
        {
            return InvalidValue.OutOfRange("time", Numerics.NumberText.Exact(time), Times.ToString()).Alone();
        }

        if (Link is PhysicalReport physical)
        {
            double[] written =
            [
                .. Enumerable.Range(0, Link.Counts.Length).Select(symbol => physical.Levels.Written(symbol, time)),
            ];
            return new ResponsePoint(
                [.. written.Select(physical.Photometry.Mean)],
                [.. written.Select(physical.Photometry.Share)],
                null
            );
        }

        var paper = new PaperReport(Link.Sampled.SampledAt(time));
        return new ResponsePoint([.. paper.Counts.Select(counts => counts.Mean)], [], paper);
    }
}

/// <summary>The signal at one time.</summary>
/// <param name="Means">The mean photon count of each symbol.</param>
/// <param name="Shares">In the physical model, each symbol's state-A share in RX; else empty.</param>
/// <param name="Paper">In the paper's model, the report for that time, with h0, h1, h2 and the conditions; else null.</param>
public sealed record ResponsePoint(ImmutableArray<double> Means, ImmutableArray<double> Shares, PaperReport? Paper);
