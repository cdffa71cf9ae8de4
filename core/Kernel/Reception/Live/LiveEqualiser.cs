namespace MediaMod.Core.Reception;

/// <summary>
/// The <see cref="AdaptiveEqualiser"/> of one hypothesis, for a signal that is still arriving. Between two trainings its
/// channel model is fixed, and its search goes on by a few symbols at a time. Times are those of the conditioned signal.
/// </summary>
internal sealed record LiveEqualiser
{
    /// <summary>A symbol is final once this many later ones have been decided: twice the longest pulse of the model.</summary>
    public const int DecisionDelay = 2 * ModelOrder.MaxPulseLength;

    /// <summary>A window can train the channel if at least this fraction of its symbols differ from the one before.</summary>
    private const double MinChanging = 0.2;

    /// <summary>The recent prediction error is an exponential moving average over this many symbols.</summary>
    private const double ErrorMemory = 150;

    private readonly ChannelEstimate _channel;

    /// <summary>The mean squared prediction error of the trained window.</summary>
    private readonly double _trainedError;

    /// <summary>Fits the channel to a window, and decides its symbols again, except for the first ones, which are known.</summary>
    public LiveEqualiser(EqualiserState state, IReadOnlyList<int> known)
    {
        // The window's timing has been tracked, so it gives the initial state. The period of only its first symbols would
        // carry the jitter of a fast tracker, which a slow one could not follow, so that a fast one would be kept for good.
        var (signal, window, structure, previousSettings) = state;
        var fitted = ChannelEstimate.Of(signal, window, structure);
        _channel = fitted with { Initial = fitted.Initial with { Period = window.PeriodUpTo(window.Length - 1) } };
        var settings = new TrackerTuning(signal, window).BestSettings(_channel, previousSettings);
        var (symbols, beam) = new BeamSearch(signal, _channel, settings).Detect(window, known, window.Length);

        Trained = new(signal, window with { Weights = _channel.Noise.Weights }, _channel.Model.Structure, settings);
        Beam = WithoutFinalSymbols(beam);
        Final = [.. symbols[..^Beam.Trellis.Length]];
        Tentative = symbols[^Beam.Trellis.Length..];
        _trainedError = symbols.Skip(window.FirstFitted).Average(symbol => symbol.SquaredError.Absolute);
        RecentError = _trainedError;
    }

    /// <summary>The window and the settings of the latest training.</summary>
    public EqualiserState Trained { get; private init; }

    /// <summary>How many symbols have been decided in all.</summary>
    public int Decided => Offset + Final.Count + Tentative.Length;

    /// <summary>The index of the oldest symbol that is still known.</summary>
    public int Offset => Trained.Window.Offset;

    public bool IsDueForTraining =>
        TrainingSchedule.IsDue(Offset + Trained.Window.Length, Decided, RecentError / _trainedError);

    /// <summary>The times at which the surviving paths expect the next symbol.</summary>
    public IEnumerable<double> NextStarts => Beam.Survivors.Select(survivor => survivor.Tracker.Start);

    /// <summary>The search, whose trellis holds the tentative symbols.</summary>
    private Beam Beam { get; init; }

    private ImmutableList<SymbolEstimate> Final { get; init; }

    private SymbolEstimate[] Tentative { get; init; }

    private double RecentError { get; init; }

    /// <summary>A symbol, by its index from the pilot's first.</summary>
    public SymbolEstimate this[int index] =>
        index - Offset < Final.Count ? Final[index - Offset] : Tentative[index - Offset - Final.Count];

    /// <summary>The symbols from an index on, or from the oldest if that is later.</summary>
    public SymbolEstimate[] From(int index)
    {
        var skipped = Max(0, index - Offset);
        return [.. Final.GetRange(skipped, Final.Count - skipped), .. Tentative];
    }

    /// <summary>Decides a number of further symbols, of which the first may be known.</summary>
    public LiveEqualiser Advance(ConditionedSignal signal, IReadOnlyList<int> known, int count)
    {
        var beam = new BeamSearch(signal, _channel, Trained.Settings).Advance(Beam, known, count);
        var path = beam.Trellis.TraceBack(_channel.Model.Amplitudes.Length);
        var finalised = path[..Max(0, path.Length - DecisionDelay)];
        static double Averaged(double mean, SymbolEstimate symbol) =>
            double.Lerp(mean, symbol.SquaredError.Absolute, 1 / ErrorMemory);

        return this with
        {
            Beam = WithoutFinalSymbols(beam),
            Final = Final.AddRange(finalised),
            Tentative = path[finalised.Length..],
            RecentError = finalised.Aggregate(RecentError, Averaged),
        };
    }

    /// <summary>
    /// Fits the channel to the newest symbols, with their starts delayed by a time. An idle signal or a gap would spoil the
    /// model, so it is then kept.
    /// </summary>
    public LiveEqualiser Retrain(ConditionedSignal signal, IReadOnlyList<int> pilot, double delay)
    {
        // A clock that strays no further than the tracker's own jitter is steady, and that jitter would only blur the model.
        var jitter = Beam.Survivors[0].Tracker.TimingDeviation;
        var window = NewestWindow().Straightened(jitter).Delayed(delay, delay);
        bool IsChanging(SymbolEstimate symbol, int index) =>
            symbol.Decision != window.DecisionAt(index - 1) && !signal.IsMostlyMissing(symbol.Start);
        if (window.Symbols.Where(IsChanging).Count() < MinChanging * window.Length)
        {
            return this with
            {
                Trained = Trained with { Window = window },
                Final = Final.RemoveRange(0, window.Offset - Offset),
            };
        }

        // The search must run freely for some symbols before the tentative ones, to find their competing paths.
        var settled = window.Symbols.SkipLast(2 * DecisionDelay).Select(symbol => symbol.Decision);
        int[] known = Decided <= TrainingSchedule.RevisesUntil ? [.. pilot] : [.. settled];
        return new(Trained with { Signal = signal, Window = window }, known);
    }

    /// <summary>The newest symbols, as the window of the next training.</summary>
    public SymbolWindow NewestWindow()
    {
        var window = Trained.Window.Revised(From(Offset), Trained.Window.Weights);
        var excess = window.Length - TrainingSchedule.WindowLength;
        return excess > 0 ? window.Skip(excess, _channel.Model.Amplitudes) : window;
    }

    private static Beam WithoutFinalSymbols(Beam beam) => beam with { Trellis = beam.Trellis.TakeLast(DecisionDelay) };
}
