using MediaMod.Core.Detection;
using MediaMod.Core.Links;
using MediaMod.Shell.Input;
using MediaMod.Shell.Output;
using MediaMod.Shell.Plotting;

namespace MediaMod.Shell.Commands;

internal sealed class StreamCommand : Verb
{
    private const int UsualSymbols = 10_000;
    private const string Section = "The stream";

    public StreamCommand()
        : base(
            "stream",
            "Send symbols back to back, and read them.",
            "stream --set model=physical --set modulation.interval=10s --text Hello"
        )
    {
        TakesScenario();
        Flag("--symbols", "COUNT", "Send random symbols. Default: 10000.");
        Flag("--send", "DIGITS", "Send these symbols, such as 0110.");
        Flag("--text", "TEXT", "Send a text, as Gray-coded UTF-8.");
        Flag("--detector", "threshold|sequence", "Default: threshold.");
        Flag("--seed", "NUMBER", "Default: 1.");
        Plots("the signal, with pulses, samples and thresholds");
        WritesReport();
    }

    protected override ExitStatus Run(Call call)
    {
        var valid = call.ValidScenario();
        var (count, digits, text) = (
            call.Whole("--symbols", 1, StreamLink.MaxSymbols),
            call.One("--send"),
            call.One("--text")
        );
        if (new object?[] { count, digits, text }.Count(given => given is not null) > 1)
        {
            throw Refusal.BadInput("give only one of --symbols, --send and --text");
        }

        var (detector, seed, levels) = (
            call.Choice<DetectorKind>("--detector") ?? DetectorKind.Threshold,
            call.Seed,
            valid.Scenario.ModulationLevels
        );
        var symbols =
            text is not null ? TextCode.Encode(Terminal.Utf8.GetBytes(text), levels)
            : digits is not null ? Call.Read("--send", digits, Digits)
            : null;
        var (destination, plot) = (call.Destination(), call.Plot());
        var stream = valid.Evaluate().Bind(StreamLink.Over).OrRefuse();
        var sent = (
            symbols is null
                ? stream.SendRandom((int)(count ?? UsualSymbols), detector, seed)
                : stream.Send(symbols, detector, seed)
        ).OrRefuse();

        int[] read = [.. sent.Samples.Select(sample => sample.Decision)];
        var byThresholds = detector == DetectorKind.Threshold;
        destination.Write(
            new Report(Name, valid.Scenario, stream.Link.Conditions)
            {
                Fields =
                [
                    new(Section, "detector", "detector", byThresholds ? "threshold" : "sequence"),
                    new(Section, "seed", "seed", seed),
                    new(Section, "symbols", "symbols sent", (long)read.Length),
                    .. symbols is null
                        ? []
                        : new Field[]
                        {
                            new(Section, "sent", "sent", text ?? string.Concat(symbols)),
                            new(
                                Section,
                                "received",
                                "received",
                                text is null
                                    ? string.Concat(read)
                                    : Terminal.Utf8.GetString(TextCode.Decode(read, levels))
                            ),
                        },
                    .. SimulationReport.ErrorFields(
                        "Errors in this stream",
                        sent.Errors,
                        byThresholds ? "ber_counted" : "ber"
                    ),
                    .. LinkFields.Of(stream.Link).Select(field => Summary(field, byThresholds)).OfType<Field>(),
                ],
                Columns = symbols is null ? [] : ["symbol", "a_fraction", "mean", "count", "decision"],
                Rows = sent.Samples.Select(
                    Value[] (sample) =>
                        [(long)sample.Symbol, sample.Share, sample.Mean, sample.Count, (long)sample.Decision]
                ),
                Notes =
                [
                    .. byThresholds ? [] : SimulationReport.ErrorNotes(sent.Errors),
                    .. LinkNotes.Doubts(stream.Link),
                ],
            }
        );
        if (plot is not null)
        {
            var (above, below) = Charts.Stream(stream, sent);
            plot.WritePlot(above, below);
        }

        return ExitStatus.Done;
    }

    /// <summary>The link's own BER is that of thresholds, so under the sequence detector it takes another name.</summary>
    private static Field? Summary(Field field, bool byThresholds) =>
        (
            field.Name switch
            {
                "ber" => field with
                {
                    Name = byThresholds ? "ber" : "ber_threshold",
                    Label = "exact BER of thresholds",
                },
                "log10_ber" => byThresholds ? field : null,
                "sampling_time" or "bit_rate" or "ber_isolated" => field,
                _ => field.Name.StartsWith("threshold", StringComparison.Ordinal) ? field : null,
            }
        )
            is { } kept
            ? kept with
            {
                Section = "The link",
            }
            : null;

    private static int[] Digits(string text) =>
        [
            .. text.Where(letter => !char.IsWhiteSpace(letter))
                .Select(letter =>
                    char.IsAsciiDigit(letter)
                        ? letter - '0'
                        : throw new FormatException(
                            $"{TextFile.Quote(letter.ToString())} is not a digit; use --text to send a text"
                        )
                ),
        ];
}
