namespace MediaMod.Core.Reception;

/// <summary>
/// The noise that a <see cref="Tracker"/> assumes. The three steps are its process noise: the standard deviations, per
/// symbol, of three random walks. They set the loop bandwidths. If one symbol measures a quantity with an error σ, and
/// the step is well below σ, the Kalman gain settles near K = step / σ, and the noise bandwidth near K / 4 per symbol.
/// </summary>
/// <param name="Gain">The step of the gain, as a fraction of the gain.</param>
/// <param name="Baseline">The step of the baseline, in standard deviations of the measurement noise.</param>
/// <param name="Timing">The step of the symbol timing, in intervals.</param>
/// <param name="Memory">The number of symbols over which the measurement noise's variance is averaged.</param>
/// <param name="Degrees">The degrees of freedom of the measurement noise's Student's t distribution.</param>
internal sealed record TrackerSettings(double Gain, double Baseline, double Timing, double Memory, double Degrees)
{
    // The grid from which each window chooses its settings. Empirical; the scale of no list is critical.
    private static readonly double[] TimingSteps = [0.002, 0.01, 0.035];
    private static readonly double[] GainSteps = [0.001, 0.008, 0.03];
    private static readonly double[] BaselineSteps = [0.03, 0.1, 0.3];
    private static readonly double[] Memories = [12, 50];
    private static readonly double[] DegreesOfFreedom = [6, 20];

    /// <summary>Where the first search starts. Empirical. With all values halved, it gives 2.5 times the errors.</summary>
    public static TrackerSettings Initial { get; } =
        new(Gain: 0.01, Baseline: 0.03, Timing: 0.01, Memory: 12, Degrees: 6);

    /// <summary>The widest loop bandwidths.</summary>
    public static TrackerSettings Fastest { get; } =
        Initial with
        {
            Gain = GainSteps[^1],
            Baseline = BaselineSteps[^1],
            Timing = TimingSteps[^1],
        };

    /// <summary>
    /// A negative log prior that favours fast loops, because a loop that is too fast costs little, and one that is too
    /// slow loses lock. Its weights are empirical, and their scale is not critical.
    /// </summary>
    public double SlownessPenalty => -3.5 * Log(Timing) - Log(Gain);

    /// <summary>The settings of least cost after one round of coordinate descent from these settings.</summary>
    public TrackerSettings Best(Func<TrackerSettings, double> cost)
    {
        var best = TimingSteps.Select(step => this with { Timing = step }).MinBy(cost)!;
        best = GainSteps.Select(step => best with { Gain = step }).MinBy(cost)!;
        best = BaselineSteps.Select(step => best with { Baseline = step }).MinBy(cost)!;
        best = Memories.Select(memory => best with { Memory = memory }).MinBy(cost)!;
        return DegreesOfFreedom.Select(degrees => best with { Degrees = degrees }).MinBy(cost)!;
    }
}
