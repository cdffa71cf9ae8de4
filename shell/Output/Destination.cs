namespace MediaMod.Shell.Output;

internal enum Format
{
    Table,
    Json,
    Csv,
}

/// <summary>Where a command's result goes, and in which format.</summary>
internal sealed record Destination(Terminal Terminal, Format Format, OutputFile? File)
{
    public void Write(Action<Stream> write)
    {
        if (File is null)
        {
            write(Terminal.Output);
        }
        else
        {
            File.Write(write);
        }
    }

    public void Write(Report report)
    {
        Write(stream =>
        {
            if (Format == Format.Json)
            {
                JsonFormat.Write(report, stream);
            }
            else
            {
                OutputFile.AsText(stream, Format == Format.Csv ? text => CsvFormat.Write(report, text) : text => TableFormat.Write(report, text));
            }
        });

        // CSV has no place for sentences.
        foreach (var note in Format == Format.Csv ? report.Notes : [])
        {
            Terminal.Say("note", note);
        }
    }
}
