using MediaMod.Core.Coding;
using MediaMod.Core.Links;
using MediaMod.Workbench.Input;
using MediaMod.Workbench.Output;
using MediaMod.Workbench.Reports;

namespace MediaMod.Workbench.Commands;

/// <summary>Turns a text or a file into frames, and gives the schedule of the pulses that send them.</summary>
internal sealed record EncodeRequest(ScenarioSource Scenario) : Request
{
    /// <summary>A host need read no more of a message than this, which is just beyond what frames can hold.</summary>
    public const int MaxMegabytes = 1;

    public string? Text { get; init; }

    /// <summary>A file is sent as it is stored, even if it is compressed.</summary>
    public InputFile? Message { get; init; }

    public override Either<Seq<Problem>, Report> Run(Runner runner) =>
        from message in MessageBytes()
        from valid in Scenario.Validate(runner)
        from symbols in MessageEncoder.Encode(message, valid.Given.ModulationLevels, valid.Given.ModulationCodeRate)
        from link in Steps.Evaluate(valid, runner)
        from stream in StreamLink.Over(link)
        select EncodeReport.Of(valid.Given, stream, MessageId.Of(message), symbols);

    private Either<Seq<Problem>, byte[]> MessageBytes() =>
        (Text, Message) switch
        {
            ({ } text, null) => PlainText.Utf8.GetBytes(text),
            (null, { } file) => file.Stored.ToArray(),
            (null, null) => BadInput.Of("give the message, with --text TEXT or --message FILE"),
            _ => BadInput.Of("give only one of --text and --message"),
        };
}
