namespace MediaMod.Workbench.Output;

/// <summary>Conditions as the rows of a report.</summary>
internal static class ConditionRows
{
    public static readonly string[] Columns = ["name", "value", "limit", "margin", "holds"];

    public static Value[] Of(Condition condition) =>
        [condition.Name, condition.Value, condition.Limit, condition.Margin, condition.Holds];
}
