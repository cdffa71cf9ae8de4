using LanguageExt;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Reception;

/// <summary>All that one iteration of the <see cref="AdaptiveEqualiser"/> passes to the next.</summary>
internal sealed record EqualiserState(
    ConditionedSignal Signal,
    SymbolWindow Window,
    ModelStructure Structure,
    TrackerSettings Settings
);

/// <summary>
/// Decision-directed equalisation, which alternates channel estimation and sequence detection. Each iteration fits the
/// channel to the window's decisions, and tunes the <see cref="Tracker"/> of gain, baseline and timing. It then decides
/// the window's symbols again, along with some new ones.
/// </summary>
internal sealed class AdaptiveEqualiser(Frame frame)
{
    /// <summary>One mean squared error counts as worse than another if it is more than this many times as large.</summary>
    private const double SignificantRatio = 2; // Empirical; not critical.

    public WindowSchedule Schedule { get; } = new(frame);

    /// <summary>One iteration, which extends the window to a given length.</summary>
    public EqualiserState Iterate(EqualiserState state, int length)
    {
        var (channel, tuned) = Train(state);
        var (symbols, settings) = Detect(state, channel, tuned, length);
        var window = state.Window.Revised(symbols, channel.Noise.Weights);
        return new(state.Signal, window, channel.Model.Structure, settings);
    }

    /// <summary>Iterates to the end of the frame, and returns all its symbols. Reports the fraction that is final.</summary>
    public Either<Seq<Problem>, List<SymbolEstimate>> RunToEnd(
        EqualiserState state,
        Action<double>? progress,
        Func<bool> isCancelled
    )
    {
        List<SymbolEstimate> final = [];
        while (state.Window.Offset + state.Window.Length < Schedule.TotalSymbols)
        {
            if (isCancelled())
            {
                return Cancelled.Problem;
            }

            if (state.Window.Length == WindowSchedule.MaxLength)
            {
                // The older half leaves. The first remaining symbols serve only as channel memory, so they are final too.
                var remaining = state.Window.Skip(state.Window.Length / 2, state.Structure.Amplitudes);
                final.AddRange(state.Window.Between(final.Count, remaining.Offset + remaining.FirstFitted));
                state = state with { Window = remaining };
                progress?.Invoke((double)final.Count / Schedule.TotalSymbols);
            }

            state = Iterate(state, Schedule.NextLengthInTracking(state.Window));
        }

        // A last iteration refits the channel to the newest symbols. Those past the frame's end are then dropped.
        var last = Iterate(state, state.Window.Length);
        final.AddRange(last.Window.Between(final.Count, frame.Symbols));
        return final;
    }

    /// <summary>Decides the pilot's symbols freely, to verify them. The channel is still fitted to the given pilot.</summary>
    public SymbolEstimate[] DetectWithoutPilot(EqualiserState state)
    {
        var (channel, settings) = Train(state);
        var length = Min(state.Window.Length, frame.Pilot.Count + 2 * ModelOrder.MaxPulseLength);
        return new BeamSearch(state.Signal, channel, settings).Detect(state.Window, known: [], length).Symbols;
    }

    private static (ChannelEstimate Channel, TrackerSettings Settings) Train(EqualiserState state)
    {
        var fitted = ChannelEstimate.Of(state.Signal, state.Window, state.Structure);
        var tuning = new TrackerTuning(state.Signal, state.Window);
        var channel = tuning.WithBestInitialState(fitted, state.Settings);
        return (channel, tuning.BestSettings(channel, state.Settings));
    }

    /// <summary>
    /// A steady link tunes the tracker to be slow, and may then start to drift. So if the new symbols fit much worse than
    /// the old ones, the search is repeated with the fastest tracker. That result is used if it fits them much better.
    /// </summary>
    private (SymbolEstimate[] Symbols, TrackerSettings Settings) Detect(
        EqualiserState state,
        ChannelEstimate channel,
        TrackerSettings tuned,
        int length
    )
    {
        var (signal, window, _, _) = state;
        int[] known = [.. frame.Pilot.Skip(window.Offset).Take(length)];
        var symbols = new BeamSearch(signal, channel, tuned).Detect(window, known, length).Symbols;
        var errorOfNew = MeanSquaredError(symbols[window.Length..]);
        if (errorOfNew <= SignificantRatio * MeanSquaredError(symbols[window.FirstFitted..window.Length]))
        {
            return (symbols, tuned);
        }

        var retried = new BeamSearch(signal, channel, TrackerSettings.Fastest).Detect(window, known, length).Symbols;
        var isBetter = SignificantRatio * MeanSquaredError(retried[window.Length..]) < errorOfNew;
        return isBetter ? (retried, TrackerSettings.Fastest) : (symbols, tuned);
    }

    private static double MeanSquaredError(SymbolEstimate[] symbols) =>
        symbols.Select(symbol => symbol.SquaredError.Absolute).DefaultIfEmpty(0).Average();
}
