namespace MediaMod.Workbench.Output;

/// <summary>A named result. Its name is the same in every format; its section, label and unit are for people.</summary>
internal sealed record Field(string Section, string Name, string Label, Value Value, string Unit = "");

/// <summary>The result of a command, in the one shape that all formats can write.</summary>
internal sealed record Report(string Command, Scenario Scenario, IReadOnlyList<Condition> Conditions)
{
    /// <summary>The version of the layout of result and shard files.</summary>
    public const string FileFormat = "1";

    public static string Version => typeof(Report).Assembly.GetName().Version?.ToString(3) ?? "";

    public IReadOnlyList<Field> Fields { get; init; } = [];

    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>The rows are read once, while they are written, so they need not fit in memory.</summary>
    public IEnumerable<Value[]> Rows { get; init; } = [];

    /// <summary>The same rows as encoded CSV, where their source can encode them on several threads. Read either form.</summary>
    public IEnumerable<ReadOnlyMemory<byte>>? RowsAsCsv { get; init; }

    /// <summary>What a reader must know about the numbers, in sentences.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Why the numbers may not be believed. The runner has shown these warnings, and JSON keeps them.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Warnings about the rows, for the host to show once it has read them.</summary>
    public IEnumerable<string> ClosingWarnings { get; init; } = [];

    /// <summary>The violations that were allowed, for a host that shows each remedy beside its key. They are warnings too.</summary>
    public IEnumerable<FailedCondition> Violations { get; init; } = [];

    public IReadOnlyList<Attachment> Attachments { get; init; } = [];

    /// <summary>Why the command counts as failed although it has a result, as after a cancellation.</summary>
    public Seq<Problem> Problems { get; init; }

    /// <summary>
    /// The rest of a live report, whose rows arrive one by one and are each written at once. It takes this report's place
    /// once the rows have been read, since no field, note, attachment or problem is known before. Null for any other report.
    /// </summary>
    public Lazy<Report>? Conclusion { get; init; }

    public void Write(Format format, Stream stream)
    {
        Action<Report, Stream> write = format switch
        {
            Format.Json => JsonFormat.Write,
            Format.Csv => CsvFormat.Write,
            _ => TableFormat.Write,
        };
        write(this, stream);
    }
}
