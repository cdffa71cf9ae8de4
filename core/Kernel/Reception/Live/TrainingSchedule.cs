namespace MediaMod.Core.Reception;

/// <summary>
/// When a live receiver fits its channel again, by the number of symbols that it has decided. It learns fast at first, and
/// then only as often as the channel changes. The constants are empirical; docs/receiver.md says how they were chosen.
/// </summary>
internal static class TrainingSchedule
{
    /// <summary>The longest window. With half of it, a link at its limit has about 1.3 times the errors.</summary>
    public const int WindowLength = 2 * WindowSchedule.MaxLength;

    /// <summary>Up to here, a training also decides its window again, since an early model leaves errors in it.</summary>
    public const int RevisesUntil = WindowSchedule.MaxLength;

    /// <summary>Up to here, competing hypotheses are averaged. By then the best is known, and each other would cost as much.</summary>
    public const int AveragesUntil = 2000;

    // The symbols between two trainings, once the window has stopped growing by a factor.
    private const int ShortPause = WindowLength / 4;
    private const int LongPause = 2 * WindowLength;

    /// <summary>A model is out of date if its squared prediction error has grown by this factor.</summary>
    private const double StaleErrorRatio = 1.25;

    /// <param name="trained">The number of symbols at the latest training.</param>
    /// <param name="decided">Their number now.</param>
    /// <param name="errorRatio">The recent squared prediction error, over that of the latest training.</param>
    public static bool IsDue(int trained, int decided, double errorRatio)
    {
        var isSettled = trained >= AveragesUntil && errorRatio < StaleErrorRatio;
        var pause = isSettled ? LongPause : Min((WindowSchedule.Growth - 1) * trained, ShortPause);
        return decided - trained >= pause;
    }
}
