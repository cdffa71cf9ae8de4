using LanguageExt;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Studies;

/// <summary>A fitted value and its standard error.</summary>
/// <param name="Name">A key, or <c>gain</c>, <c>offset</c> or <c>delay</c>.</param>
/// <param name="Value">The value in SI units. Gain and offset have the signal's unit.</param>
/// <param name="StandardError">It allows for autocorrelation, and is infinite if the value has no effect.</param>
/// <param name="AtBound">Whether the value ended on a bound, so that a better one may lie beyond.</param>
public sealed record Estimate(string Name, double Value, double StandardError, bool AtBound);

/// <summary>The estimates from one trace, with diagnostics of how well the data determines them.</summary>
public sealed class FitResult
{
    /// <summary>A value is on a bound if it lies within this fraction of its range from it.</summary>
    private const double BoundTolerance = 0.002;

    private readonly FittedPulse _pulse;

    internal FitResult(ScreenedSolution solved, FitCovariance covariance, int trace)
    {
        var problem = solved.Solution.Objective.Problem;
        var unknowns = new Unknowns(problem);
        var coordinates = solved.Solution.Best.Point.CoordinatesOf(trace);
        Screened = solved.Traces[trace];
        _pulse = FittedPulse.Of(solved.Pulses[trace].Shape, Trace.WithClippedNoise(), solved.Pulses[trace].Delay);

        Estimate EstimateOf(KeyRange range, int key) =>
            new(
                range.Key.Key,
                range.ValueAt(coordinates[key]),
                covariance.StandardError(unknowns.Key(trace, key)) * range.DerivativeAt(coordinates[key]),
                AtBound: Abs(coordinates[key] - 0.5) > 0.5 - BoundTolerance
            );

        var delayToBound = Min(_pulse.Delay - problem.Delay.From, problem.Delay.To - _pulse.Delay);
        var isDelayAtBound = delayToBound < BoundTolerance * (problem.Delay.To - problem.Delay.From);
        Keys = [.. problem.Keys.Select(EstimateOf)];
        Gain = new("gain", _pulse.Gain, covariance.StandardError(unknowns.Gain(trace)), AtBound: false);
        Offset = new("offset", _pulse.Offset, covariance.StandardError(unknowns.Offset(trace)), AtBound: false);
        Delay = new("delay", _pulse.Delay, covariance.StandardError(unknowns.Delay(trace)), isDelayAtBound);

        var active = _pulse.ActiveSamples(Trace);
        var residuals = _pulse.Residuals(active);
        RmsResidual = Vectors.RootMeanSquare(residuals);
        Stream = problem.Stream.Map(stream =>
            StreamFit.Of(Trace, _pulse, stream, covariance.StandardError(unknowns.Stretch))
        );
        RmsNoise = Stream.Match(
            stream => stream.Noise.White.Value * Abs(Gain.Value),
            () => WhiteNoise.RobustRms(active.AtUnclipped(residuals))
        );
        Misfit = Stream.Match(stream => stream.Misfit, () => new ResidualCheck(_pulse, Trace).Misfit());
        Outliers = [.. Screened.OutlierIndices];
        Clipped = [.. Screened.ClippedIndices];
        CorrelationTime = covariance.CorrelationTimes[trace];
        Fitted = new(problem.ScenarioAt(trace, coordinates), Noise, _pulse.Shape.MaxFraction)
        {
            Components = Stream.Map(stream => stream.Noise),
        };

        // The offset is left out. On a bright background it always correlates with the gain, whatever the channel.
        Estimate[] compared = [.. Keys, Gain, Delay];
        var groups = covariance.CorrelatedGroups([
            .. unknowns.Of(trace).Except([unknowns.Offset(trace), unknowns.Stretch]),
        ]);
        Inseparable = [.. groups.Select(group => group.Select(i => compared[i].Name).ToImmutableArray())];

        static bool IsUndetermined(Estimate estimate) => estimate.StandardError > 0.5 * Abs(estimate.Value);
        Undetermined = [.. Keys.Append(Gain).Where(IsUndetermined).Select(estimate => estimate.Name)];
    }

    /// <summary>
    /// The scenario with the fitted keys. If it had no <c>rx.noise</c>, it gets <see cref="Noise"/>, unless it counts
    /// too few photons for that.
    /// </summary>
    public Scenario Scenario => Fitted.Decide(userSetNoise: false).Scenario;

    /// <summary>The adjusted keys, in the order given.</summary>
    public ImmutableArray<Estimate> Keys { get; }

    /// <summary>The signal above the offset if every molecule in RX were in state A.</summary>
    public Estimate Gain { get; }

    /// <summary>The signal if no molecule were in state A.</summary>
    public Estimate Offset { get; }

    /// <summary>The start of the pulse on the trace's clock, in s.</summary>
    public Estimate Delay { get; }

    /// <summary>
    /// The root mean square (RMS) of data minus model, in the signal's unit. It leaves out the outliers, and the
    /// clipped samples whose bounds the model meets.
    /// </summary>
    public double RmsResidual { get; }

    /// <summary>The RMS residual as a fraction of the signal's range, from its lowest value to its highest.</summary>
    public double RelativeResidual => RmsResidual / Trace.Range;

    /// <summary>The RMS white noise of one sample, as a fraction of the gain. It estimates <c>rx.noise</c>.</summary>
    public double Noise => RmsNoise / Abs(Gain.Value);

    /// <summary>The residuals' autocorrelation time, in s. A long one points to a misfit.</summary>
    public double CorrelationTime { get; }

    /// <summary>Groups of values that are not separately identifiable: their errors correlate beyond 0.95.</summary>
    public ImmutableArray<ImmutableArray<string>> Inseparable { get; }

    /// <summary>The keys, and the gain, whose standard error is more than half of their value.</summary>
    public ImmutableArray<string> Undetermined { get; }

    /// <summary>The indices of the samples that were left out as isolated outliers.</summary>
    public ImmutableArray<int> Outliers { get; }

    /// <summary>The indices of the clipped samples, which were fitted as "at least" or "at most".</summary>
    public ImmutableArray<int> Clipped { get; }

    /// <summary>
    /// False if the trace shows no pulse, or the residuals lie far above the noise. The values may then be far from the
    /// truth, whatever their standard errors.
    /// </summary>
    public bool ExplainsData => Misfit.IsNone;

    internal Option<Misfit> Misfit { get; }

    /// <summary>What a trace of known symbols shows beyond one pulse.</summary>
    internal Option<StreamFit> Stream { get; }

    internal ScreenedTrace Screened { get; }

    /// <summary>The samples that were fitted.</summary>
    internal Trace Trace => Screened.Trace;

    /// <summary>The RMS white noise of one sample, in the signal's unit.</summary>
    internal double RmsNoise { get; }

    internal FittedScenario Fitted { get; }

    /// <summary>The fitted signal at any time on the trace's clock, in s.</summary>
    public double SignalAt(double time) => _pulse.At(time);
}
