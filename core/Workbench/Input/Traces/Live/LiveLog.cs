namespace MediaMod.Workbench.Input;

/// <summary>Reads a log while it is being written. Its first lines decide the layout, as they do in a whole file.</summary>
internal static class LiveLog
{
    /// <summary>The layout is sought in this many lines, then in twice as many, up to what a whole file gets.</summary>
    private const int FirstHeadLines = 128;

    /// <summary>With this many rows of data, the layout is clear.</summary>
    private const int EnoughRows = 64;

    /// <summary>The samples as they arrive, with the messages about them. A problem is the last item.</summary>
    public static IEnumerable<Either<Seq<Problem>, Samples>> Read(LiveInput input, TraceOptions options)
    {
        using var blocks = input.Lines().GetEnumerator();
        if (ReadHead(blocks, input.Name, options).Fails(out var problems, out var head))
        {
            yield return problems;
            yield break;
        }

        var (rows, firstLines) = head;
        var first = rows.Read(firstLines);
        if (rows.FailureOfAll.Case is Problem failure)
        {
            yield return failure.Alone();
            yield break;
        }

        yield return first.WithNote($"{input.Name}: {rows.Description}");
        while (blocks.MoveNext())
        {
            yield return blocks.Current.Map(rows.Read);
        }

        yield return rows.End();
    }

    /// <summary>Waits until the layout is clear, and gives all lines that have arrived by then.</summary>
    private static Either<Seq<Problem>, (LiveRows Rows, string[] Lines)> ReadHead(
        IEnumerator<Either<Seq<Problem>, string[]>> blocks,
        string name,
        TraceOptions options
    )
    {
        List<string> lines = [];
        for (var wanted = FirstHeadLines; ; wanted *= 2)
        {
            while (lines.Count < wanted && blocks.MoveNext())
            {
                if (blocks.Current.Fails(out var problems, out var block))
                {
                    return problems;
                }

                lines.AddRange(block);
            }

            var layout = LayoutFinder.Find(
                string.Concat(lines.Take(wanted).Select(line => line + "\n")),
                name,
                options
            );
            var isLastTry = lines.Count < wanted || wanted >= CsvText.HeadRows;
            if (isLastTry || layout.Exists(found => found.FullRows.Length >= EnoughRows))
            {
                return layout.Bind(found => LiveRows.Of(found, options)).Map(rows => (rows, lines.ToArray()));
            }
        }
    }
}
