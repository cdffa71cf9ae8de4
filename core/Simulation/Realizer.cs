using MediaMod.Core.Links;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Simulation;

/// <summary>One way to produce the photon count of one symbol.</summary>
internal abstract class Realizer
{
    /// <summary>The probabilities that must emerge from the molecules, each with the model's value where it has one.</summary>
    public virtual ImmutableArray<(string Name, double? Model)> Shares => [];

    /// <summary>About how many particle-steps one realization takes.</summary>
    public virtual double Steps => 0;

    public virtual double Molecules => 0;

    /// <summary>
    /// The photon count. It adds to <paramref name="counters"/> its particle-steps, and then the hits and trials of each
    /// share, and shows each molecule to an observer if there is one.
    /// </summary>
    public abstract long Realize(int symbol, RandomStream random, Span<long> counters, Action<Molecule>? observer);

    protected static void Count(Span<long> counters, int share, long hits, long trials)
    {
        counters[1 + 2 * share] += hits;
        counters[2 + 2 * share] += trials;
    }
}

/// <summary>The paper's Monte Carlo of symbols (Section VI-A).</summary>
internal sealed class ModelCounts(LinkReport link) : Realizer
{
    private readonly CountSampler[][] _samplers =
    [
        .. link.Mixtures.Select(mixture =>
            mixture.Select(counts => new CountSampler(counts, often: mixture.Length == 1)).ToArray()
        ),
    ];

    public override long Realize(int symbol, RandomStream random, Span<long> counters, Action<Molecule>? observer)
    {
        var samplers = _samplers[symbol];
        return samplers[samplers.Length == 1 ? 0 : random.NextBelow(samplers.Length)].Next(ref random);
    }
}
