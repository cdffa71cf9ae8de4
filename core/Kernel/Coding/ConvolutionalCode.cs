using System.Numerics;
using System.Runtime.CompilerServices;

namespace MediaMod.Core.Coding;

/// <summary>
/// The convolutional code of IEEE 802.11 and DVB-S, with rate 1/2, constraint length 7 and the generators 133 and 171 in
/// octal. The encoder starts in state 0, and <see cref="TailBits"/> zeros bring it back there.
/// </summary>
internal static class ConvolutionalCode
{
    public const int TailBits = 6;

    /// <summary>A state is the last six input bits, with the newest as its highest bit.</summary>
    private const int States = 1 << TailBits;

    private const int FirstGenerator = 0b1_011_011;
    private const int SecondGenerator = 0b1_111_001;

    /// <summary>The two output bits for each content of the shift register: the input bit, and below it the state.</summary>
    private static readonly int[] Outputs =
    [
        .. Enumerable
            .Range(0, 2 * States)
            .Select(register => 2 * Parity(register & FirstGenerator) + Parity(register & SecondGenerator)),
    ];

    /// <summary>The number of coded bits for a number of information bits.</summary>
    public static int CodedLength(int bits) => 2 * (bits + TailBits);

    /// <summary>Appends the tail, and gives two coded bits for each bit.</summary>
    public static int[] Encode(int[] bits)
    {
        var coded = new int[CodedLength(bits.Length)];
        var state = 0;
        for (var step = 0; step < coded.Length / 2; step++)
        {
            var input = step < bits.Length ? bits[step] : 0;
            var register = (input << TailBits) | state;
            coded[2 * step] = Outputs[register] >> 1;
            coded[2 * step + 1] = Outputs[register] & 1;
            state = register >> 1;
        }

        return coded;
    }

    /// <summary>
    /// The most likely information bits, by the Viterbi algorithm with soft decisions (Forney 1973, The Viterbi algorithm).
    /// </summary>
    /// <param name="ratios">ln(P(0) / P(1)) for each coded bit. It is 0 for a bit that was not sent or not received.</param>
    public static int[] Decode(double[] ratios)
    {
        var survivors = Survivors(ratios);
        var bits = new int[survivors.Length];
        var state = 0;
        for (var step = survivors.Length - 1; step >= 0; step--)
        {
            var oldestBit = (int)(survivors[step] >> state) & 1;
            var register = (state << 1) | oldestBit;
            bits[step] = register >> TailBits;
            state = register % States;
        }

        return bits[..^TailBits];
    }

    /// <summary>For each step, one bit for each state says from which of its two predecessors the best path comes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong[] Survivors(double[] ratios)
    {
        var survivors = new ulong[ratios.Length / 2];
        var metrics = new double[States];
        var nextMetrics = new double[States];
        metrics.AsSpan(1).Fill(double.PositiveInfinity);
        for (var step = 0; step < survivors.Length; step++)
        {
            // A coded 1 costs its ratio more than a coded 0, as a negative log-likelihood.
            var first = ratios[2 * step];
            var second = ratios[2 * step + 1];
            ReadOnlySpan<double> costOfOutput = [0, second, first, first + second];
            for (var state = 0; state < States; state++)
            {
                var register = state << 1;
                var fromEven = metrics[register % States] + costOfOutput[Outputs[register]];
                var fromOdd = metrics[(register + 1) % States] + costOfOutput[Outputs[register + 1]];
                nextMetrics[state] = Min(fromEven, fromOdd);
                survivors[step] |= (fromOdd < fromEven ? 1UL : 0) << state;
            }

            (metrics, nextMetrics) = (nextMetrics, metrics);
        }

        return survivors;
    }

    private static int Parity(int bits) => BitOperations.PopCount((uint)bits) & 1;
}
