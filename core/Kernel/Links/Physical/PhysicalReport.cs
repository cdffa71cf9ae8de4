using LanguageExt;
using MediaMod.Core.Detection;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Links;

/// <summary>
/// The results of the physical model. With a modulation interval, the thresholds and the bit error rate are those under
/// intersymbol interference (ISI).
/// </summary>
public sealed class PhysicalReport : LinkReport
{
    /// <summary>Above this count, shot noise is about 0.3 % of the signal or less. Few instruments are that quiet.</summary>
    private const double LargeCount = 1e5;

    private readonly SolvedLink _link;
    private readonly BerEstimate _isolated;
    private readonly BerEstimate _overall;
    private readonly Lazy<Option<Either<Seq<Problem>, IsiComponents>>> _loopIsi;

    internal PhysicalReport(
        SolvedLink link,
        Bleaching bleaching,
        BerEstimate isolated,
        BerEstimate overall,
        Lazy<Option<Either<Seq<Problem>, IsiComponents>>> loopIsi
    )
    {
        _link = link;
        Bleaching = bleaching;
        _isolated = isolated;
        _overall = overall;
        _loopIsi = loopIsi;
        Shares = [.. Signal.Levels.SwitchedAt(SamplingTime).Select(Photometry.FractionInA)];
        CountsOfSymbols = [.. isolated.Decision.Mixtures.Select(mixture => mixture.Components[0])];
        Threshold = Detector.Thresholds.IsEmpty ? null : Detector.Thresholds[0];
        LogBer = overall.Decision.LogBer;
    }

    /// <summary>
    /// The state-A fraction of the molecules in RX for each isolated symbol, averaged over any exposure. Where TX injects,
    /// it is the concentration as a fraction of the stock's.
    /// </summary>
    public ImmutableArray<double> Shares { get; }

    /// <summary>A bound on the absolute error of <see cref="Shares"/>, from the solver and from truncating the ISI.</summary>
    public double ShareError => Signal.Solution.FractionErrorBound(SamplingTime) + TruncationError;

    /// <summary>The variance of each isolated symbol's count, by cause.</summary>
    public ImmutableArray<CountVariance> Variances => [.. Shares.Select(Photometry.Sensor.VarianceAt)];

    /// <summary>The power density of TX for each symbol, in W/m². It is 0 where TX injects.</summary>
    public ImmutableArray<double> TxPowers => Signal.Levels.Scale(Sampled.Transmitter.Power);

    /// <summary>The volume flow that TX injects for each symbol, in m³/s. It is 0 where TX is a light.</summary>
    public ImmutableArray<double> TxInjections => Signal.Levels.Scale(Sampled.Transmitter.Injection);

    /// <inheritdoc/>
    public override ThresholdDetector Detector => _overall.Decision.Detector;

    /// <summary>How far the solver's error can move <see cref="LinkReport.Log10Ber"/>.</summary>
    public double Log10BerError => _overall.Log10Error.Value;

    /// <summary>The largest cause of errors.</summary>
    public ErrorCause LimitedBy => ErrorCauses.Largest(Variances, _isolated.Decision.LogBer, LogBer);

    /// <summary>The bit error rate without ISI: that of an isolated symbol, with its own optimal thresholds.</summary>
    public double IsolatedBer => Exp(_isolated.Decision.LogBer);

    /// <summary>The decimal logarithm of <see cref="IsolatedBer"/>.</summary>
    public double Log10IsolatedBer => _isolated.Decision.LogBer / Elementary.Ln10;

    /// <summary>The bit rate, in bit/s. It is null without a modulation interval.</summary>
    public double? BitRate => Gray.BitsPerSymbol(Counts.Length) / Sampled.ModulationInterval;

    /// <summary>
    /// The molecules that are injected or bleached for each bit of a random stream. It is null without a modulation interval.
    /// </summary>
    public double? MoleculesPerBit => Costs.Map(costs => costs.Molecules).ToNullable();

    /// <summary>The light of EX and TX for each bit, in J. It is null without a modulation interval, or where TX injects.</summary>
    public double? EnergyPerBit => Costs.Bind(costs => costs.Energy).ToNullable();

    /// <summary>
    /// The time in which a random stream bleaches half of a loop's molecules, in s. It is infinite if none bleach, and null
    /// without a loop or a modulation interval.
    /// </summary>
    public double? BleachingHalfLife =>
        Sampled is { LoopLength: not null, ModulationInterval: not null } ? Bleaching.HalfLife(Sampled) : null;

    internal override Scenario Sampled => _link.Sampled;

    /// <summary>The sampled scenario, with only the molecules that bleaching has left at its age.</summary>
    internal Scenario Aged => Sampled with { Molecules = Sampled.Molecules * Bleaching.Survival(Sampled) };

    internal Bleaching Bleaching { get; }

    internal Signal Signal => _link.Signal;

    internal Photometry Photometry => Signal.Photometry;

    internal Option<Interference> Interference => _link.Interference;

    /// <summary>Whether an endless stream has no contrast left, because nothing in its loop ever undoes a pulse.</summary>
    internal bool IsSaturated => Interference.Exists(stream => stream.Train.Saturation is not null);

    /// <summary>A bound on the switched fraction that a stream omits by truncating the tails of its pulses.</summary>
    internal double TruncationError { get; init; }

    /// <summary>
    /// The components of the ISI, or the solver's limit that prevents them. It is none unless the link is a stream in a
    /// loop. They need a second solution, so they are computed only if read.
    /// </summary>
    internal Option<Either<Seq<Problem>, IsiComponents>> LoopIsi => _loopIsi.Value;

    /// <summary>Whether the BER ignores the instrument's noise at counts so large that this noise would dominate.</summary>
    internal bool IsOnlyShotNoiseLimit => Sampled.RxNoise == 0 && Counts.Max(counts => counts.Mean) > LargeCount;

    /// <summary>False if the sample lies on an edge of the pulse that is too sharp for the finest grid.</summary>
    internal bool IsAccurate => Signal.Solution.HasAccurateFractionAround(SamplingTime);

    /// <summary>How far the solver's error can move <see cref="Log10IsolatedBer"/>.</summary>
    internal double Log10IsolatedBerError => _isolated.Log10Error.Value;

    internal override ImmutableArray<Mixture> Mixtures => _overall.Decision.Mixtures;

    internal override ErrorCause LargestCause => LimitedBy;

    internal override bool AllConditionsHold => Conditions.All(condition => condition.Holds);

    private protected override ImmutableArray<CountDistribution> CountsOfSymbols { get; }

    private Option<BitCosts> Costs =>
        Sampled.ModulationInterval.ToOption().Map(interval => BitCosts.Of(_link, Bleaching, interval));

    internal override CountVariance VarianceOf(int symbol) => Photometry.Sensor.VarianceAt(Shares[symbol]);

    /// <summary>A bound on the error of a symbol's state-A fraction. Symbol 0 has only the background's error.</summary>
    internal double FractionErrorOf(int symbol) => symbol == 0 ? Signal.Solution.BackgroundError : ShareError;

    /// <summary>How far the solver's error can move a symbol's mean count.</summary>
    internal double MeanErrorOf(int symbol) =>
        Photometry.Sensor.Mean(Shares[symbol] + FractionErrorOf(symbol)) - Photometry.Sensor.Mean(Shares[symbol]);

    /// <summary>How far the solver's error can move a part of the variance of a symbol's count.</summary>
    internal double VarianceErrorOf(int symbol, Func<CountVariance, double> part) =>
        Abs(part(Photometry.Sensor.VarianceAt(Shares[symbol] + FractionErrorOf(symbol))) - part(VarianceOf(symbol)));

    private protected override ImmutableArray<Condition> ConditionsOf(Scenario resolved)
    {
        var sensor = Sensor.Of(resolved).Bleached(Bleaching.Survival(resolved)) with
        {
            Background = Photometry.Background,
        };
        return
        [
            .. base.ConditionsOf(resolved),
            .. sensor.Conditions(Shares.Max(), resolved.Chi),
            .. Bleaching.Conditions(resolved),
        ];
    }
}
