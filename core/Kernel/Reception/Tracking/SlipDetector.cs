using MediaMod.Core.Numerics;

namespace MediaMod.Core.Reception;

/// <summary>A place at which the symbol clock may have slipped.</summary>
/// <param name="Index">The index of the symbol.</param>
/// <param name="Probability">The probability that symbols were skipped or read twice there.</param>
/// <param name="LosesLock">Whether the clock counts as lost from there on.</param>
internal readonly record struct Slip(int Index, double Probability, bool LosesLock)
{
    /// <summary>Whether it is likely enough to deserve a warning.</summary>
    public bool IsNoticeable => Probability >= 0.1;
}

/// <summary>
/// Finds where the symbol clock may have slipped a cycle. If the sender's clock jumps, the tracker settles on the nearest
/// phase, which may be a whole symbol from the true one. A jump shows as a step in the phase that is large for this
/// recording, together with a burst of prediction errors.
/// </summary>
/// <remarks>The constants were chosen on simulated jumps, and so that the measured clocks that wander pass.</remarks>
internal static class SlipDetector
{
    // The phase is fitted over this many symbols on either side of a step, and leaves out this many for the tracker to settle.
    private const int FittedSymbols = 20;
    private const int SettlingSymbols = 12;
    public const int Reach = FittedSymbols + SettlingSymbols;

    // A step is compared with the median step within this many symbols, plus this many intervals.
    private const int StepRadius = 150;
    private const double MinUsualStep = 0.05;

    // A burst is the squared error averaged over the first radius, as a multiple of its median within the second.
    private const int BurstRadius = 4;
    private const int ErrorRadius = 60;

    /// <summary>An error far below the energy of a step of one level is no sign of a mistimed pulse, however unusual it is.</summary>
    private const double MinUsualError = 0.02;

    // The probability of a jump is a logistic function of the evidence, with this midpoint and this width.
    private const double EvidenceAtEvenOdds = 3.5;
    private const double EvidenceWidth = 0.15;

    /// <summary>From this step on, in intervals, the true jump is as likely on one side of the new phase as on the other.</summary>
    private const double AmbiguousStep = 0.28;

    /// <summary>A step of about half an interval or more means that the tracker lost the phase altogether.</summary>
    private const double StepOfLostLock = 0.42;

    /// <summary>The possible slips after the pilot, in order.</summary>
    public static IEnumerable<Slip> In(SymbolEstimate[] symbols, int pilotLength)
    {
        var steps = PhaseSteps(symbols);
        var usualSteps = RunningMedian([.. steps.Skip(Reach).SkipLast(Reach)], StepRadius);
        double UsualStepAt(int index) => usualSteps[index - Reach] + MinUsualStep;
        var bursts = Bursts(symbols);
        int WorstNear(int index) =>
            Enumerable.Range(index - SettlingSymbols, 2 * SettlingSymbols).MaxBy(near => bursts[near]);
        double EvidenceAt(double step, int index) =>
            step > 0 ? step / UsualStepAt(index) * Log(bursts[WorstNear(index)]) : 0;
        double[] evidence = [.. steps.Select(EvidenceAt)];

        // Symbols that are less than a reach apart belong to one event.
        bool IsPeak(int index) => evidence[index] > 0 && Around(evidence, index, Reach).Max() == evidence[index];
        Slip SlipAt(int index)
        {
            var jumpProbability = 1 / (1 + Exp((EvidenceAtEvenOdds - evidence[index]) / EvidenceWidth));
            var start = Max(pilotLength, WorstNear(index) - BurstRadius);
            var slipAfterJump = Min(1, Pow(steps[index] / AmbiguousStep, 2)) / 2;
            var losesLock = jumpProbability > 0.5 && steps[index] >= StepOfLostLock;
            return new(start, jumpProbability * slipAfterJump, losesLock);
        }

        return Enumerable.Range(0, symbols.Length).Skip(pilotLength).Where(IsPeak).Select(SlipAt);
    }

    /// <summary>Each symbol's prediction error as a multiple of the usual one nearby, and at least 1.</summary>
    private static double[] Bursts(SymbolEstimate[] symbols)
    {
        var errors = Smoothing.Triangular(
            Array.ConvertAll(symbols, symbol => symbol.SquaredError.Relative),
            BurstRadius
        );
        return
        [
            .. errors.Zip(RunningMedian(errors, ErrorRadius), (error, usual) =>
                Max(1, error / Max(MinUsualError, usual))
            ),
        ];
    }

    /// <summary>The median around each value. It changes slowly, so one median serves a block of symbols.</summary>
    private static double[] RunningMedian(double[] values, int radius)
    {
        IEnumerable<double> OfBlock(double[] block, int number) =>
            Enumerable.Repeat(Robust.Median(Around(values, number * Reach + block.Length / 2, radius)), block.Length);

        return [.. values.Chunk(Reach).SelectMany(OfBlock)];
    }

    /// <summary>
    /// For each symbol, how far the clock after it is from the clock before it, in intervals. Both are straight lines with
    /// one common period. Near the frame's ends the step is unknown, and 0.
    /// </summary>
    private static double[] PhaseSteps(SymbolEstimate[] symbols)
    {
        var starts = Array.ConvertAll(symbols, symbol => symbol.Start);
        var centred = Search.Linear(-(FittedSymbols - 1) / 2.0, (FittedSymbols - 1) / 2.0, FittedSymbols);
        var steps = new double[starts.Length];
        for (var index = Reach; index < starts.Length - Reach; index++)
        {
            var before = starts.AsSpan(index - Reach, FittedSymbols);
            var after = starts.AsSpan(index + SettlingSymbols, FittedSymbols);
            var period =
                (Vectors.Dot(centred, before) + Vectors.Dot(centred, after)) / (2 * Vectors.Dot(centred, centred));
            var elapsed = (Vectors.Sum(after) - Vectors.Sum(before)) / FittedSymbols;
            steps[index] = Abs(elapsed - period * (Reach + SettlingSymbols));
        }

        return steps;
    }

    private static ArraySegment<double> Around(double[] values, int index, int radius) =>
        new ArraySegment<double>(values)[Max(0, index - radius)..Min(values.Length, index + radius + 1)];
}
