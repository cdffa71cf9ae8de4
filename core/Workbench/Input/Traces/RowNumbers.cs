namespace MediaMod.Workbench.Input;

/// <summary>Names rows of a file in a message.</summary>
internal static class RowNumbers
{
    private const int MaxNamed = 20;

    /// <summary>At least this many consecutive rows are named as a range.</summary>
    private const int MinRowsInRange = 6;

    /// <summary>Makes a sentence such as "row 5 holds text, and is left out", or none if there are no rows.</summary>
    public static string[] LeftOut(IReadOnlyList<int> rows, string what) =>
        rows.Count switch
        {
            0 => [],
            1 => [$"{Named(rows)} holds {what}, and is left out"],
            _ => [$"{Named(rows)} hold {what}, and are left out"],
        };

    /// <summary>Lists ascending numbers of rows or of other things, as in "row 5" or "rows 5, 9 to 20 and 3 more".</summary>
    public static string Named(IReadOnlyList<int> rows, string noun = "row")
    {
        List<string> names = [];
        var next = 0;
        while (next < rows.Count && names.Count < MaxNamed)
        {
            var consecutive = ConsecutiveFrom(rows, next);
            var isRange = consecutive >= MinRowsInRange;
            names.Add(isRange ? $"{rows[next]} to {rows[next + consecutive - 1]}" : $"{rows[next]}");
            next += isRange ? consecutive : 1;
        }

        var more = next < rows.Count ? $" and {rows.Count - next} more" : "";
        return $"{noun}{(rows.Count == 1 ? "" : "s")} {string.Join(", ", names)}{more}";
    }

    private static int ConsecutiveFrom(IReadOnlyList<int> rows, int first)
    {
        var count = 1;
        while (first + count < rows.Count && rows[first + count] == rows[first] + count)
        {
            count++;
        }

        return count;
    }
}
