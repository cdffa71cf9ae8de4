using System.CommandLine;
using MediaMod.Shell.Files;
using MediaMod.Workbench.Commands;
using MediaMod.Workbench.Input;
using MediaMod.Workbench.Output;

namespace MediaMod.Shell.Arguments;

/// <summary>The flags that say where a command's result goes: --format, --output and, where it can be CSV, --bom.</summary>
internal sealed record ReportFlags(Flag<Format?> FormatFlag, FileFlag Output, Option<bool>? ByteOrderMark = null)
{
    public static ReportFlags Of(Verb verb) =>
        new(
            verb.Take(Flags.Choice<Format>("--format", "Default: table, or what the ending of --output says.")),
            verb.Take(Flags.Output("--output", "FILE", "Write to a file, which appears whole or not at all.")),
            verb.Take(Flags.ByteOrderMark())
        );

    /// <summary>Makes sure that every output can be written, then runs the request and writes its report.</summary>
    public void Answer(Call call, Request request)
    {
        var destination = Destination(call);
        destination.Write(call.Run(request));
    }

    public Destination Destination(Call call, Format byDefault = Format.Table, string tableEnding = ".txt")
    {
        var format = ChosenFormat(call, tableEnding) ?? byDefault;
        var wantsMark = ByteOrderMark is not null && call.Has(ByteOrderMark);
        if (wantsMark && format != Format.Csv)
        {
            call.Runner.Warn("--bom has no effect, since the result is not CSV");
        }

        return new(call, format, call.Has(Output) ? call.Output(Output) : null)
        {
            AttachmentFiles = call
                .OutputFlags.Except([Output])
                .ToDictionary(flag => flag.Name.TrimStart('-'), flag => call.Output(flag)),
            HasByteOrderMark = wantsMark && format == Format.Csv,
        };
    }

    /// <summary>The format that --format or the ending of --output names. Null if neither does.</summary>
    private Format? ChosenFormat(Call call, string tableEnding)
    {
        var asked = call.Get(FormatFlag);
        if (call.Get(Output) is not { } path)
        {
            return asked;
        }

        var byEnding = FormatByEnding(Path.GetExtension(path).ToLowerInvariant(), tableEnding);
        if (asked is null && byEnding is null && !IsDeviceOrPipe(path))
        {
            throw Refusal.BadInput(
                $"--output {TextFile.Quote(path)}: end the name in .json, .csv or {tableEnding}, or give --format"
            );
        }

        if (asked is not null && byEnding is not null && asked != byEnding)
        {
            throw Refusal.BadInput($"--output {TextFile.Quote(path)}: its ending contradicts --format");
        }

        return asked ?? byEnding;
    }

    private static bool IsDeviceOrPipe(string path) =>
        path != "" && !Directory.Exists(path) && (FileIdentity.IsDescriptor(path) || FileIdentity.IsDeviceOrPipe(path));

    private static Format? FormatByEnding(string ending, string tableEnding) =>
        ending switch
        {
            ".json" => Format.Json,
            ".csv" => Format.Csv,
            _ => ending == tableEnding ? Format.Table : null,
        };
}
