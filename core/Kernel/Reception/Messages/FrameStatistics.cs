using LanguageExt;
using MediaMod.Core.Coding;
using MediaMod.Core.Detection;
using MediaMod.Core.Numerics;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Reception;

/// <summary>
/// How well the payloads of frames were read. The symbols of a good frame follow from its payload. Those of a lost one are
/// known only from the sent symbols.
/// </summary>
/// <param name="Format">The frames' format.</param>
/// <param name="Interval">The time from one symbol to the next, in s.</param>
/// <param name="Sent">All symbols that were sent, if they are known.</param>
internal sealed record FrameStatistics(FrameFormat Format, double Interval, Option<int[]> Sent)
{
    public long GoodFrames { get; private init; }

    public long CorrectedBits { get; private init; }

    /// <summary>The bit/s that the soft decisions could carry; none without a frame whose symbols are known.</summary>
    public Option<double> InformationRate =>
        Information.Bits > 0 ? Information.Rate(Format.Levels, Interval) : Option<double>.None;

    /// <summary>The bit/s of the good frames' payloads, over the time of all frames whose header was read.</summary>
    public Option<double> PayloadRate =>
        Symbols > 0 ? Bits.PerByte * GoodBytes / (Symbols * Interval) : Option<double>.None;

    /// <summary>The errors before correction, in the frames that the sent symbols hold; none if they hold none.</summary>
    public Option<ErrorCount> Errors =>
        Compared.IsEmpty
            ? Option<ErrorCount>.None
            : Decoding.CountErrors(
                [.. Compared.SelectMany(frame => frame.Sent)],
                [.. Compared.SelectMany(frame => frame.Decided)],
                Format.Levels
            );

    private long GoodBytes { get; init; }

    private long Symbols { get; init; }

    private MutualInformation Information { get; init; }

    private ImmutableList<(int[] Sent, int[] Decided)> Compared { get; init; } = [];

    public FrameStatistics After(ReceiverEvent found) =>
        found switch
        {
            FrameReceived frame => With(frame.Soft, frame.SentSymbols) with
            {
                GoodFrames = GoodFrames + 1,
                GoodBytes = GoodBytes + frame.Payload.Length,
                CorrectedBits = CorrectedBits + frame.CorrectedBits,
            },
            FrameLost lost => With(lost.Soft, decoded: Option<int[]>.None),
            _ => this,
        };

    private FrameStatistics With(SoftFrame frame, Option<int[]> decoded)
    {
        var given = Sent.Bind(sent => SymbolsOf(frame.Header, sent)).Map(symbols => symbols[Format.PayloadStart..]);
        var known = given | decoded.Map(symbols => symbols[Format.PayloadStart..]);
        var decided = Gray.SymbolsOf(frame.PayloadBits, Format.Levels);
        return this with
        {
            Symbols = Symbols + Format.LengthOf(frame.Header),
            Information = known.Match(sent => Information.Add(sent, Format.Levels, frame.PayloadRatios), Information),
            Compared = given.Match(sent => Compared.Add((sent, decided)), Compared),
        };
    }

    /// <summary>A frame is found among the sent symbols by its preamble and its header.</summary>
    private Option<int[]> SymbolsOf(FrameHeader header, int[] sent)
    {
        var start = sent.AsSpan().IndexOf(Format.Encode(header));
        var end = start + Format.LengthOf(header);
        return start >= 0 && end <= sent.Length ? sent[start..end] : Option<int[]>.None;
    }
}
