using LanguageExt;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Reception;

/// <summary>
/// Finds where the symbol clock loses lock. An outage is a run of symbols whose samples are missing, or whose prediction
/// error is far above the usual one. Lock holds through an outage that is short and leaves the clock in phase. After any
/// other, the clock may have slipped a cycle, so that symbols are skipped or read twice. The result lowers the
/// confidences, and changes no decided symbol.
/// </summary>
/// <remarks>
/// All constants are empirical. Most were varied on recordings with simulated faults (docs/receiver.md), and a comment says
/// how the detector then behaved.
/// </remarks>
internal static class LockDetector
{
    // A symbol's severity is its squared error divided by a threshold, which is this many times the usual error.
    private const double ThresholdFactor = 4;

    // The usual error is taken from this many earlier blocks of symbols. An outage that is too long fills less than half.
    private const int BlockLength = 20;
    private const int RememberedBlocks = 10;

    // A relative error is the squared error divided by the energy of a step of one level.
    private const double MinRelativeThreshold = 0.06; // Varying it changed nothing.
    private const double RelativeErrorWithoutSignal = 1.5; // Varying it changed nothing.

    // So that one outlier is no outage, severities are capped, and averaged over some symbols to either side.
    private const double MaxSeverity = 4;
    private const int SeverityRadius = 6; // With half, a lost signal is found late.

    // An outage starts above a severity of 1, and ends below this lower one (hysteresis).
    private const double RecoveredSeverity = 0.6; // With 0.9, a lost signal is found late.

    // These three are numbers of symbols. With half the longest outage, a harmless gap of 40 symbols is reported.
    private const int MaxOutage = 60;
    private const int SettlingTime = 12; // Varying it changed nothing.
    private const int SymbolsToEstimatePeriod = 40; // Varying it changed nothing.

    // The tolerated phase shift across an outage, in intervals. Near 0.5, it is unknown whether a cycle has slipped.
    private const double MaxPhaseJump = 0.3;

    /// <summary>The index of the first symbol after the pilot at which lock is lost; none if lock holds.</summary>
    public static Option<int> LostFrom(ConditionedSignal signal, SymbolEstimate[] symbols, int pilotLength) =>
        Outages(Severities(signal, symbols, pilotLength))
            .Where(outage => outage.End > pilotLength && !HoldsLock(signal, symbols, outage.Start, outage.End))
            .Select(outage => Max(outage.Start, pilotLength))
            .HeadOrNone();

    private static double[] Severities(ConditionedSignal signal, SymbolEstimate[] symbols, int pilotLength)
    {
        var usualAbsolute = UsualErrors(Array.ConvertAll(symbols, symbol => symbol.SquaredError.Absolute), pilotLength);
        var usualRelative = UsualErrors(Array.ConvertAll(symbols, symbol => symbol.SquaredError.Relative), pilotLength);
        double SeverityOf(SymbolEstimate symbol, int index)
        {
            var absoluteThreshold = ThresholdFactor * usualAbsolute[index / BlockLength];
            var relativeThreshold = Max(ThresholdFactor * usualRelative[index / BlockLength], MinRelativeThreshold);

            // A rising gain raises only the absolute error, and a falling gain only the relative one. A disturbance
            // raises both. A vanished signal also raises only the relative error, but much further.
            var asDisturbance = Min(
                symbol.SquaredError.Absolute / absoluteThreshold,
                symbol.SquaredError.Relative / relativeThreshold
            );
            var asLostSignal = symbol.SquaredError.Relative / Max(relativeThreshold, RelativeErrorWithoutSignal);
            return signal.IsMostlyMissing(symbol.Start)
                ? MaxSeverity
                : Min(Max(asDisturbance, asLostSignal), MaxSeverity);
        }

        return Smoothing.Triangular([.. symbols.Select(SeverityOf)], SeverityRadius);
    }

    /// <summary>
    /// For each block, the pilot's mean error, or the median of earlier blocks' means if that is larger. The noise grows with
    /// the signal, so a pilot of few pulses can be far quieter than the rest.
    /// </summary>
    private static double[] UsualErrors(double[] errors, int pilotLength)
    {
        var ofPilot = errors[Frame.UnfittedSymbols..pilotLength].Average();
        double[] means = [.. errors.Chunk(BlockLength).Select(block => block.Average())];
        return
        [
            .. means.Select((_, block) => Max(ofPilot, Robust.Median(means[Max(0, block - RememberedBlocks)..block]))),
        ];
    }

    private static IEnumerable<(int Start, int End)> Outages(double[] severities)
    {
        var start = Array.FindIndex(severities, severity => severity > 1);
        while (start >= 0)
        {
            var recovery = Array.FindIndex(severities, start, severity => severity < RecoveredSeverity);
            var end = recovery < 0 ? severities.Length : recovery;
            yield return (start, end);
            start = Array.FindIndex(severities, end, severity => severity > 1);
        }
    }

    /// <summary>Compares the time across an outage with the time that the period on both sides of it predicts.</summary>
    private static bool HoldsLock(ConditionedSignal signal, SymbolEstimate[] symbols, int start, int end)
    {
        if (end - start > MaxOutage)
        {
            return false;
        }

        // The smoothing blurs the outage's start, and the tracker must settle after its end.
        var before = Max(1, start - SeverityRadius);
        var after = end + SettlingTime;
        if (after >= symbols.Length)
        {
            // The frame ends too soon to check the phase, so only a very short outage passes.
            return end - start <= SettlingTime;
        }

        // A brief burst of errors is common in a signal that fluctuates, so the slip detector judges it.
        if (
            end - start <= SlipDetector.Reach
            && !symbols[start..end].Any(symbol => signal.IsMostlyMissing(symbol.Start))
        )
        {
            return true;
        }

        var earlier = Max(0, before - SymbolsToEstimatePeriod);
        var later = Min(symbols.Length - 1, after + SymbolsToEstimatePeriod);
        double Elapsed(int from, int to) => symbols[to].Start - symbols[from].Start;
        var period = (Elapsed(earlier, before) + Elapsed(after, later)) / (before - earlier + later - after);
        return Abs(Elapsed(before, after) - period * (after - before)) < MaxPhaseJump;
    }
}
