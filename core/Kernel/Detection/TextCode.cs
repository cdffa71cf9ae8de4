using MediaMod.Core.Numerics;

namespace MediaMod.Core.Detection;

/// <summary>Maps bytes to Gray-coded symbols and back, highest bit first. The last symbol is padded with zero bits.</summary>
internal static class TextCode
{
    public static int[] Encode(byte[] bytes, int levels) => Gray.SymbolsOf(Bits.OfBytes(bytes), levels);

    public static byte[] Decode(int[] symbols, int levels) => Bits.ToBytes(Gray.BitsOf(symbols, levels));
}
