using MediaMod.Core.Detection;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Links;

/// <summary>
/// The physical model. With a modulation interval, the thresholds and the bit error rate are those under interference.
/// </summary>
public sealed class PhysicalReport : LinkReport
{
    private readonly double _logIsolatedBer;

    internal PhysicalReport(
        Scenario s,
        PulseSolution solution,
        Photometry photometry,
        PulseLevels levels,
        Interference? interference
    )
        : base(s)
    {
        (Solution, Photometry, Levels, Interference) = (solution, photometry, levels, interference);
        double[] written = [.. levels.Rates.Select((_, symbol) => levels.Written(symbol, s.SampleTime))];
        Shares = [.. written.Select(photometry.Share)];
        Counts = [.. written.Select(photometry.Counts)];
        var isolated = base.Mixtures;
        Detector = Thresholds.Optimal(isolated, photometry.PulseDarkens);
        LogBer = _logIsolatedBer = ErrorRates.LogBer(Detector, Counts.AsSpan());
        Mixtures = interference?.Mixtures(photometry) ?? isolated;
        if (interference is not null)
        {
            Detector = Thresholds.Optimal(Mixtures, photometry.PulseDarkens);
            LogBer = Thresholds.LogBer(Detector, Mixtures);
        }
    }

    /// <summary>The share of RX's molecules in state A, for each isolated symbol.</summary>
    public ImmutableArray<double> Shares { get; }

    /// <summary>The solver's estimate of the absolute error of those shares, with the bound on any neglected tail.</summary>
    public double ShareError =>
        Solution.BackgroundError + Solution.WrittenError(SamplingTime) + (Interference?.Sampled.Neglected ?? 0);

    /// <summary>The power density of TX for each symbol, in W/m².</summary>
    public ImmutableArray<double> TxPowers =>
        [
            .. Levels.Rates.Select(
                (rate, symbol) =>
                    Sampled.TxPower
                    * (Levels.Rates[^1] > 0 ? rate / Levels.Rates[^1] : symbol / (Levels.Rates.Length - 1.0))
            ),
        ];

    /// <inheritdoc/>
    public override ThresholdDetector Detector { get; }

    /// <summary>The bit error rate of a symbol sent alone, with the thresholds that are optimal for that.</summary>
    public double IsolatedBer => Exp(_logIsolatedBer);

    /// <summary>Its decimal logarithm.</summary>
    public double Log10IsolatedBer => _logIsolatedBer / Elementary.Ln10;

    /// <summary>Bits a second; null without a modulation interval.</summary>
    public double? BitRate => Gray.BitsPerSymbol(Counts.Length) / Sampled.ModulationInterval;

    internal override ImmutableArray<ImmutableArray<CountDistribution>> Mixtures { get; }

    internal PulseSolution Solution { get; }

    internal Photometry Photometry { get; }

    internal PulseLevels Levels { get; }

    internal Interference? Interference { get; }
}
