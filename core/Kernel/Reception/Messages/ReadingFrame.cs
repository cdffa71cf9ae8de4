using LanguageExt;
using MediaMod.Core.Coding;
using MediaMod.Core.Detection;

namespace MediaMod.Core.Reception;

/// <summary>
/// Reads one frame. After a good frame the equalisers run on, since the next one usually follows at once. After any other,
/// the receiver searches again.
/// </summary>
/// <param name="Format">The frames' format.</param>
/// <param name="Interval">The nominal time from one symbol to the next, in s.</param>
/// <param name="Ensemble">The equalisers.</param>
/// <param name="First">The index of the frame's first symbol among those of the equalisers.</param>
/// <param name="Start">When that symbol arrives, in s.</param>
internal sealed record ReadingFrame(FrameFormat Format, double Interval, LiveEnsemble Ensemble, int First, double Start)
    : ReceiverPhase
{
    /// <summary>A search may begin before this frame's start, and needs signal before its own.</summary>
    public override double NeedsFrom => Min(Ensemble.NeedsFrom, Start - 2 * Lead);

    public override double NeedsUntil => Ensemble.NeedsUntil(StepLength);

    /// <summary>A new search can lead back to symbols that were given out. These end at this time, and are not given again.</summary>
    public double ReportedUntil { get; init; } = double.NegativeInfinity;

    /// <summary>The frame's symbols that are final.</summary>
    private ImmutableList<SymbolReceived> Symbols { get; init; } = [];

    private Option<FrameHeader> Header { get; init; }

    /// <summary>The frame's number of symbols, which is unknown before its header.</summary>
    private Option<int> Length { get; init; }

    /// <summary>Whether a frame is known to be here. Until then, its symbols are held back.</summary>
    private bool IsExpected { get; init; } = true;

    /// <summary>How many of the frame's symbols have been dealt with.</summary>
    private int Reported { get; init; }

    /// <summary>How long before an expected preamble a search begins.</summary>
    private double Lead => Searching.LeadIntervals * Interval;

    /// <summary>How many more symbols must be decided before the frame's last one has been seen whole.</summary>
    private int Remaining =>
        Length.Match(length => First + length + WindowSchedule.Overrun - Ensemble.Decided, int.MaxValue);

    private int StepLength => Remaining is > 0 and < LiveEnsemble.StepLength ? Remaining : LiveEnsemble.StepLength;

    /// <summary>The symbols beyond the end are erased, so even a frame that is cut short comes to a result.</summary>
    public override bool IsDoneAt(double end) => false;

    public override PhaseStep Step(ReadingBuffer readings) =>
        (this with { Ensemble = Ensemble.Advance(readings, StepLength) }).Read(readings);

    private static double[] RatiosOf(IEnumerable<SymbolReceived> symbols) =>
        [.. symbols.SelectMany(symbol => symbol.LogLikelihoodRatios)];

    private PhaseStep Read(ReadingBuffer readings)
    {
        var final = Min(Ensemble.Final - First, Length.IfNone(int.MaxValue));
        var extended = this with { Symbols = Symbols.AddRange(UpTo(final)) };
        if (Header.Case is FrameHeader header)
        {
            return Remaining > 0 ? extended.Report() : extended.ReadPayload(header, readings);
        }

        return extended.Symbols.Count < Format.PayloadStart ? extended.Report() : extended.ReadHeader();
    }

    /// <summary>The symbols after the final ones, up to a place in the frame.</summary>
    private IEnumerable<SymbolReceived> UpTo(int end) => Ensemble.Between(First + Symbols.Count, First + end);

    private PhaseStep Report() =>
        IsExpected ? new(this with { Reported = Symbols.Count }, Unreported(Symbols)) : new(this);

    private IEnumerable<SymbolReceived> Unreported(ImmutableList<SymbolReceived> symbols) =>
        symbols.GetRange(Reported, symbols.Count - Reported).Where(symbol => symbol.Time > ReportedUntil);

    /// <summary>If there is no header, the sender has paused or the clock is lost. The search then covers this place too.</summary>
    private PhaseStep ReadHeader() =>
        Format
            .DecodeHeader(RatiosOf(Symbols))
            .Match(
                header => (this with { Header = header, Length = Format.LengthOf(header), IsExpected = true }).Report(),
                _ => new(SearchFrom(Start - Lead, Reported))
            );

    /// <summary>The newest symbols are tried while they are still tentative, so that a good frame does not wait for them.</summary>
    private PhaseStep ReadPayload(FrameHeader header, ReadingBuffer readings)
    {
        var length = Format.LengthOf(header);
        var symbols = Symbols.AddRange(UpTo(length));
        var unreported = Unreported(symbols);
        var ratios = RatiosOf(symbols);
        if (Decode(header, ratios).Case is FrameReceived frame)
        {
            var next = new ReadingFrame(Format, Interval, Ensemble, First + length, Ensemble.TimeOf(First + length));
            return new(
                next with
                {
                    IsExpected = frame.Number < frame.Count,
                    ReportedUntil = ReportedUntil,
                },
                [.. unreported, frame]
            );
        }

        if (Symbols.Count < length)
        {
            return Report();
        }

        if (DecodeInHindsight(header, readings).Case is FrameReceived rescued)
        {
            var earliestEnd = Start + length * (1 - Frame.ClockTolerance) * Interval;
            return new(SearchFrom(earliestEnd - Lead, length), [.. unreported, rescued]);
        }

        // The sender may have stopped and begun anew, so the next preamble can lie anywhere after this one.
        var afterPreamble = Start + Format.Preamble.Length * Interval;
        return new(SearchFrom(afterPreamble, length), [.. unreported, new FrameLost(Start, SoftOf(header, ratios))]);
    }

    /// <summary>Reads the whole frame again as a recording, in which each symbol gains from all later ones.</summary>
    private Option<FrameReceived> DecodeInHindsight(FrameHeader header, ReadingBuffer readings)
    {
        var frame = new Frame(Interval, Format.Encode(header), Format.LengthOf(header), Format.Levels);
        var decoding = readings.Between(Start - Lead, Ensemble.NextStart).Bind(part => Receiver.Decode(part, frame));
        return decoding.ToOption().Bind(whole => Decode(header, [.. whole.LogLikelihoodRatios]));
    }

    private Option<FrameReceived> Decode(FrameHeader header, double[] ratios) =>
        Format
            .DecodePayload(header, ratios)
            .Map(payload => new FrameReceived(Start, Format, SoftOf(header, ratios), payload));

    private SoftFrame SoftOf(FrameHeader header, double[] ratios) =>
        new(header, ratios[(Format.PayloadStart * Gray.BitsPerSymbol(Format.Levels))..]);

    /// <summary>A search from a time on, after a number of this frame's symbols have been given out.</summary>
    private SearchingPreamble SearchFrom(double time, int reported)
    {
        var latest = reported > 0 ? Symbols[reported - 1].Time + Interval / 2 : double.NegativeInfinity;
        return new(Format, Interval, time) { ReportedUntil = Max(latest, ReportedUntil) };
    }
}
