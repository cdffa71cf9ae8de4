using System.Text;
using MediaMod.Shell.Arguments;
using MediaMod.Workbench.Output;

namespace MediaMod.Shell.Files;

/// <summary>Where a command's result goes, and in which format.</summary>
/// <param name="Call">The run of the command.</param>
/// <param name="Format">The result's format.</param>
/// <param name="File">The file of --output, or null for standard output.</param>
internal sealed record Destination(Call Call, Format Format, OutputFile? File)
{
    /// <summary>The file for each attachment that was asked for, by the attachment's name.</summary>
    public Dictionary<string, OutputFile> AttachmentFiles { get; init; } = [];

    public bool HasByteOrderMark { get; init; }

    /// <summary>Writes a report and its attachments. Its problems end the command only after that, so nothing is lost.</summary>
    public void Write(Report report)
    {
        Call.Runner.OnDelivery = WriteEarly;
        Write(stream => report.Write(Format, stream));
        report = report.Conclusion?.Value ?? report;

        // CSV has no place for sentences.
        foreach (var note in Format == Format.Csv ? report.Notes : [])
        {
            Call.Runner.Note(note);
        }

        Call.Runner.Warn(report.ClosingWarnings);
        foreach (var attachment in report.Attachments)
        {
            Write(attachment);
        }

        report.Problems.RefuseIfAny();
    }

    public void Write(Action<Stream> write)
    {
        void WriteTo(Stream target)
        {
            // The attachments are still written if the result's reader has gone, as `head` does.
            var stream =
                AttachmentFiles.Count > 0 ? new BestEffortStream(target, BestEffortStream.IsBrokenPipe) : target;
            if (HasByteOrderMark)
            {
                stream.Write(Encoding.UTF8.Preamble);
            }

            write(stream);
        }

        if (File is null)
        {
            Call.Runner.IsPrintingResult = true;
            WriteTo(Call.Terminal.Output);
        }
        else
        {
            File.Write(WriteTo);
        }
    }

    private void Write(Attachment attachment) =>
        AttachmentFiles.GetValueOrDefault(attachment.Name)?.Write(stream => attachment.Write(stream).RefuseIfAny());

    /// <summary>Only a file can be replaced by a later version. A pipe would get both.</summary>
    private void WriteEarly(Attachment attachment)
    {
        if (AttachmentFiles.GetValueOrDefault(attachment.Name) is { IsReplaceable: true })
        {
            Write(attachment);
        }
    }
}
