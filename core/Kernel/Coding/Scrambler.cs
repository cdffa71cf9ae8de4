namespace MediaMod.Core.Coding;

/// <summary>
/// The pseudo-random sequence of DVB's energy dispersal, with the polynomial 1 + x¹⁴ + x¹⁵. It is added to the coded bits,
/// because the receiver learns the channel and the clock only from symbols that vary, which those of a message need not.
/// </summary>
internal static class Scrambler
{
    private const int Stages = 15;

    /// <summary>The standard's initial sequence 100101010000000, with the first stage as the lowest bit.</summary>
    private const int InitialRegister = 0b000_0000_1010_1001;

    public static int[] Sequence(int length)
    {
        var bits = new int[length];
        var register = InitialRegister;
        for (var index = 0; index < length; index++)
        {
            bits[index] = ((register >> (Stages - 1)) ^ (register >> (Stages - 2))) & 1;
            register = ((register << 1) | bits[index]) % (1 << Stages);
        }

        return bits;
    }
}
