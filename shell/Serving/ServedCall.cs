using LanguageExt;
using MediaMod.Shell.Arguments;
using MediaMod.Shell.Files;
using MediaMod.Workbench;
using MediaMod.Workbench.Commands;
using MediaMod.Workbench.Input;
using MediaMod.Workbench.Output;

namespace MediaMod.Shell.Serving;

/// <summary>One run of a command for serve. It reads the files of its request and of this computer, and writes none.</summary>
internal sealed class ServedCall(Verb verb, CommandRequest request, AnswerLine answer, CancellationToken stop)
    : ParsedCommand(verb, ServedArguments.Parse(verb, request))
{
    /// <summary>Adds the result to the answer. Its problems end the command only after that, so nothing is lost.</summary>
    public void Run(TextWriter progressLog)
    {
        var progress = request.ReportsProgress ? progressLog : TextWriter.Null;
        using var runner = new ServedRunner(Threads, request.Id, answer, progress, stop);
        var toRun = Verb.RequestOf(this);
        var report = toRun.Run(runner).OrRefuse();
        if (toRun is InitRequest)
        {
            answer.AddScenario(report.Scenario);
            return;
        }

        answer.AddReport(report);
        report = report.Conclusion?.Value ?? report;
        runner.Warn(report.ClosingWarnings);
        answer.AddAttachments([.. report.Attachments.Where(IsWanted)]);
        report.Problems.RefuseIfAny();
    }

    public override Either<Seq<Problem>, InputFile> Read(string path, int maxMegabytes)
    {
        if (request.Files.TryGetValue(path, out var file))
        {
            return file.AsReadUpTo(maxMegabytes);
        }

        return IsStandardInput(path) ? StandardInputIsTaken(path) : InputFiles.Read(path, maxMegabytes);
    }

    public override LiveInput Follow(string path)
    {
        if (request.Files.TryGetValue(path, out var file))
        {
            return new(path, file.Stored.Chunk(FollowedFile.ChunkBytes).Select(chunk => (ReadOnlyMemory<byte>)chunk));
        }

        return IsStandardInput(path)
            ? throw Refusal.Of(StandardInputIsTaken(path))
            : new FollowedFile(path, answer.Warn, answer.Fail, stop).Input;
    }

    public override string[] Expand(string path) => request.Files.ContainsKey(path) ? [path] : Wildcards.Expand(path);

    protected override bool Exists(string path) => request.Files.ContainsKey(path) || File.Exists(path);

    private static bool IsStandardInput(string path) =>
        path == InputFiles.StandardInput
        || (File.Exists(path) && FileIdentity.AreSame(path, InputFiles.StandardInputDevice));

    private static Seq<Problem> StandardInputIsTaken(string path) =>
        BadInput.Of($"cannot read '{path}': standard input holds the requests; send the content in \"files\"");

    /// <summary>An attachment that has a flag, such as a plot, is made only if that flag is given.</summary>
    private bool IsWanted(Attachment attachment)
    {
        var flagName = "--" + Path.GetFileNameWithoutExtension(attachment.Name);
        return Verb.Options.OfType<FileFlag>().FirstOrDefault(flag => flag.Name == flagName) is not { } found
            || Has(found);
    }
}
