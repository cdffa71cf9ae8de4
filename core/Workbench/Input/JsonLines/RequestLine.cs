using System.Text;
using System.Text.Json;
using System.Text.Unicode;

namespace MediaMod.Workbench.Input;

/// <summary>One line of the input of serve.</summary>
/// <param name="Id">The JSON text of the id that its answer repeats.</param>
internal abstract record RequestLine(string Id)
{
    /// <summary>There is room for the largest log in Base64.</summary>
    public const int MaxBytes = MaxMegabytes * InputFile.Megabyte;

    private const int MaxMegabytes = 160;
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
        if (ObjectIn(line).Fails(out var unreadable, out var request))
        {
            return new BadLine(NoId, unreadable);
        }

        var id = NoId;
        try
        {
            id = request.TryGetProperty("id", out var given) ? TextOfId(given) : NoId;
            var parsed = JsonMembers.Of(request, "a request").Bind(members => RequestOf(id, members));
            return parsed.IfLeft(problems => new BadLine(id, problems));
        }
        catch (InvalidOperationException)
        {
            return new BadLine(
                id,
                BadInput.Of("the line is not valid JSON: a text holds half of an escaped character")
            );
        }
    }

    private static Either<Seq<Problem>, JsonElement> ObjectIn(ReadOnlyMemory<byte> line)
    {
        if (line.Length > MaxBytes)
        {
            return BadInput.Of($"the line is longer than the limit of {MaxMegabytes} MB");
        }

        var text = line.Span.StartsWith(Encoding.UTF8.Preamble)
            ? line.Span[Encoding.UTF8.Preamble.Length..]
            : line.Span;
        if (!Utf8.IsValid(text))
        {
            return BadInput.Of("the line is not UTF-8");
        }

        if (text[Ascii.Trim(text)] is not [(byte)'{', ..])
        {
            return BadInput.Of($"a request is a JSON object on one line, such as {Example}");
        }

        try
        {
            return JsonElement.Parse(text);
        }
        catch (JsonException failure)
        {
            return BadInput.Of(
                $"the line is not valid JSON at byte {failure.BytePositionInLine + 1}; a request is one line, such as {Example}"
            );
        }
    }

    /// <summary>JSON allows a carriage return as white space, but a client may take it for the answer's end.</summary>
    private static string TextOfId(JsonElement id) => id.GetRawText().Replace('\r', ' ');

    private static Either<Seq<Problem>, RequestLine> RequestOf(string id, Dictionary<string, JsonElement> members)
    {
        if (members.Keys.Except(Members).FirstOrDefault() is { } unknown)
        {
            return BadInput.Of(
                $"a request has no member {TextFile.Quote(unknown)}, but only {string.Join(", ", Members)}"
            );
        }

        if (!members.TryGetValue("cancel", out var target))
        {
            return CommandRequest.Of(id, members);
        }

        return members.Keys.All(name => name is "id" or "cancel")
            ? new CancelRequest(id, TextOfId(target))
            : BadInput.Of("a line with \"cancel\" may only have an \"id\" besides");
    }
}

/// <summary>Asks to stop the request whose id is <paramref name="Target"/>.</summary>
internal sealed record CancelRequest(string Id, string Target) : RequestLine(Id);

/// <summary>A line that is no request.</summary>
internal sealed record BadLine(string Id, Seq<Problem> Problems) : RequestLine(Id);
