namespace MediaMod.Core.Reception;

/// <summary>The phase that follows a step, and what the step has found.</summary>
internal sealed record PhaseStep(ReceiverPhase Next, params IEnumerable<ReceiverEvent> Events);

/// <summary>
/// A state of the live receiver, such as searching or reading. A step uses only the readings between two times, in s, so
/// its result does not depend on the portions in which they arrive.
/// </summary>
internal abstract record ReceiverPhase
{
    /// <summary>No later step needs a reading before this time.</summary>
    public abstract double NeedsFrom { get; }

    /// <summary>The next step waits for the readings up to this time, unless the input has ended.</summary>
    public abstract double NeedsUntil { get; }

    /// <summary>Whether no step is left to do on an input that has ended at a time.</summary>
    public abstract bool IsDoneAt(double end);

    public abstract PhaseStep Step(ReadingBuffer readings);
}

/// <summary>The phase of a receiver that has read all that it was asked to.</summary>
internal sealed record Finished : ReceiverPhase
{
    public override double NeedsFrom => double.PositiveInfinity;

    public override double NeedsUntil => double.PositiveInfinity;

    public override bool IsDoneAt(double end) => true;

    public override PhaseStep Step(ReadingBuffer readings) => new(this);
}
