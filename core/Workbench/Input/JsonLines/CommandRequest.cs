using System.Runtime.InteropServices;
using System.Text.Json;
using MediaMod.Workbench.Output;

namespace MediaMod.Workbench.Input;

/// <summary>A line that asks for a command.</summary>
/// <param name="Id">The JSON text of its id.</param>
/// <param name="Name">The command, such as "evaluate".</param>
/// <param name="Flags">The values of the flags, by their names without the dashes.</param>
/// <param name="Files">The files that came with the line. Any other path names a file of the host.</param>
/// <param name="ReportsProgress">Whether the client wants to see the progress.</param>
internal sealed record CommandRequest(
    string Id,
    string Name,
    Dictionary<string, JsonElement> Flags,
    Dictionary<string, InputFile> Files,
    bool ReportsProgress
) : RequestLine(Id)
{
    /// <summary>The arguments that are no flags: a scenario, or the shards to merge.</summary>
    public string[] Paths { get; private init; } = [];

    public static Either<Seq<Problem>, RequestLine> Of(string id, Dictionary<string, JsonElement> members) =>
        from name in NameIn(members.GetValueOrDefault("command"))
        from flags in JsonMembers.Of(members.GetValueOrDefault("flags"), "\"flags\"")
        from files in FilesIn(members.GetValueOrDefault("files"))
        from reportsProgress in JsonMembers.IsTrue(members.GetValueOrDefault("progress"), "\"progress\"")
        let request = new CommandRequest(id, name, flags, files.ToDictionary(file => file.Name), reportsProgress)
        from withScenario in request.WithScenario(members.GetValueOrDefault("scenario"))
        from withShards in withScenario.WithShards(JsonMembers.Items(members.GetValueOrDefault("shards")))
        select (RequestLine)withShards;

    private static Either<Seq<Problem>, string> NameIn(JsonElement command) =>
        command.ValueKind switch
        {
            JsonValueKind.String => command.ToString(),
            JsonValueKind.Undefined => BadInput.Of("a request needs a \"command\", such as \"evaluate\""),
            _ => BadInput.Of("\"command\" must be a text"),
        };

    private static Either<Seq<Problem>, InputFile[]> FilesIn(JsonElement files) =>
        JsonMembers
            .Of(files, "\"files\"")
            .Bind(members => members.Select(file => FileOf(file.Key, file.Value)).AllOrFirstFailure());

    private static Either<Seq<Problem>, InputFile> FileOf(string name, JsonElement file)
    {
        var what = $"the file {TextFile.Quote(name)}";
        if (JsonMembers.Of(file, what).Fails(out var problems, out var members))
        {
            return problems;
        }

        var (form, content) = members.Count == 1 ? members.Single() : default;
        return (form, content.ValueKind) switch
        {
            ("text", JsonValueKind.String) => new InputFile(name, PlainText.Utf8.GetBytes(content.ToString())),
            ("base64", JsonValueKind.String) when content.TryGetBytesFromBase64(out var bytes) => new InputFile(
                name,
                bytes
            ),
            _ => BadInput.Of($"{what} must have one member: its \"text\", or its bytes in \"base64\""),
        };
    }

    private Either<Seq<Problem>, CommandRequest> WithScenario(JsonElement scenario)
    {
        var setsNoKey = scenario.ValueKind == JsonValueKind.Object && scenario.GetPropertyCount() == 0;
        if (scenario.ValueKind == JsonValueKind.Undefined || setsNoKey)
        {
            return this;
        }

        return Name is "merge" or "decode" or "figures"
            ? BadInput.Of($"{Name} takes no \"scenario\"")
            : WithPaths([("scenario", scenario)]);
    }

    private Either<Seq<Problem>, CommandRequest> WithShards(JsonElement[] shards) =>
        shards.Length > 0 && Name != "merge"
            ? BadInput.Of("only merge takes \"shards\"")
            : WithPaths(shards.Select((shard, index) => ($"shards[{index}]", shard)));

    /// <summary>An object is treated as a JSON file, which messages call by the name of its member.</summary>
    private Either<Seq<Problem>, CommandRequest> WithPaths(IEnumerable<(string Member, JsonElement Value)> arguments)
    {
        List<string> paths = [.. Paths];
        var files = new Dictionary<string, InputFile>(Files);
        foreach (var (member, value) in arguments)
        {
            if (value.ValueKind == JsonValueKind.String)
            {
                paths.Add(value.ToString());
                continue;
            }

            if (value.ValueKind != JsonValueKind.Object)
            {
                return BadInput.Of($"\"{member}\" must be an object, or the path of a file");
            }

            var file = new InputFile(member, JsonMarshal.GetRawUtf8Value(value).ToArray()) { IsEmbedded = true };
            if (!files.TryAdd(member, file))
            {
                return BadInput.Of($"one of the \"files\" is called \"{member}\" too; give it another name");
            }

            paths.Add(member);
        }

        return this with
        {
            Paths = [.. paths],
            Files = files,
        };
    }
}
