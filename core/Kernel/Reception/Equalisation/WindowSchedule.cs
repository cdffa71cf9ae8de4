namespace MediaMod.Core.Reception;

/// <summary>Decides how many symbols the window holds in each iteration of the <see cref="AdaptiveEqualiser"/>.</summary>
internal sealed class WindowSchedule(Frame frame)
{
    /// <summary>The window slides once it is this long, so the work is linear in the number of symbols.</summary>
    public const int MaxLength = 600; // Empirical. Halved, it gives 1.4 times the errors, and doubled, 1.2 times.

    /// <summary>This many symbols past the frame's end are decided and dropped, so the last pulse is seen whole.</summary>
    public const int Overrun = 3; // Empirical; not critical.

    /// <summary>Competing starts are followed for this many symbols.</summary>
    public const int AcquisitionSymbols = 250; // Empirical. Halved, it adds 3 errors to the measured recordings.

    /// <summary>The window grows slowly, since a model holds only near the symbols that it was fitted to.</summary>
    public const double Growth = 1.35; // Empirical; 1.175 and 1.7 do as well.

    public int TotalSymbols => frame.Symbols + Overrun;

    public int AcquisitionLength => Min(TotalSymbols, AcquisitionSymbols);

    public int NextLengthInAcquisition(SymbolWindow window) =>
        Min(AcquisitionLength, (int)Ceiling(Growth * window.Length));

    /// <summary>After acquisition the model is good enough for two steps of growth at once.</summary>
    public int NextLengthInTracking(SymbolWindow window)
    {
        var grown = window.Offset == 0 ? Min((int)(Growth * Growth * window.Length), MaxLength) : MaxLength;
        return Min(grown, TotalSymbols - window.Offset);
    }
}
