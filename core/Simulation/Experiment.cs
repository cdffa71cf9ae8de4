using System.Numerics;
using LanguageExt;
using MediaMod.Core.Detection;
using MediaMod.Core.Links;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Simulation;

/// <summary>
/// A simulation of an evaluated link. Each realization is a pure function of scenario, seed, symbol and index, so any
/// split of the indices over threads or machines merges to the same tally.
/// </summary>
public sealed class Experiment
{
    internal const long MaxRealizations = 1_000_000_000_000;
    private const double MaxMolecules = 1e8;
    private const double MaxStepsInRealization = 1e11;
    private const double MaxStepsInRun = 1e13;
    private const double PapersTimeStep = 0.01;

    private readonly Realizer _realizer;
    private readonly ImmutableArray<(string Name, double? Model)> _shares;
    private readonly ImmutableArray<long> _edges;

    private Experiment(LinkReport link, SimulationOptions options, Realizer realizer) =>
        (Link, Options, _realizer, _shares, _edges) = (link, options, realizer, realizer.Shares, Bins.EdgesFor(link));

    /// <summary>The options, with the method and, where it has steps, the time step filled in.</summary>
    public SimulationOptions Options { get; }

    internal static NumberRange TimeSteps { get; } = new("s", 1e-15, 1e9);

    internal LinkReport Link { get; }

    /// <summary>About how many particle-steps one realization of every symbol takes.</summary>
    internal double Steps => _realizer.Steps * Link.Counts.Length;

    /// <summary>
    /// A problem if the method does not suit the flow, or if a realization has more than 1e8 molecules or 1e11 particle-steps.
    /// </summary>
    public static Either<Seq<Problem>, Experiment> Plan(LinkReport link, SimulationOptions options)
    {
        var method = options.Method ?? (link is PaperReport ? SimulationMethod.Jump : SimulationMethod.Stepped);
        if (options.TimeStep is { } given && !TimeSteps.Contains(given))
        {
            return InvalidValue.OutOfRange("time step", NumberText.Exact(given), TimeSteps.ToString()).Alone();
        }

        if (
            !Enum.IsDefined(method)
            || (method == SimulationMethod.Jump && link.Sampled.FlowProfile == FlowProfile.Laminar)
        )
        {
            return new InvalidValue(
                "method",
                "the method must be stepped or counts, or in uniform flow jump: a laminar path has no exact single step"
            ).Alone();
        }

        double? timeStep = (method, link) switch
        {
            (SimulationMethod.Counts, _) or (SimulationMethod.Jump, PaperReport) => null,
            (_, PaperReport) => options.TimeStep ?? PapersTimeStep,
            _ => options.TimeStep ?? PhysicalParticles.SuitableTimeStep(link.Sampled, PapersTimeStep),
        };
        Realizer realizer = (method, link) switch
        {
            (not SimulationMethod.Counts, PaperReport paper) => new PaperParticles(
                paper,
                timeStep ?? link.SamplingTime + 1
            ),
            (_, PhysicalReport physical) when timeStep is { } step => new PhysicalParticles(
                physical,
                step,
                method == SimulationMethod.Jump
            ),
            _ => new ModelCounts(link),
        };
        if (realizer.Molecules > MaxMolecules)
        {
            return TooLarge(realizer.Molecules, "molecules in one realization", MaxMolecules, "");
        }

        if (realizer.Steps > MaxStepsInRealization)
        {
            return TooLarge(
                realizer.Steps,
                "particle-steps in one realization",
                MaxStepsInRealization,
                ", or a longer time step"
            );
        }

        return new Experiment(link, options with { Method = method, TimeStep = timeStep }, realizer);
    }

    /// <summary>
    /// Tallies <paramref name="count"/> realizations of every symbol, from index <paramref name="first"/> on.
    /// Indices lie from 0 to below 1e12, and one call takes at most 1e13 particle-steps.
    /// </summary>
    public Either<Seq<Problem>, Tally> Run(long first, long count) => Admit(first, count).Map(_ => Count(first, count));

    /// <summary>A tally beside the model; a problem if it is empty or from another experiment's layout.</summary>
    public Either<Seq<Problem>, Evidence> Assess(Tally tally) =>
        tally.Realizations > 0
        && tally.Symbols.Length == Link.Counts.Length
        && tally.Counters.Length == 1 + 2 * _shares.Length
            ? new Evidence(Link, _shares, tally)
            : new InvalidValue("tally", "the tally is empty, or does not belong to this experiment").Alone();

    /// <summary>Shows every molecule of the first realization of the highest symbol. The counts method has none.</summary>
    public void Observe(Action<Molecule> observer) =>
        _realizer.Realize(
            Link.Counts.Length - 1,
            new(Options.Seed, Link.Counts.Length - 1, 0),
            new long[1 + 2 * _shares.Length],
            observer
        );

    /// <summary>A whole run whose size is known to be within the limits.</summary>
    internal static Evidence Measure(LinkReport link, Realizer realizer, long seed, long realizations) =>
        new(link, realizer.Shares, new Experiment(link, new() { Seed = seed }, realizer).Count(0, realizations));

    internal Either<Seq<Problem>, Unit> Admit(long first, long count) =>
        first < 0 || count < 0 || first > MaxRealizations - count
            ? InvalidValue
                .OutOfRange(
                    "realizations",
                    $"{NumberText.Whole(count)} from {NumberText.Whole(first)}",
                    "indices from 0 to below 1e12"
                )
                .Alone()
        : Steps * count > MaxStepsInRun
            ? TooLarge(Steps * count, "particle-steps", MaxStepsInRun, ", fewer realizations, or shards")
        : Unit.Default;

    private static Seq<Problem> TooLarge(double size, string what, double limit, string otherWays) =>
        new InvalidValue(
            "method",
            $"a particle run of {NumberText.Rounded(size, 3)} {what} is past the limit of {NumberText.Exact(limit)}; use the method counts{otherWays}"
        ).Alone();

    private Tally Count(long first, long count)
    {
        var counters = new long[1 + 2 * _shares.Length];
        ImmutableArray<SymbolTally> symbols =
        [
            .. Enumerable.Range(0, Link.Counts.Length).Select(symbol => RunSymbol(symbol, first, count, counters)),
        ];
        return new(_edges, [.. counters], symbols);
    }

    private SymbolTally RunSymbol(int symbol, long first, long count, long[] counters)
    {
        var (histogram, detector, centre) = (new long[_edges.Length], Link.Detector, Link.Counts[symbol].Centre);
        var (wrongBits, sum, squares, overflow) = (0L, Int128.Zero, Int128.Zero, BigInteger.Zero);
        for (var index = first; index < first + count; index++)
        {
            var photons = _realizer.Realize(symbol, new(Options.Seed, symbol, index), counters, null);
            histogram[Bins.IndexOf(_edges.AsSpan(), photons)]++;
            wrongBits += Gray.WrongBits(symbol, detector.Decide(photons));
            sum += photons - centre;
            squares += BigMul(photons - centre, photons - centre);
            if (squares > Int128.MaxValue >> 1)
            {
                (overflow, squares) = (overflow + squares, 0);
            }
        }

        var total = sum + (BigInteger)centre * count;
        return new(wrongBits, total, overflow + squares + centre * (total + sum), [.. histogram]);
    }
}
