namespace MediaMod.Core.Numerics;

/// <summary>Measures the noise on a smooth series. Second differences remove what is smooth, and have six times the noise's variance.</summary>
internal static class WhiteNoise
{
    private const int MostDifferences = 100_000;

    /// <summary>The RMS noise of one value. Stretches that are exactly flat, as clipping leaves them, do not count.</summary>
    public static double Rms(ReadOnlySpan<double> values)
    {
        var available = values.Length - 2;
        var stride = Max(1, (available + MostDifferences - 1) / MostDifferences);
        List<double> differences = [];
        for (var first = 0; first + stride <= available; first += stride)
        {
            var isFlat = values[first] == values[first + 1] && values[first + 1] == values[first + 2];
            if (!isFlat)
            {
                differences.Add(values[first] - 2 * values[first + 1] + values[first + 2]);
            }
        }

        return Robust.ClippedRms([.. differences]) / Sqrt(6);
    }
}
