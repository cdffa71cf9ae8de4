using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using MediaMod.Workbench.Input;

namespace MediaMod.Shell.Serving;

/// <summary>One line of the input of serve.</summary>
/// <param name="Id">The JSON text of the id that its answer repeats.</param>
internal abstract record RequestLine(string Id)
{
    private const string NoId = "null";
    private const string Example = """{"id": 1, "command": "evaluate", "scenario": {"tx.power": 5e5}}""";

    private static readonly string[] Members =
    [
        "id",
        "command",
        "scenario",
        "shards",
        "flags",
        "files",
        "progress",
        "cancel",
    ];

    public static RequestLine Parse(ReadOnlyMemory<byte> line)
    {
        var id = NoId;
        try
        {
            var request = ObjectIn(line);
            id = request.TryGetProperty("id", out var given) ? TextOfId(given) : NoId;
            var members = JsonMembers.Of(request, "a request");
            RefuseUnknown(members.Keys);
            return members.ContainsKey("cancel") ? CancelRequestOf(id, members) : CommandRequest.Of(id, members);
        }
        catch (Refusal refusal)
        {
            return new BadLine(id, refusal.Messages);
        }
        catch (InvalidOperationException)
        {
            return new BadLine(id, ["the line is not valid JSON: a text holds half of an escaped character"]);
        }
    }

    private static JsonElement ObjectIn(ReadOnlyMemory<byte> line)
    {
        if (line.Length > InputLines.MaxBytes)
        {
            throw Refusal.BadInput($"the line is longer than the limit of {InputLines.MaxMegabytes} MB");
        }

        var text = line.Span.StartsWith(Encoding.UTF8.Preamble)
            ? line.Span[Encoding.UTF8.Preamble.Length..]
            : line.Span;
        if (!Utf8.IsValid(text))
        {
            throw Refusal.BadInput("the line is not UTF-8");
        }

        if (text[Ascii.Trim(text)] is not [(byte)'{', ..])
        {
            throw Refusal.BadInput($"a request is a JSON object on one line, such as {Example}");
        }

        try
        {
            return JsonElement.Parse(text);
        }
        catch (JsonException failure)
        {
            throw Refusal.BadInput(
                $"the line is not valid JSON at byte {failure.BytePositionInLine + 1}; a request is one line, such as {Example}"
            );
        }
    }

    /// <summary>JSON allows a carriage return as white space, but a client may take it for the answer's end.</summary>
    private static string TextOfId(JsonElement id) => id.GetRawText().Replace('\r', ' ');

    private static void RefuseUnknown(IEnumerable<string> names)
    {
        if (names.Except(Members).FirstOrDefault() is { } unknown)
        {
            throw Refusal.BadInput(
                $"a request has no member {TextFile.Quote(unknown)}, but only {string.Join(", ", Members)}"
            );
        }
    }

    private static CancelRequest CancelRequestOf(string id, Dictionary<string, JsonElement> members) =>
        members.Keys.All(name => name is "id" or "cancel")
            ? new(id, TextOfId(members["cancel"]))
            : throw Refusal.BadInput("a line with \"cancel\" may only have an \"id\" besides");
}

/// <summary>Asks to stop the request whose id is <paramref name="Target"/>.</summary>
internal sealed record CancelRequest(string Id, string Target) : RequestLine(Id);

/// <summary>A line that is no request.</summary>
internal sealed record BadLine(string Id, string[] Problems) : RequestLine(Id);
