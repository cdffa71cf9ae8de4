namespace MediaMod.Core.Studies;

/// <summary>
/// The index of each unknown of a fit. The shared keys come first, then the delay if it is shared, then a block for
/// each trace, and last the stretch of a stream's clock.
/// </summary>
internal sealed class Unknowns(FitProblem problem)
{
    private const int GainAndOffset = 2;

    private readonly int _shared = problem.SharedKeys + (problem.Delay.IsPerTrace ? 0 : 1);
    private readonly int _inBlock = problem.PerTraceKeys + GainAndOffset + (problem.Delay.IsPerTrace ? 1 : 0);

    public int Count => Stretch + (problem.Stream.IsSome ? 1 : 0);

    public int Stretch => BlockOf(problem.Cases.Length);

    public int Key(int trace, int key) => key < problem.SharedKeys ? key : BlockOf(trace) + key - problem.SharedKeys;

    public int Gain(int trace) => BlockOf(trace) + problem.PerTraceKeys;

    public int Offset(int trace) => Gain(trace) + 1;

    public int Delay(int trace) => problem.Delay.IsPerTrace ? Offset(trace) + 1 : problem.SharedKeys;

    /// <summary>The unknowns on which a trace depends: its keys, gain, offset and delay, and any stretch.</summary>
    public int[] Of(int trace) =>
        [
            .. problem.Keys.Select((_, key) => Key(trace, key)),
            Gain(trace),
            Offset(trace),
            Delay(trace),
            .. Enumerable.Range(Stretch, Count - Stretch),
        ];

    private int BlockOf(int trace) => _shared + trace * _inBlock;
}
