using System.Runtime.CompilerServices;

namespace MediaMod.Core.Reception;

/// <summary>The next symbol's samples, as they are and whitened, the prediction of the latter, and the variance that a gap adds.</summary>
internal readonly record struct Observation(Triple Samples, Triple Whitened, Prediction Prediction, double GapVariance);

/// <summary>One candidate sequence of symbols, with its own estimate of gain, baseline and timing.</summary>
internal struct Survivor(ChannelEstimate channel, TrackerSettings settings)
{
    public SymbolHistory History = channel.Initial.History;
    public Tracker Tracker = new(channel, settings);

    // Negative log-likelihoods: of the whole sequence, up to an offset that all survivors share, and of its last symbol.
    public double PathMetric;
    public double BranchMetric;

    /// <summary>The index of the trellis node at which the sequence ends, for the search's own use.</summary>
    public int Node;

    /// <summary>The variance of a missing sample, in pulse energies, which makes it an erasure.</summary>
    private const double ErasureVariance = 30; // Empirical; varying it changed nothing.

    private SquaredError _lastError;

    public readonly SymbolEstimate LastSymbol => new(History[0], Tracker.Start, Tracker.Gain, SquaredError: _lastError);

    /// <summary>Samples the next symbol at this survivor's timing. All branches from the survivor share the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly Observation Observe(ConditionedSignal signal, ChannelModel model)
    {
        var start = Tracker.Start;
        var missing = Max(signal.MissingFraction(start), signal.MissingFraction(start - Tracker.Period));
        var (samples, whitened) = model.Whiten(signal, start, Tracker.Period);
        var gapVariance = missing * missing * ErasureVariance * model.PulseEnergy * Tracker.Gain * Tracker.Gain;
        return new(samples, whitened - Triple.All(Tracker.Baseline), model.Predict(History), gapVariance);
    }

    /// <summary>Appends a symbol, and updates the tracker and the metrics as if that symbol was sent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Extend(int symbol, in Observation observed, ChannelEstimate channel, TrackerSettings settings)
    {
        var amplitude = channel.Model.Amplitudes[symbol];
        var noiseVariance = Tracker.NoiseVariance;
        var pulses = observed.Prediction.SamplesAt(amplitude);
        var errors = observed.Whitened - Tracker.Gain * pulses;
        var noiseFactors = channel.Noise.Factors(symbol, History[0], predicted: observed.Samples - errors);
        var variances = noiseVariance * noiseFactors + Triple.All(observed.GapVariance);

        var squaredError = errors.Dot(errors);
        _lastError = new(squaredError, squaredError / (Tracker.Gain * Tracker.Gain * channel.Model.StepEnergy));
        BranchMetric = Tracker.Update(errors, pulses, observed.Prediction.SlopeAt(amplitude), variances, settings);
        PathMetric += BranchMetric;
        History = History.Append(symbol, channel.Model.Amplitudes);

        // A gap says nothing about the noise, so the update of its variance is undone.
        Tracker.NoiseVariance = observed.GapVariance > noiseVariance ? noiseVariance : Tracker.NoiseVariance;
    }
}
