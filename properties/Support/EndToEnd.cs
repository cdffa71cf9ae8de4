namespace MediaMod.Properties.Support;

/// <summary>The trait of laws that solve ducts or move particles. Mutation testing leaves them out, for time.</summary>
internal static class EndToEnd
{
    public const string Name = "Scope";
    public const string Value = "EndToEnd";
}
