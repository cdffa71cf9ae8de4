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
            Action<Report, Stream> write = Format switch
            {
                Format.Json => JsonFormat.Write,
                Format.Csv => CsvFormat.Write,
                _ => (table, to) => OutputFile.AsText(to, text => TableFormat.Write(table, text)),
            };
            write(report, stream);
        });

        // CSV has no place for sentences.
        foreach (var note in Format == Format.Csv ? report.Notes : [])
        {
            Terminal.Say("note", note);
        }
    }
}
