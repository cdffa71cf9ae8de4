namespace MediaMod.Workbench.Output;

/// <summary>A file that comes with a report, such as a plot. It is made only if the host writes it, after the report's rows.</summary>
/// <param name="Name">The flag that asks for it, without the dashes, or else the name of its file.</param>
/// <param name="Write">Writes it, or else writes nothing and returns why it cannot be made.</param>
internal record Attachment(string Name, Func<Stream, Seq<Problem>> Write)
{
    public static Attachment Plot(Func<Either<Seq<Problem>, string>> draw) => Text("plot", draw);

    public static Attachment Text(string name, Func<Either<Seq<Problem>, string>> make) =>
        new(name, stream => make().Do(text => PlainText.Write(text, stream)).IfRight(Seq<Problem>.Empty));

    /// <summary>An attachment that can always be made.</summary>
    public static Attachment Written(string name, Action<Stream> write) => new(name, stream =>
        {
            write(stream);
            return Seq<Problem>.Empty;
        });

    public static Attachment Bytes(string name, byte[] bytes) => Written(name, stream => stream.Write(bytes));

    public static Attachment Csv(string name, string[] columns, IEnumerable<Value[]> rows) =>
        Csv(name, columns, CsvFormat.SourceOf(rows));

    public static Attachment Csv(string name, string[] columns, RowSource rows) =>
        Written(name, stream => CsvFormat.Write(columns, rows, stream));
}
