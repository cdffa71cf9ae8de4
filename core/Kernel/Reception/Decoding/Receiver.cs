using LanguageExt;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Studies;

namespace MediaMod.Core.Reception;

/// <summary>Decodes a recording. It estimates the channel from a pilot and its own decisions, without a scenario.</summary>
public static class Receiver
{
    // The notes on the stages' empirical constants refer to the study in docs/receiver.md, "Constants".

    /// <summary>
    /// Decides each symbol of a frame, and estimates the probability that the decision is right. Neither the
    /// origin of time nor the signal's unit, offset or sign changes a decision.
    /// </summary>
    /// <param name="recording">The detector's signal, in any unit, over time in s.</param>
    /// <param name="frame">What is known about the transmission.</param>
    /// <param name="progress">Is called with the fraction of the work that is done.</param>
    /// <returns>
    /// The decoding; <see cref="InvalidValue"/> if the frame is invalid or does not suit the recording; or
    /// <see cref="NoSolution"/> if the pilot is not found.
    /// </returns>
    public static Either<Seq<Problem>, Decoding> Decode(
        Trace recording,
        Frame frame,
        Action<double>? progress = null
    ) => Decode(recording, frame, progress, isCancelled: () => false);

    /// <summary>Gives <see cref="Cancelled"/> soon after the flag turns true. The flag must then stay true.</summary>
    internal static Either<Seq<Problem>, Decoding> Decode(
        Trace recording,
        Frame frame,
        Action<double>? progress,
        Func<bool> isCancelled
    ) =>
        from valid in frame.ValidFor(recording)
        let signal = new ConditionedSignal(new NormalisedRecording(recording, valid.Interval))
        from hypotheses in new Acquisition(signal, valid, isCancelled).Run()
        from ensemble in Ensemble.Decode(valid, hypotheses, progress, isCancelled)
        select new Decoding(valid, signal, ensemble);
}
