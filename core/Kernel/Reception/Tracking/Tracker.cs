using System.Runtime.CompilerServices;
using static MathNet.Numerics.SpecialFunctions;
using static MediaMod.Core.Reception.ConditionedSignal;

namespace MediaMod.Core.Reception;

/// <summary>
/// Tracks gain, baseline and symbol timing with an extended Kalman filter (Kay 1993, Fundamentals of Statistical Signal
/// Processing: Estimation Theory, chapter 13). The corrections are also integrated into the period and the baseline's
/// slope, as in a second-order phase-locked loop. The noise follows Student's t, so outliers have little effect.
/// </summary>
internal struct Tracker
{
    // A clock at the edge of the tolerance may still wander, so the period gets twice that range.
    public const double MinPeriod = 1 - 2 * Frame.ClockTolerance;
    public const double MaxPeriod = 1 + 2 * Frame.ClockTolerance;

    public double Gain;
    public double Baseline;

    /// <summary>The time at which the present symbol starts, in intervals.</summary>
    public double Start;
    public double Period;
    public double NoiseVariance;

    /// <summary>
    /// The loop's integral gain over its proportional gain, which is the Kalman gain K. The damping factor is thus
    /// √(K / 0.08), and the integral time 50 symbols. Empirical. Doubled, it gives 1.3 times the errors.
    /// </summary>
    private const double IntegralRatio = 0.02;

    /// <summary>The initial standard deviations, in steps of the process noise.</summary>
    private const double InitialSteps = 4; // Empirical; not critical.

    /// <summary>The limit of one timing correction, in intervals. A pulse's slope cannot predict larger shifts.</summary>
    private const double MaxTimingCorrection = 0.2; // Empirical; not critical.

    // These limits, at ±60 dB, only keep a tracker that has lost the signal finite.
    private const double MinGain = 1e-3;
    private const double MaxGain = 1e3;

    private double _baselineSlope;

    // The rows of the covariance matrix of (gain, baseline, start).
    private Triple _gainRow;
    private Triple _baselineRow;
    private Triple _startRow;

    public Tracker(ChannelEstimate channel, TrackerSettings settings)
    {
        Gain = channel.Initial.Gain;
        Baseline = channel.Initial.Baseline;
        Start = channel.Initial.Start;
        Period = channel.Initial.Period;
        NoiseVariance = channel.Noise.InitialVariance;
        AddProcessNoise(settings, symbols: InitialSteps * InitialSteps);
        _baselineRow += new Triple(0, NoiseVariance / InitialSteps, 0);
    }

    /// <summary>The standard deviation of <see cref="Start"/>, as the filter sees it.</summary>
    public readonly double TimingDeviation => Sqrt(Max(0, _startRow.Third));

    /// <summary>The time update, which moves on to the next symbol.</summary>
    public void Advance(TrackerSettings settings)
    {
        Period = Clamp(Period, MinPeriod, MaxPeriod);
        Start += Period;
        Baseline += _baselineSlope;
        AddProcessNoise(settings, symbols: 1);
    }

    /// <summary>The measurement update. Returns the samples' negative log-likelihood, without its normalisation.</summary>
    /// <param name="errors">A symbol's whitened samples less their prediction.</param>
    /// <param name="pulses">What the pulses add to these samples at a gain of 1.</param>
    /// <param name="slope">The time derivative of <paramref name="pulses"/>.</param>
    /// <param name="noise">The variance of each sample's noise.</param>
    /// <param name="settings">The distribution and the memory of the noise.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Update(in Triple errors, in Triple pulses, in Triple slope, in Triple noise, TrackerSettings settings)
    {
        var total = new Innovations(Correction: default, SquaredDistance: 0, Determinant: 1);
        UpdateBySample(ref total, errors.First, new(pulses.First, 1, -Gain * slope.First), noise.First);
        UpdateBySample(ref total, errors.Second, new(pulses.Second, 1, -Gain * slope.Second), noise.Second);
        UpdateBySample(ref total, errors.Third, new(pulses.Third, 1, -Gain * slope.Third), noise.Third);

        var degrees = settings.Degrees;
        var robustWeight = (degrees + SamplesPerSymbol) / (degrees + total.SquaredDistance);
        Correct(Min(1, robustWeight) * total.Correction);
        var varianceRatio = robustWeight * total.SquaredDistance / SamplesPerSymbol;
        NoiseVariance = Max(NoiseModel.MinVariance, NoiseVariance * (1 + (varianceRatio - 1) / settings.Memory));
        return (Log(total.Determinant) + (degrees + SamplesPerSymbol) * Log(1 + total.SquaredDistance / degrees)) / 2;
    }

    /// <summary>The normalisation that <see cref="Update"/> leaves out, as far as it depends on the settings.</summary>
    public static double Normalisation(TrackerSettings settings)
    {
        const double HalfSamples = SamplesPerSymbol / 2.0;
        var halfDegrees = settings.Degrees / 2;
        return GammaLn(halfDegrees) - GammaLn(halfDegrees + HalfSamples) + HalfSamples * Log(halfDegrees);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void UpdateBySample(ref Innovations total, double error, in Triple jacobian, double variance)
    {
        var covariance = new Triple(_gainRow.Dot(jacobian), _baselineRow.Dot(jacobian), _startRow.Dot(jacobian));
        var innovationVariance = variance + Max(0, jacobian.Dot(covariance));
        var innovation = error - jacobian.Dot(total.Correction);
        var kalmanGain = 1 / innovationVariance * covariance;

        total.Correction += innovation * kalmanGain;
        total.SquaredDistance += innovation * innovation / innovationVariance;
        total.Determinant *= innovationVariance;
        _gainRow -= covariance.First * kalmanGain;
        _baselineRow -= covariance.Second * kalmanGain;
        _startRow -= covariance.Third * kalmanGain;
    }

    private void Correct(in Triple correction)
    {
        // The gain may at most halve or double, so it stays positive.
        Gain = Clamp(Gain + Clamp(correction.First, -Gain / 2, Gain), MinGain, MaxGain);
        Baseline += correction.Second;
        _baselineSlope += IntegralRatio * correction.Second;
        var timingCorrection = Clamp(correction.Third, -MaxTimingCorrection, MaxTimingCorrection);
        Start += timingCorrection;
        Period += IntegralRatio * timingCorrection;
    }

    private void AddProcessNoise(TrackerSettings settings, double symbols)
    {
        var gainStep = settings.Gain * Gain;
        _gainRow += new Triple(symbols * gainStep * gainStep, 0, 0);
        _baselineRow += new Triple(0, symbols * settings.Baseline * settings.Baseline * NoiseVariance, 0);
        _startRow += new Triple(0, 0, symbols * settings.Timing * settings.Timing);
    }

    /// <summary>Accumulates a symbol's innovations: the correction, Mahalanobis distance and determinant.</summary>
    private record struct Innovations(Triple Correction, double SquaredDistance, double Determinant);
}
