namespace MediaMod.Core.Statistics;

/// <summary>Draws from a count distribution in a time that does not grow with its mean.</summary>
internal sealed class CountSampler
{
    private const int MaxTries = 10_000;

    private readonly CountDistribution _counts;
    private readonly long _centre;
    private readonly double _logPeak;
    private readonly double[] _cumulative = [];

    /// <summary>Narrow distributions get a table, which pays only when <paramref name="often"/> drawn from.</summary>
    public CountSampler(CountDistribution counts, bool often = false)
    {
        (_counts, _centre) = (counts, counts.Centre);
        _logPeak = Max(counts.LogMass(_centre), Max(counts.LogMass(_centre - 1), counts.LogMass(_centre + 1)));
        if (often && counts.Variance < 400)
        {
            _cumulative = new double[2 * (int)(30 + 9 * Sqrt(counts.Variance))];
            for (var i = 0; i < _cumulative.Length; i++)
            {
                _cumulative[i] = counts.Below(_centre - _cumulative.Length / 2 + i + 1);
            }
        }
    }

    public long Next(ref RandomStream random) =>
        _cumulative.Length > 0 ? ByTable(random.NextUniform()) : ByRatioOfUniforms(ref random);

    private long ByTable(double uniform)
    {
        var index = _cumulative.Length / 2;
        while (index > 0 && uniform < _cumulative[index - 1])
        {
            index--;
        }

        while (index < _cumulative.Length && uniform >= _cumulative[index])
        {
            index++;
        }

        return _centre - _cumulative.Length / 2 + index;
    }

    /// <summary>
    /// Stadlober's ratio of uniforms, under a hat wide enough for every binomial and Poisson distribution. It works on
    /// the offset from the centre, because a double cannot hold every count near 1e18.
    /// </summary>
    private long ByRatioOfUniforms(ref RandomStream random)
    {
        var (middle, width) = (0.5 - _counts.Deviation(_centre), 1.7156 * Sqrt(_counts.Variance + 0.5) + 0.8990);
        for (var attempt = 0; attempt < MaxTries; attempt++)
        {
            var u = random.NextUniform();
            var offset = Floor(middle + width * (random.NextUniform() - 0.5) / u);
            if (Abs(offset) < 1e12 && 2 * Log(u) <= _counts.LogMass(_centre + (long)offset) - _logPeak)
            {
                return _centre + (long)offset;
            }
        }

        return _centre;
    }
}
