using MediaMod.Core.Scenarios;

namespace MediaMod.Shell.Input;

/// <summary>A key and its value as they were written, and where: "link.toml, line 3" or "--set".</summary>
internal sealed record Entry(string Key, string Text, string Place)
{
    /// <summary>Splits the KEY=VALUE of a flag.</summary>
    public static Entry OfFlag(string flag, string text, string form) =>
        text.Split('=', 2) is [var key, var value] && key.Trim() != ""
            ? new(key.Trim(), value, flag)
            : throw Refusal.BadInput($"{flag} {TextFile.Quote(text)}: write it as {form}");

    /// <summary>The parameter that a key names in any letter case, or a <see cref="FormatException"/> with the nearest one.</summary>
    public static Parameter ParameterOf(string key) =>
        Parameters.Find(key.Trim().ToLowerInvariant())
        ?? throw new FormatException(
            $"unknown key {TextFile.Quote(key)}; did you mean '{Spelling.Nearest(key, Parameters.All.Select(p => p.Key))}'?"
        );
}
