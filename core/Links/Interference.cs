using MediaMod.Core.Detection;
using MediaMod.Core.Statistics;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Links;

/// <summary>Symbols back to back: the switched share in each sample of a fixed cycle that stands for all sequences.</summary>
internal sealed class Interference
{
    /// <summary>Every pattern of 14 binary symbols occurs once, as does every one of 7 with four levels.</summary>
    public const int CycleLength = 16384;

    public Interference(PulseTrain train, SampledTrain sampled, int length = CycleLength)
    {
        (Train, Sampled, Cycle) = (train, sampled, DeBruijn.Cycle(sampled.Levels, length));
        Written = sampled.WrittenInCycle(Cycle);
        Places =
        [
            .. Enumerable
                .Range(0, sampled.Levels)
                .Select(symbol => Enumerable.Range(0, length).Where(place => Cycle[place] == symbol).ToArray()),
        ];
    }

    public PulseTrain Train { get; }

    public SampledTrain Sampled { get; }

    public int[] Cycle { get; }

    public double[] Written { get; }

    /// <summary>Where each symbol stands in the cycle.</summary>
    public int[][] Places { get; }

    public long Bytes => 16L * Cycle.Length + 8 * Sampled.Cost * Sampled.Levels;

    public ImmutableArray<ImmutableArray<CountDistribution>> Mixtures(Photometry photometry) =>
        [
            .. Places.Select(places =>
                places.Select(CountDistribution (place) => photometry.Counts(Written[place])).ToImmutableArray()
            ),
        ];
}
