using System.Numerics;
using System.Runtime.CompilerServices;

namespace MediaMod.Core.Reception;

/// <summary>The channel state: what the model needs to know of earlier symbols to predict their ISI.</summary>
/// <param name="Bits">The latest symbols, three bits each, with the newest in the lowest bits.</param>
/// <param name="Tails">Three exponential moving averages of all amplitudes so far, which model a pulse's long tail.</param>
internal readonly record struct SymbolHistory(ulong Bits, Triple Tails)
{
    private const int BitsPerSymbol = 3;

    /// <summary>Time constants of 3, 8 and 25 symbols. Empirical; not critical.</summary>
    private static readonly Triple TailDecay = new(1.0 / 3, 1.0 / 8, 1.0 / 25);

    /// <summary>The symbol of a given age. The newest has age 0.</summary>
    public int this[int age] => (int)(Bits >> (BitsPerSymbol * age)) & ((1 << BitsPerSymbol) - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SymbolHistory Append(int symbol, double[] amplitudes) =>
        new(
            (Bits << BitsPerSymbol) | (uint)symbol,
            Tails + TailDecay.TimesEach(Triple.All(amplitudes[symbol]) - Tails)
        );

    /// <summary>For how many of the latest symbols two histories agree.</summary>
    public int Agreement(in SymbolHistory other) => BitOperations.TrailingZeroCount(Bits ^ other.Bits) / BitsPerSymbol;
}
