using System.Text.RegularExpressions;

namespace MediaMod.Workbench.Input;

/// <summary>Reads the entries of a scenario file: as JSON if its content or name says so, and else as TOML.</summary>
internal static partial class ScenarioFile
{
    public const int MaxMegabytes = 1;
    public const int MaxDepth = 16;

    /// <summary>A JSON result may exceed the size limit, since its scenario comes before its rows.</summary>
    public static Either<Seq<Problem>, FileEntries> Read(InputFile file) =>
        from head in file.Head(MaxMegabytes)
        from text in head.IsWhole
            ? TextFile.Of(head.Bytes, file.Name).Map(decoded => decoded.Text)
            : TextFile.OfHead(head.Bytes)
        from entries in Parse(WithPlainSpaces(text), file.Name, head.IsWhole)
        select file.IsEmbedded ? entries.AllAt(file.Name) : entries;

    /// <summary>Quotes the line of a syntax error, with its likely cause or else the parser's own message.</summary>
    public static Seq<Problem> SyntaxError(string language, string name, string text, int lineIndex, string message)
    {
        const int MaxExaminedLength = 400;
        const int MaxMessageLength = 200;
        var line = text.Split('\n').ElementAtOrDefault(lineIndex)?.Trim() ?? "";
        var head = line[..Math.Min(line.Length, MaxExaminedLength)];
        var cause = message switch
        {
            _ when message.Contains("depth", StringComparison.OrdinalIgnoreCase) =>
                $"it is nested more than {MaxDepth} deep",
            _ when DecimalComma().IsMatch(head) => "a decimal comma is not allowed here; write a point",
            _ when head.AsSpan().ContainsAny('“', '”') => "write straight quotes, not curly ones",
            _ when UnquotedText().IsMatch(head) => "a word, or a number with a unit, needs quotes, as in \"5 ms\"",
            _ => message[..Math.Min(message.Length, MaxMessageLength)],
        };
        return BadInput.Of($"{name}, line {lineIndex + 1}: {TextFile.Quote(line)} is not valid {language}: {cause}");
    }

    /// <summary>Text that was copied from a web page often has no-break spaces.</summary>
    private static string WithPlainSpaces(string text) => text.Replace('\u00A0', ' ');

    private static Either<Seq<Problem>, FileEntries> Parse(string text, string name, bool isWhole)
    {
        var startsAsJson = text.AsSpan().TrimStart() is ['{' or '/', ..];
        if (startsAsJson || name.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            return JsonEntries
                .Members(text, name, isWhole)
                .Bind(members => JsonEntries.ScenarioOf(members, name, isWhole));
        }

        return isWhole ? TomlEntries.Read(text, name) : InputFile.TooLarge(name, MaxMegabytes);
    }

    [GeneratedRegex(@"[=:]\s*[-+]?\d+,\d")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"[=:]\s*([-+]?[\d.]+([eE][-+]?\d+)?\s*[\p{L}%-[eE]]|\p{L})")]
    private static partial Regex UnquotedText();
}
