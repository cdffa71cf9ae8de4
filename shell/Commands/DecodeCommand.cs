using System.CommandLine;
using MediaMod.Core.Reception;
using MediaMod.Shell.Arguments;
using MediaMod.Workbench.Commands;
using MediaMod.Workbench.Input;
using MediaMod.Workbench.Reports;

namespace MediaMod.Shell.Commands;

/// <summary>One command line stands for three requests: frames or raw symbols in a whole file, or either of them live.</summary>
internal sealed class DecodeCommand(Verb verb)
{
    private readonly FileFlag _data = verb.Take(
        Flags.Input(
            "--data",
            "FILE.csv",
            "Time and signal of the transmission: text, xlsx or gzip; - is standard input."
        )
    );
    private readonly Flag<double?> _interval = verb.Take(
        Flags.Duration("--interval", "From one symbol to the next; it may be 3 % off.")
    );
    private readonly Flag<long?> _levels = verb.Take(Flags.Whole("--levels", "2|4|8", "Default: 2.", 2, 8));
    private readonly FileFlag _message = verb.Take(
        Flags.Output("--message-output", "FILE", "Also write the message, if it is whole; else FILE.partial.")
    );
    private readonly Option<bool> _follow = verb.Take(
        Flags.Switch("--follow", "Read a pipe, a serial port or a growing file, and print as it goes. Ctrl-C ends it.")
    );
    private readonly Flag<string> _pilot = verb.Take(
        Flags.Symbols("--pilot", "For raw symbols in place of frames: the first ones.")
    );
    private readonly Flag<long?> _symbols = verb.Take(
        Flags.Whole(
            "--symbols",
            "COUNT",
            "How many were sent, with the pilot. Default: as many as --sent has, or with --follow all that come.",
            1,
            int.MaxValue
        )
    );
    private readonly Flag<string> _sent = verb.Take(
        Flags.Symbols("--sent", "All that was sent, to count the errors. It changes no decision.")
    );
    private readonly TraceFlags _reading = new(verb);
    private readonly FileFlag _plot = verb.Take(
        Flags.Plot("the recording with its frames, or with its decisions and the estimated pulse response")
    );
    private readonly ReportFlags _report = ReportFlags.Of(verb);

    public static Verb Create()
    {
        var verb = new Verb(
            "decode",
            "Read the message in a recording, or its symbols after a known pilot.",
            "decode --data recording.csv --interval 5s --symbols 64 --pilot docs/examples/pilot.txt"
        );
        var command = new DecodeCommand(verb);
        return verb.Requests(command.RequestOf).Runs(command.Run);
    }

    private static Refusal Missing<T>(string what, Flag<T> flag) =>
        Refusal.BadInput($"give {what}, with {flag.Name} {flag.HelpName}");

    private void Run(Call call)
    {
        var request = RequestOf(call);
        var destination = _report.Destination(call);
        if (destination.AttachmentFiles.GetValueOrDefault(MessageLog.WholeAttachment) is { IsReplaceable: true })
        {
            var partial = call.Output(_message, MessageLog.PartialEnding);
            destination.AttachmentFiles[MessageLog.WholeAttachment + MessageLog.PartialEnding] = partial;
        }

        destination.Write(call.Run(request));
    }

    private void RefuseContradictions(ParsedCommand call)
    {
        if (call.Has(_symbols) && !call.Has(_pilot))
        {
            throw Missing("the known first symbols", _pilot);
        }

        if (call.Has(_message) && call.Has(_pilot))
        {
            throw Refusal.BadInput("--message-output needs the frames of encode, which are read without --pilot");
        }

        if (call.Has(_plot) && call.Has(_follow))
        {
            throw Refusal.BadInput("--plot draws a whole recording, so it does not go with --follow");
        }
    }

    private Request RequestOf(ParsedCommand call)
    {
        RefuseContradictions(call);
        var path = call.Get(_data) ?? throw Missing("the recording", _data);
        var sent = call.SymbolsOf(_sent);
        var interval = call.Get(_interval) ?? throw Missing("the time from one symbol to the next", _interval);
        var levels = (int?)call.Get(_levels) ?? 2;
        var pilot = call.SymbolsOf(_pilot);
        var count = (int?)call.Get(_symbols) ?? sent?.Length;
        var reading = _reading.Options(call);
        if (call.Has(_follow))
        {
            return new FollowRequest(call.Follow(path), interval, levels)
            {
                Pilot = pilot,
                Symbols = count,
                Sent = sent,
                Reading = reading,
            };
        }

        InputFile Recording() => call.Read(path, TraceFile.MaxMegabytes).OrRefuse();
        if (pilot is null)
        {
            return new DecodeMessagesRequest(Recording(), interval, levels) { Sent = sent, Reading = reading };
        }

        var frame = new Frame(interval, pilot, count ?? throw Missing("the number of symbols", _symbols), levels);
        return new DecodeRequest(Recording(), frame) { Sent = sent, Reading = reading };
    }
}
