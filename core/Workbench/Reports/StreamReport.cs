using MediaMod.Core.Detection;
using MediaMod.Core.Links;
using MediaMod.Core.Reception;
using MediaMod.Workbench.Output;

namespace MediaMod.Workbench.Reports;

/// <summary>The report of the command stream.</summary>
internal static class StreamReport
{
    private const string Section = "The stream";

    /// <summary>A stream that keeps more than this fraction of its molecules gets no note on fading.</summary>
    private const double NoticeableSurvival = 0.99;

    /// <summary>Rows are given only for symbols that the user chose.</summary>
    public static string[] Columns { get; } = ["symbol", "a_fraction", "mean", "count", "decision"];

    public static Report Of(
        Scenario scenario,
        StreamLink stream,
        Transmission sent,
        DetectorKind detector,
        long seed,
        Field[] message
    )
    {
        var link = stream.Link;
        var byThresholds = detector == DetectorKind.Threshold;
        var fractionError = link.ShareError;
        var meanError = link.MeanErrorOf(1);
        return new("stream", scenario, link.Conditions)
        {
            Fields =
            [
                new(Section, "detector", "detector", Value.OfWord(detector)),
                new(Section, "seed", "seed", seed),
                new(Section, "symbols", "symbols sent", (long)sent.Samples.Length),
                .. message,
                .. sent.Decoding.AsEnumerable().SelectMany(OfReceiver),
                .. ErrorFields.Of("Errors in this stream", sent.Errors, byThresholds ? "ber_counted" : "ber"),
                .. Summary(link, detector).Select(field => field with { Section = "The link" }),
            ],
            Rows = sent.Samples.Select(sample => RowOf(sample, fractionError, meanError)),
            Notes =
            [
                .. byThresholds ? [] : ErrorFields.Notes(sent.Errors),
                .. Fading(stream, sent),
                .. LinkNotes.Caveats(link),
            ],
        };
    }

    /// <summary>What was sent and what was received: as text if a text was sent, and else as digits.</summary>
    public static Field[] Message(Transmission transmission, string? text, int levels)
    {
        int[] decisions = [.. transmission.Samples.Select(sample => sample.Decision)];
        var pilotLength = transmission.Decoding.Match(decoding => decoding.Frame.Pilot.Count, 0);
        var sent = text ?? string.Concat(transmission.Samples.Select(sample => sample.Symbol));
        var received = text is null
            ? string.Concat(decisions)
            : PlainText.Utf8.GetString(TextCode.Decode(decisions[pilotLength..], levels));
        return [new(Section, "sent", "sent", sent), new(Section, "received", "received", received)];
    }

    /// <summary>The link's main fields. Its exact BER is that of thresholds, so beside another detector it is ber_threshold.</summary>
    public static IEnumerable<Field> Summary(LinkReport link, DetectorKind detector)
    {
        var byThresholds = detector == DetectorKind.Threshold;
        var exactBer = LinkFields.Ber with
        {
            Name = byThresholds ? "ber" : "ber_threshold",
            Label = "exact BER of thresholds",
        };
        return from field in LinkFields.For(link.Sampled)
            where field.Role != FieldRole.Stage && (byThresholds || field != LinkFields.Log10Ber)
            select (field == LinkFields.Ber ? exactBer : field).Of(link);
    }

    private static Field[] OfReceiver(Decoding decoding) =>
        [
            new(Section, "pilot", "the first, which the receiver knows", string.Concat(decoding.Frame.Pilot)),
            DecodeReport.ExpectedErrors(Section, decoding.ExpectedErrors),
        ];

    private static string[] Fading(StreamLink stream, Transmission sent)
    {
        var survival = stream.Photometry.SurvivalAfter(sent.Samples.Length * stream.Interval);
        return survival > NoticeableSurvival
            ? []
            :
            [
                $"The signal fades: {NumberText.Rounded(100 * survival, 2)} % of the molecules outlast this stream. The thresholds and their exact BER are those of its start.",
            ];
    }

    private static Value[] RowOf(Sample sample, double fractionError, double meanError) =>
        [
            (long)sample.Symbol,
            ((Value)sample.Share).Within(fractionError),
            ((Value)sample.Mean).Within(meanError),
            sample.Count,
            (long)sample.Decision,
        ];
}
