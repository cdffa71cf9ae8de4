using MediaMod.Core.Numerics;

namespace MediaMod.Core.Reception;

/// <summary>
/// Looks for the <see cref="ClockFaults"/> of live symbols, one block after the other. A fault shows only in the symbols after
/// it, so it lowers the confidences from 80 to 200 symbols later.
/// </summary>
/// <param name="Checked">How many symbols have been checked. The pilot's need no check.</param>
/// <param name="Slipped">The probability that the clock has slipped among them.</param>
internal sealed record ClockMonitor(int Checked, double Slipped = 0)
{
    private const int BlockLength = 120;

    /// <summary>A block waits for this many symbols after it, which covers the longest outage that lock can survive.</summary>
    private const int Lookahead = 80;

    /// <summary>A block is compared with this many symbols before it, as a whole file is with its pilot.</summary>
    private const int ReferenceLength = 160;

    /// <summary>Checks the next block if it is due. Once the clock is lost, there is nothing more to find.</summary>
    public (ClockMonitor Next, ReceiverWarning[] Warnings) Check(LiveEnsemble ensemble, ReadingBuffer readings)
    {
        if (Slipped == 1 || ensemble.Decided < Checked + BlockLength + Lookahead)
        {
            return (this, []);
        }

        var reference = Min(Checked, ReferenceLength);
        var faults = ensemble.ClockFaultsFrom(Checked, reference, readings);
        double TimeOf(int index) => ensemble.TimeOf(Checked - reference + index);
        var blockEnd = reference + BlockLength;
        if (faults.LostFrom is { } lost && lost < blockEnd)
        {
            const string Consequence =
                "here: from now on, symbols may be skipped or read twice, and the decisions are guesses";
            return (this with { Slipped = 1 }, [new ClockLost(TimeOf(lost), Consequence)]);
        }

        // A slip that is dated to the block's very start lies before it, and has been counted.
        var slips = faults.Slips.Where(slip => slip.Index > reference && slip.Index <= blockEnd).ToArray();
        var held = slips.Aggregate(1 - Slipped, (before, slip) => before * (1 - slip.Probability));
        ReceiverWarning WarningOf(Slip slip) =>
            new(
                TimeOf(slip.Index),
                $"the clock jumps, and has slipped a symbol with a probability of {NumberText.Rounded(slip.Probability, 1)}; the confidences allow for that from now on"
            );

        return (new(Checked + BlockLength, 1 - held), [.. slips.Where(slip => slip.IsNoticeable).Select(WarningOf)]);
    }
}
