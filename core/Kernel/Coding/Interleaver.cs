using MathNet.Numerics;

namespace MediaMod.Core.Coding;

/// <summary>
/// A relative prime interleaver. ISI makes errors come in bursts, which a convolutional code cannot correct. A stride near
/// the golden section of the block spreads a burst of any length evenly over it.
/// </summary>
internal static class Interleaver
{
    /// <summary>The golden section in thousandths. It is a whole number, so that every platform finds the same stride.</summary>
    private const int GoldenSection = 618;

    public static T[] Interleave<T>(T[] block)
    {
        var stride = StrideFor(block.Length);
        return [.. Enumerable.Range(0, block.Length).Select(place => block[place * stride % block.Length])];
    }

    /// <summary>Only a stride that has no factor in common with the length visits every place.</summary>
    private static long StrideFor(int length) =>
        Enumerable
            .Range(length * GoldenSection / 1000, length + 1)
            .First(stride => Euclid.GreatestCommonDivisor(stride, length) == 1);
}
