namespace MediaMod.Core.Numerics;

/// <summary>Converts between words and their bits, each 0 or 1. A word's highest bit comes first.</summary>
internal static class Bits
{
    public const int PerByte = 8;

    public static int[] OfBytes(IEnumerable<byte> bytes) => OfWords(bytes.Select(value => (int)value), PerByte);

    /// <summary>Bits that do not fill a byte are dropped.</summary>
    public static byte[] ToBytes(int[] bits) =>
        [.. ToWords(bits, PerByte).Take(bits.Length / PerByte).Select(word => (byte)word)];

    public static int[] OfWords(IEnumerable<int> words, int width)
    {
        List<int> bits = [];
        foreach (var word in words)
        {
            for (var place = width - 1; place >= 0; place--)
            {
                bits.Add((word >> place) & 1);
            }
        }

        return [.. bits];
    }

    /// <summary>The last word is filled up with zeros.</summary>
    public static int[] ToWords(int[] bits, int width)
    {
        var words = new int[(bits.Length + width - 1) / width];
        for (var index = 0; index < bits.Length; index++)
        {
            var place = width - 1 - index % width;
            words[index / width] |= bits[index] << place;
        }

        return words;
    }
}
