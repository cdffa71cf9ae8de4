namespace MediaMod.Core.Reception;

/// <summary>Where a frame's symbol clock may have slipped, and from where it counts as lost.</summary>
/// <param name="Slips">The possible slips before any loss of lock, in order.</param>
/// <param name="LostFrom">The index of the first symbol after a loss of lock, or null if lock holds.</param>
internal sealed record ClockFaults(ImmutableArray<Slip> Slips, int? LostFrom)
{
    /// <summary>Slips show best in the timing that is averaged over the hypotheses, and outages in the leader's symbols.</summary>
    public static ClockFaults Of(
        ConditionedSignal signal,
        SymbolEstimate[] symbols,
        SymbolEstimate[] meanPath,
        int pilotLength
    )
    {
        var jumps = SlipDetector.In(meanPath, pilotLength);
        var outage = LockDetector
            .LostFrom(signal, symbols, pilotLength)
            .Map(index => new Slip(index, Probability: 1, LosesLock: true));
        Slip[] slips = [.. jumps.Concat(outage).OrderBy(slip => slip.Index)];

        var loss = Array.FindIndex(slips, slip => slip.LosesLock);
        return loss < 0 ? new([.. slips], LostFrom: null) : new([.. slips[..loss]], slips[loss].Index);
    }

    /// <summary>For each symbol of a frame, the probability that the clock has slipped before it.</summary>
    public IEnumerable<double> SlipProbabilities(int symbols)
    {
        var slipsAt = Slips.ToLookup(slip => slip.Index);
        var held = 1.0;
        for (var index = 0; index < symbols; index++)
        {
            foreach (var slip in slipsAt[index])
            {
                held *= 1 - slip.Probability;
            }

            yield return index >= LostFrom ? 1 : 1 - held;
        }
    }
}
