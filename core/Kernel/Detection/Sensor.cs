using LanguageExt;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Detection;

/// <summary>The noise model of RX: it turns the state-A fraction into the count distribution of one sample.</summary>
/// <param name="Gain">The mean signal if every molecule in RX were in state A, without the inner filter effect.</param>
/// <param name="DarkCounts">The mean count if no molecule were in state A.</param>
internal abstract record Sensor(double Gain, double DarkCounts)
{
    /// <summary>The count that marks a missing sample under every sensor.</summary>
    public const long Missing = long.MinValue;

    /// <summary>x: the optical depth for RX's light if every molecule were in state A. It sets the inner filter effect.</summary>
    public double OpticalDepth { get; init; }

    /// <summary>The variance that number fluctuations of the molecules add, per count of the signal.</summary>
    public double NumberFluctuations { get; init; }

    /// <summary>S(1): the mean signal if every molecule is in state A.</summary>
    public double FullSignal => Signal(1);

    /// <summary>The instrument's RMS noise, in counts.</summary>
    public double InstrumentRms { get; private init; }

    /// <summary>σ: the relative RMS fluctuation of the signal's distance from the <see cref="Background"/>.</summary>
    public double Fluctuation { get; init; }

    /// <summary>How the fluctuations of overlapping pulses add.</summary>
    public FluctuationOverlap Overlap { get; init; }

    /// <summary>The change of the state-A fraction at the peak of one full pulse. Only overlapping pulses exceed it.</summary>
    public double PeakChange { get; init; } = 1;

    /// <summary>The state-A fraction without pulses, at which the signal does not fluctuate.</summary>
    public double Background { get; init; }

    public static Sensor Of(Scenario scenario)
    {
        var countsPerMolecule = 0.0;
        var numberFluctuations = 0.0;
        var opticalDepth = 0.0;
        if (scenario.RxExposure is { } exposure)
        {
            // RX sees a molecule for the exposure or for its transit time, whichever is shorter.
            var transit = scenario.RxLength / scenario.FlowVelocity;
            var shorter = Min(exposure, transit);
            var longer = Max(exposure, transit);
            countsPerMolecule = scenario.CountRate * shorter;
            numberFluctuations = countsPerMolecule * (1 - shorter / (3 * longer));
            opticalDepth = scenario.OpticalDepth(scenario.Fluorescence.Absorption);
        }

        if (scenario is { RxNoise: 0, RxFluctuation: 0 } && countsPerMolecule < 1 / scenario.Chi)
        {
            return new PoissonSensor(scenario.Gain, scenario.RxDarkCounts) { OpticalDepth = opticalDepth };
        }

        return new NormalSensor(scenario.Gain, scenario.RxDarkCounts)
        {
            OpticalDepth = opticalDepth,
            NumberFluctuations = numberFluctuations,
            Fluctuation = scenario.RxFluctuation,
            Overlap = scenario.RxFluctuationOverlap,
        }.WithNoise(scenario.RxNoise);
    }

    /// <summary>This sensor with an instrument noise that is a given fraction of its full signal.</summary>
    public Sensor WithNoise(double fraction) => this with { InstrumentRms = fraction * FullSignal };

    /// <summary>This sensor when only a fraction of the molecules is left. Its own noise and dark counts stay as they are.</summary>
    public Sensor Bleached(double survival) =>
        this with
        {
            Gain = survival * Gain,
            OpticalDepth = survival * OpticalDepth,
        };

    /// <summary>The mean signal at the state-A fraction a, by the Beer-Lambert law: S(a) = gain · (1 − e^(−x a)) / x.</summary>
    public double Signal(double fraction) => Gain * EffectiveFraction(fraction);

    /// <summary>S(a) / S(1), which is defined even where the gain is 0.</summary>
    public double RelativeSignal(double fraction) => EffectiveFraction(fraction) / EffectiveFraction(1);

    /// <summary>How much <see cref="RelativeSignal"/> rises when the state-A fraction changes.</summary>
    public double RelativeRise(double background, double change) =>
        EffectiveChange(background, change) / EffectiveFraction(1);

    public double Mean(double fraction) => DarkCounts + Signal(fraction);

    public CountVariance VarianceAt(double fraction) => VarianceOf(Signal(fraction));

    /// <summary>The count at a background fraction plus a change. They are separate so that a faint change is not rounded away.</summary>
    public CountDistribution Counts(double background, double change) =>
        WithMean(DoubleDouble.Sum(Mean(background), Rise(background, change)));

    /// <summary>S − S0: what a change of the state-A fraction adds to the mean count.</summary>
    public double Rise(double background, double change) =>
        Max(Gain * EffectiveChange(background, change), -Mean(background));

    /// <summary>What a fluctuation of one standard deviation adds to a signal that the pulses have raised by S − S0.</summary>
    public double FluctuationOf(double rise) =>
        Fluctuation
        * (Overlap == FluctuationOverlap.Independent ? IndependentSum(rise, Rise(Background, PeakChange)) : rise);

    /// <summary>
    /// The root of the sum of the squares of overlapping pulses, given their sum. None exceeds the peak, so its square is at
    /// most the peak times the sum. This takes that bound.
    /// </summary>
    public static double IndependentSum(double sum, double peak) =>
        CopySign(Sqrt(Abs(sum) * Min(Abs(sum), Abs(peak))), sum);

    /// <summary>
    /// The change of the state-A fraction that covers a given part of a full change, measured in standard deviations.
    /// </summary>
    public double ChangeTowards(double background, double fullChange, double part)
    {
        // In suitable units, a rise r of the effective fraction has the variance floor + r + (c r)².
        const double LargestFloor = 1e30;
        var steadyVariance = (DarkCounts + InstrumentRms * InstrumentRms) / (1 + NumberFluctuations);
        var floor = EffectiveFraction(background) + (Gain > 0 ? Min(LargestFloor, steadyVariance / Gain) : 0);
        var c = Fluctuation * Sqrt(Gain / (1 + NumberFluctuations));

        // The separation q is a rise over the sum of the standard deviations at its ends. Unlike their difference, it does
        // not cancel for a faint pulse. Along a sequence of steps, artanh(c q) adds up, or q itself if c is 0.
        const double BelowOne = 1 - 1e-15;
        var fullRise = EffectiveChange(background, fullChange);
        var fullVariance = Max(0, floor + fullRise) + Pow(c * fullRise, 2);
        var fullSeparation = fullRise / (Sqrt(fullVariance) + Sqrt(floor));
        var separation =
            c > 0 ? Tanh(part * Atanh(Clamp(c * fullSeparation, -BelowOne, BelowOne))) / c : fullSeparation * part;
        var rise = separation * (2 * Sqrt(floor) + separation) / (1 - Pow(c * separation, 2));

        var attenuationCorrected = rise * Exp(OpticalDepth * background);
        return attenuationCorrected * Elementary.Log1POverX<Scalar>(-OpticalDepth * attenuationCorrected);
    }

    /// <summary>The distribution of the count that has a given mean.</summary>
    public abstract CountDistribution WithMean(DoubleDouble mean);

    /// <summary>−ln Pr{count}, without the terms that do not depend on the fraction. It is at least 0, and 0 for a missing sample.</summary>
    public abstract double BranchMetric(long count, double fraction);

    /// <summary>
    /// A variance-stabilising transform of the mean count (Bartlett 1947, "The use of transformations"). It rises by about
    /// 1 for each standard deviation, or faster.
    /// </summary>
    public abstract double VarianceStabilised(double mean);

    /// <summary>The smallest count to read as the brighter of two levels. There is none if they are indistinguishable.</summary>
    public abstract Option<long> Threshold(CountDistribution darker, CountDistribution brighter);

    /// <summary>Bounds on the optimal threshold, for levels whose means lie in a given range.</summary>
    public abstract (double Low, double High) ThresholdRange(double lowestMean, double highestMean);

    /// <summary>The conditions under which this noise model holds, given the brightest level's state-A fraction.</summary>
    public abstract ImmutableArray<Condition> Conditions(double brightestFraction, double chi);

    protected CountVariance VarianceOf(double signal) =>
        new(DarkCounts + signal, signal * NumberFluctuations, InstrumentRms * InstrumentRms)
        {
            Fluctuation = Fluctuation > 0 ? Pow(FluctuationOf(signal - Signal(Background)), 2) : 0,
        };

    /// <summary>The state-A fraction that would give the same signal without the inner filter effect.</summary>
    private double EffectiveFraction(double fraction) =>
        OpticalDepth == 0 ? fraction : fraction * Elementary.MeanDecay(OpticalDepth * fraction);

    /// <summary>The change of the effective fraction. Added molecules see only the light that the others let through.</summary>
    private double EffectiveChange(double background, double change)
    {
        var darker = Min(background, background + change);
        return CopySign(Exp(-OpticalDepth * darker) * EffectiveFraction(Abs(change)), change);
    }
}
