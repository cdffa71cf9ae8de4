namespace MediaMod.Core.Statistics;

/// <summary>Identifiers that separate the random streams of one seed. Simulations use the symbol, from 0 up.</summary>
internal static class RandomPurpose
{
    public const int StreamCounts = -1;
    public const int StreamSymbols = -2;
    public const int Recording = -3;
    public const int Fluctuation = -4;
}
