using LanguageExt;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Transport;

/// <summary>Why a solver gives no result: the limit that it hit, and the keys to change.</summary>
internal abstract record Limit
{
    private Limit(string hit, string remedy)
    {
        Hit = hit;
        Remedy = remedy;
    }

    public string Hit { get; }

    public string Remedy { get; }

    public Seq<Problem> ToProblems() => new NoSolution($"{Hit}; {Remedy}").Alone();

    public sealed record LowPeclet()
        : Limit(
            "the duct solver needs flow to outrun diffusion in EX (peclet at least 10)",
            "raise flow.velocity or ex.length"
        );

    /// <param name="ShortKeys">The keys of the zones that are too short.</param>
    /// <param name="MinLength">The length that each needs, in m.</param>
    public sealed record LowDispersionPeclet(string ShortKeys, double MinLength)
        : Limit(
            $"the solver needs flow to outrun dispersion over {ShortKeys} (length · velocity / dispersion at least 10)",
            $"raise {ShortKeys} above {NumberText.Rounded(MinLength)} m, or lower flow.dispersion or, in turbulent flow, duct.diameter"
        );

    public sealed record TooManySteps()
        : Limit(
            "the time that is asked for needs more steps than the solver of a tube allows",
            "raise tx.length, or lower tx.duration, loop.length or the time"
        );

    public sealed record LoopTooLong(bool HasEraser)
        : Limit(
            "the loop holds more symbols at once than the solver can follow",
            $"raise modulation.interval{(HasEraser ? " or ex.power" : "")}, or lower loop.length"
        );

    public sealed record StreamTooLong(double Intervals)
        : Limit(
            $"the signal of {NumberText.Rounded(Intervals, 3)} intervals is too long to follow",
            "send fewer symbols"
        );

    public sealed record TooManyStreamlines()
        : Limit(
            "the cross-section needs more cells than the duct solver allows",
            "bring duct.width nearer to duct.height"
        );

    public sealed record PathTooLong(string Resource)
        : Limit(
            $"the way from TX to RX needs more {Resource} than the duct solver allows",
            "raise tx.length or rx.length, or lower rx.gap"
        );

    public sealed record KernelTooWide()
        : Limit(
            "one step of the duct solver would spread a molecule over too many cells",
            "raise tx.length or rx.length, or lower molecule.diffusion"
        );

    public sealed record StepBelowRounding()
        : Limit(
            "the pulse changes in less than the rounding error of its travel time",
            "lower rx.gap, or raise tx.length"
        );

    public sealed record TooMuchBackDiffusion()
        : Limit("diffusion carries molecules too far out of TX and back", "raise tx.length or flow.velocity");

    public sealed record PulseTooLong()
        : Limit("the pulse neither ends nor settles in the work that the solver allows", "lower tx.duration");

    public sealed record BasisTooLarge()
        : Limit("a molecule would meet hundreds of pulses in TX", "raise modulation.interval");

    public sealed record EchoesTooSharp()
        : Limit(
            "the loop would hold more sharp echoes than the solver can follow",
            "raise flow.dispersion, loop.reservoir or modulation.interval"
        );

    public sealed record TailTooLong(int Symbols)
        : Limit($"a pulse would trail over more than {NumberText.Whole(Symbols)} symbols", "raise modulation.interval");

    public sealed record TrainTooLarge()
        : Limit(
            "the pulses of this stream overlap too much for the solver's memory",
            "raise modulation.interval, or lower modulation.levels"
        );

    /// <summary>The finest grid that could be solved is too inaccurate, and the next one hit a limit.</summary>
    public sealed record Inaccurate(double Error, Limit Finer)
        : Limit(
            $"the solver reached ±{NumberText.Rounded(Error, 2)} in a fraction, which misses its accuracy of 0.5 %, and on a finer grid {Finer.Hit}",
            Finer.Remedy
        );

    public sealed record EdgeTooSharp()
        : Limit(
            "the sample would still lie on an edge of the pulse that is too sharp",
            "move rx.sampling_time, or raise rx.length"
        );
}
