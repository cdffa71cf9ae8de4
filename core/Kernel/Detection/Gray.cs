using System.Numerics;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Detection;

/// <summary>The reflected binary code for up to 8 levels, in which neighbours differ by one bit (Gray 1953, "Pulse code communication").</summary>
internal static class Gray
{
    /// <summary>The problem of a number of levels that this code does not cover.</summary>
    public static InvalidValue[] LevelProblems(int levels) =>
        levels is 2 or 4 or 8 ? [] : [InvalidValue.OutOfRange("levels", NumberText.Whole(levels), "2 or 4 or 8")];

    public static int BitsPerSymbol(int levels) => BitOperations.Log2((uint)levels);

    public static int BitsOf(int symbol) => symbol ^ (symbol >> 1);

    public static int SymbolOf(int bits) => bits ^ (bits >> 1) ^ (bits >> 2);

    /// <summary>The bits of a sequence, with each symbol's highest bit first.</summary>
    public static int[] BitsOf(IEnumerable<int> symbols, int levels) =>
        Bits.OfWords(symbols.Select(BitsOf), BitsPerSymbol(levels));

    public static int[] SymbolsOf(int[] bits, int levels) =>
        Array.ConvertAll(Bits.ToWords(bits, BitsPerSymbol(levels)), SymbolOf);

    public static int WrongBits(int sent, int read) => BitOperations.PopCount((uint)(BitsOf(sent) ^ BitsOf(read)));
}
