using System.CommandLine;
using System.Text.Json;
using MediaMod.Shell.Arguments;
using MediaMod.Workbench.Input;

namespace MediaMod.Shell.Serving;

/// <summary>Turns a request into a command line, so that its flags mean exactly what they mean in a terminal.</summary>
internal static class ServedArguments
{
    /// <summary>These say how and where a terminal writes the result.</summary>
    private static readonly string[] TerminalOnly = ["format", "output", "bom"];

    public static ParseResult Parse(Verb verb, CommandRequest request)
    {
        var flags = request.Flags.SelectMany(flag => WordsOf(OptionNamed(verb, flag.Key), flag.Value));
        return verb.ParseOrRefuse([.. flags, "--", .. request.Paths]);
    }

    private static Option OptionNamed(Verb verb, string name)
    {
        if (TerminalOnly.Contains(name))
        {
            throw Refusal.BadInput($"serve answers in JSON and writes no file, so it has no flag '{name}'");
        }

        if (verb.Options.FirstOrDefault(option => option.Name == "--" + name) is { } found)
        {
            return found;
        }

        string[] known = [.. verb.Options.Select(option => option.Name.TrimStart('-')).Except(TerminalOnly)];
        var hint = known.Length == 0 ? "" : $"; did you mean '{Spelling.Nearest(name, known)}'?";
        throw Refusal.BadInput($"{verb.Name} has no flag {TextFile.Quote(name)}{hint}");
    }

    /// <summary>A flag that names an output is a switch here, since the output comes back in the answer.</summary>
    private static IEnumerable<string> WordsOf(Option option, JsonElement value) =>
        option switch
        {
            Option<bool> => JsonMembers.IsTrue(value, option.Name).OrRefuse() ? [option.Name] : [],
            FileFlag { IsWritten: true } output => JsonMembers.IsTrue(value, option.Name).OrRefuse()
                ? [option.Name, output.HelpName ?? ""]
                : [],
            _ => JsonMembers.Items(value).SelectMany(item => WithValue(option, item)),
        };

    /// <summary>After an equals sign, the parser cannot mistake a value for a flag. But it then ignores an empty one.</summary>
    private static string[] WithValue(Option option, JsonElement value)
    {
        if (value.ValueKind is not (JsonValueKind.String or JsonValueKind.Number))
        {
            throw Refusal.BadInput($"{option.Name} takes its {option.HelpName} as a text or a number");
        }

        var text = value.ToString();
        return text == "" ? [option.Name, text] : [$"{option.Name}={text}"];
    }
}
