using MediaMod.Core.Detection;
using MediaMod.Core.Links;
using MediaMod.Workbench.Output;
using MediaMod.Workbench.Plotting;
using MediaMod.Workbench.Reports;

namespace MediaMod.Workbench.Commands;

/// <summary>Sends random symbols, given symbols or a text through the physical model, and detects them.</summary>
internal sealed record StreamRequest(ScenarioSource Scenario) : Request
{
    private const int DefaultSymbols = 10_000;

    /// <summary>How many random symbols to send.</summary>
    public int? Symbols { get; init; }

    public int[]? Send { get; init; }

    public string? Text { get; init; }

    public DetectorKind Detector { get; init; } = DetectorKind.Threshold;

    public long Seed { get; init; } = 1;

    /// <summary>The time between the samples of a recording, in s. It serves <see cref="Records"/> and the adaptive detector.</summary>
    public double? SamplePeriod { get; init; }

    /// <summary>Whether to attach the noisy recording.</summary>
    public bool Records { get; init; }

    private bool IsRandom => Send is null && Text is null;

    public override Either<Seq<Problem>, Report> Run(Runner runner) =>
        from valid in Validate(runner)
        from link in Steps.Evaluate(valid, runner)
        from stream in StreamLink.Over(link)
        from sent in Detect(stream, runner)
        from recordings in Record(stream, sent, runner)
        select ReportOf(valid.Given, stream, sent, recordings);

    private Either<Seq<Problem>, ValidScenario> Validate(Runner runner)
    {
        object?[] sources = [Symbols, Send, Text];
        if (sources.Count(source => source is not null) > 1)
        {
            return BadInput.Of("give only one of --symbols, --send and --text");
        }

        if (Detector != DetectorKind.Adaptive && Records != SamplePeriod.HasValue)
        {
            return BadInput.Of("--record and --sample-period go together");
        }

        return Steps
            .MissingSamplePeriod(Detector, SamplePeriod)
            .OrElse(() => Scenario)
            .Bind(source => source.Validate(runner));
    }

    private Either<Seq<Problem>, Transmission> Detect(StreamLink stream, Runner runner)
    {
        if (stream.Link.Sampled.RxExposure > SamplePeriod)
        {
            runner.Warn(
                "--sample-period is shorter than rx.exposure, so exposures overlap; their noise is still drawn independently"
            );
        }

        if (Detector != DetectorKind.Adaptive || SamplePeriod is not { } period)
        {
            return runner.Compute(() => Transmit(stream));
        }

        var sent = runner.Track("decoding", progress =>
            Transmit(stream.With(new(period) { Progress = progress, IsCancelled = () => runner.IsCancelled }))
        );
        return sent.Do(read => runner.Warn(read.Decoding.AsEnumerable().SelectMany(DecodeReport.Warnings)));
    }

    private Either<Seq<Problem>, Transmission> Transmit(StreamLink stream)
    {
        var symbols = Text is null ? Send : SymbolsOf(Text, stream);
        return symbols is null
            ? stream.SendRandom(Symbols ?? DefaultSymbols, Detector, Seed)
            : stream.Send(symbols, Detector, Seed);
    }

    /// <summary>A text is no pilot, so the adaptive detector gets random symbols before it.</summary>
    private int[] SymbolsOf(string text, StreamLink stream)
    {
        var levels = stream.Link.Sampled.ModulationLevels;
        var pilot =
            Detector == DetectorKind.Adaptive ? stream.RandomSymbols(AdaptiveDetector.PilotLength(levels), Seed) : [];
        return [.. pilot, .. TextCode.Encode(PlainText.Utf8.GetBytes(text), levels)];
    }

    private Either<Seq<Problem>, Attachment[]> Record(StreamLink stream, Transmission sent, Runner runner)
    {
        if (!Records || SamplePeriod is not { } period)
        {
            return Array.Empty<Attachment>();
        }

        int[] symbols = [.. sent.Samples.Select(sample => sample.Symbol)];
        return from samples in runner.Compute(() => Waveform.Record(stream, symbols, period, Seed))
            let rows = samples.Select(sample => new Value[] { sample.Time, sample.Count })
            select new[] { Attachment.Csv("record", ["time", "signal"], rows) };
    }

    private Report ReportOf(Scenario given, StreamLink stream, Transmission sent, Attachment[] recordings)
    {
        // A recording is of no use without the symbols that were sent.
        var showsMessage = !IsRandom || recordings.Length > 0;
        var message = showsMessage ? StreamReport.Message(sent, Text, stream.Link.Sampled.ModulationLevels) : [];
        return StreamReport.Of(given, stream, sent, Detector, Seed, message) with
        {
            Columns = IsRandom ? [] : StreamReport.Columns,
            Attachments = [.. recordings, Attachment.Plot(() => StreamChart.Of(stream, sent))],
        };
    }
}
