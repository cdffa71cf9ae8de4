namespace MediaMod.Workbench.Input;

/// <summary>A key and its value as the user wrote them.</summary>
/// <param name="Key">The key, in any letter case.</param>
/// <param name="Text">The value, with its unit if it has one.</param>
/// <param name="Place">Where it was written, for messages: "link.toml, line 3" or "--set".</param>
internal sealed record Entry(string Key, string Text, string Place)
{
    /// <summary>Splits the KEY=VALUE of --set.</summary>
    public static Either<Seq<Problem>, Entry> OfFlag(string text) =>
        text.Split('=', 2) is [var key, var value] && key.Trim() != ""
            ? new Entry(key.Trim(), value, "--set")
            : BadInput.Of("write it as KEY=VALUE");

    /// <summary>The parameter that a key names, in any letter case. The problem of an unknown key suggests the nearest.</summary>
    public static Either<Seq<Problem>, Parameter> ParameterOf(string key) =>
        Parameters.Find(key.Trim().ToLowerInvariant()) is { } parameter
            ? parameter
            : BadInput.Of(
                $"unknown key {TextFile.Quote(key)}; did you mean '{Spelling.Nearest(key, ScenarioKeys.All)}'?"
            );

    public bool Sets(string key) => Key.Trim().Equals(key, StringComparison.OrdinalIgnoreCase);
}

/// <summary>The entries of a scenario file. A result file lists every key, also those that follow from others.</summary>
internal sealed record FileEntries(List<Entry> Entries, bool IsResult = false)
{
    public FileEntries AllAt(string place) =>
        this with
        {
            Entries = Entries.ConvertAll(entry => entry with { Place = place }),
        };
}
