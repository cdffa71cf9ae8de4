using System.Text;
using System.Text.Json;
using MediaMod.Core.Scenarios;
using MediaMod.Shell.Output;

namespace MediaMod.Shell.Input;

/// <summary>The keys of a JSON scenario, flat or nested, or those of the scenario inside a result file.</summary>
internal static class JsonEntries
{
    /// <summary>Of a file that was cut at the size limit, only a result's head can be read: its rows are what is large.</summary>
    public static List<Entry> ScenarioOf(List<Entry> members, string path, bool isWhole)
    {
        if (members.Find(member => member.Key.Equals("format", StringComparison.OrdinalIgnoreCase)) is not { } format)
        {
            return isWhole ? members : throw TextFile.TooLarge(path, ScenarioFile.MaxMegabytes);
        }

        if (format.Text is not (Report.Format or Report.Format + ".0"))
        {
            throw Refusal.BadInput(
                $"{format.Place}: format {TextFile.Quote(format.Text)} is not known to this version, which reads format {Report.Format}"
            );
        }

        const string Inside = "scenario.";
        return
            members.FindAll(member => member.Key.StartsWith(Inside, StringComparison.OrdinalIgnoreCase))
                is [_, ..] inside
            ? inside.ConvertAll(member => member with { Key = member.Key[Inside.Length..] })
            : throw Refusal.BadInput(
                $"{path}: a file with a \"format\" is a result, but this one holds no \"scenario\""
            );
    }

    /// <summary>Every value outside lists, under its dotted path.</summary>
    public static List<Entry> Members(string text, string path, bool isWhole)
    {
        try
        {
            return Flatten(text, path, isWhole);
        }
        catch (JsonException failure)
        {
            throw ScenarioFile.SyntaxError(
                "JSON",
                path,
                text,
                (int)(failure.LineNumber ?? 0),
                failure.Message.Split(" LineNumber:")[0]
            );
        }
        catch (InvalidOperationException)
        {
            throw Refusal.BadInput($"{path}: not valid JSON: a text holds half of an escaped character");
        }
    }

    private static List<Entry> Flatten(string text, string path, bool isWhole)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        var options = new JsonReaderOptions
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
            MaxDepth = ScenarioFile.MaxDepth,
        };
        var reader = new Utf8JsonReader(bytes, isWhole, new JsonReaderState(options));
        var (entries, parents, key, line, counted) = (new List<Entry>(), new Stack<string>(), "", 1, 0);
        if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
        {
            throw Refusal.BadInput($"{path}: a JSON scenario is an object, such as {{\"tx.power\": 1e6}}");
        }

        for (parents.Push(""); reader.Read(); )
        {
            var start = (int)reader.TokenStartIndex;
            (line, counted) = (line + bytes.AsSpan(counted..start).Count((byte)'\n'), start);
            switch (reader.TokenType)
            {
                case JsonTokenType.PropertyName:
                    key = parents.Peek() + reader.GetString();
                    break;
                case JsonTokenType.StartObject:
                    parents.Push(key[..Math.Min(key.Length, 200)] + ".");
                    break;
                case JsonTokenType.EndObject:
                    parents.Pop();
                    break;
                case JsonTokenType.StartArray when !reader.TrySkip():
                    return entries;
                default:
                    entries.Add(new(key, TextOf(ref reader), $"{path}, line {line}"));
                    break;
            }
        }

        return entries;
    }

    private static string TextOf(ref Utf8JsonReader reader) =>
        reader.TokenType switch
        {
            JsonTokenType.String => reader.GetString() ?? "",
            JsonTokenType.Null => Parameter.None,
            JsonTokenType.EndArray => "[...]",
            _ => Encoding.UTF8.GetString(reader.ValueSpan),
        };
}
