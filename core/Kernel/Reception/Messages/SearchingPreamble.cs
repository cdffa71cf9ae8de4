using LanguageExt;
using MediaMod.Core.Coding;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Studies;

namespace MediaMod.Core.Reception;

/// <summary>Waits for the preamble of any frame, from a time in s on.</summary>
internal sealed record SearchingPreamble(FrameFormat Format, double Interval, double From)
    : Searching(new Frame(Interval, Format.Preamble, Format.PayloadStart, Format.Levels), From)
{
    /// <summary>The time up to which symbols have been given out.</summary>
    public double ReportedUntil { get; init; } = double.NegativeInfinity;

    protected override int SymbolsToAcquire => Format.PayloadStart;

    protected override Either<Seq<Problem>, PhaseStep> Attempt(Trace recording, PendingCandidate candidate) =>
        from start in Receiver.Decode(recording, Frame)
        from step in Format
            .DecodeHeader(start.LogLikelihoodRatios.AsSpan())
            .Match(header => Acquire(recording, header), fault => Unreadable(start, fault))
        select step;

    /// <summary>Once it is decoded, the header serves as a part of the pilot, which is then up to three times as long.</summary>
    private Either<Seq<Problem>, PhaseStep> Acquire(Trace recording, FrameHeader header) =>
        LiveEnsemble
            .Acquire(recording, Frame with { Pilot = Format.Encode(header) }, Format.PayloadStart)
            .Map(ensemble => new ReadingFrame(Format, Interval, ensemble, First: 0, ensemble.TimeOf(0)))
            .Map(reading => new PhaseStep(reading with { ReportedUntil = ReportedUntil }));

    private Either<Seq<Problem>, PhaseStep> Unreadable(Decoding start, HeaderFault fault)
    {
        var message =
            fault == HeaderFault.UnknownVersion
                ? "a frame has a format that this release does not know; upgrade MediaMod to read it"
                : "a preamble seems to start here, but no header can be read after it";
        return new PhaseStep(this, new ReceiverWarning(start.Symbols[0].Time, message));
    }
}
