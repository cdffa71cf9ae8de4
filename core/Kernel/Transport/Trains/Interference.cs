using MediaMod.Core.Statistics;

namespace MediaMod.Core.Transport;

/// <summary>
/// The intersymbol interference (ISI) of an endless stream. A de Bruijn cycle of symbols stands for all sequences.
/// It holds the switched fraction in the sample of each symbol of the cycle, and each level's positions in the cycle.
/// </summary>
internal sealed record Interference(
    PulseTrain Train,
    SampledTrain Sampled,
    int[] Cycle,
    double[] Switched,
    int[][] Positions
)
{
    /// <summary>Every sequence of 14 binary symbols occurs once, as does every one of 7 four-level symbols.</summary>
    public const int CycleLength = 16384;

    public long Bytes => 16L * Cycle.Length + sizeof(double) * Sampled.Cost * Sampled.Levels;

    public static Interference Of(PulseTrain train, SampledTrain sampled, int length = CycleLength)
    {
        var cycle = DeBruijn.Cycle(sampled.Levels, length);
        int[] PositionsOf(int level) => [.. Enumerable.Range(0, length).Where(position => cycle[position] == level)];

        int[][] positions = [.. Enumerable.Range(0, sampled.Levels).Select(PositionsOf)];
        var switched = train.Saturation is { } full
            ? [.. Enumerable.Repeat(full, length)]
            : sampled.SwitchedInCycle(cycle);
        return new(train, sampled, cycle, switched, positions);
    }

    /// <summary>For each level, the switched fraction at each of its positions in the cycle.</summary>
    public double[][] SwitchedBySymbol =>
        Array.ConvertAll(Positions, positions => Array.ConvertAll(positions, position => Switched[position]));
}
