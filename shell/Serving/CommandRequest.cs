using System.Runtime.InteropServices;
using System.Text.Json;
using MediaMod.Workbench.Input;
using MediaMod.Workbench.Output;

namespace MediaMod.Shell.Serving;

/// <summary>A line that asks for a command.</summary>
/// <param name="Id">The JSON text of its id.</param>
/// <param name="Name">The command, such as "evaluate".</param>
internal sealed record CommandRequest(string Id, string Name) : RequestLine(Id)
{
    /// <summary>The arguments that are no flags: a scenario, or the shards to merge.</summary>
    public List<string> Paths { get; } = [];

    /// <summary>The values of the flags, by their names without the dashes.</summary>
    public required Dictionary<string, JsonElement> Flags { get; init; }

    /// <summary>The files that came with the line. Any other path names a file of this computer.</summary>
    public required Dictionary<string, InputFile> Files { get; init; }

    public bool ReportsProgress { get; init; }

    public static CommandRequest Of(string id, Dictionary<string, JsonElement> members)
    {
        if (!members.TryGetValue("command", out var command))
        {
            throw Refusal.BadInput("a request needs a \"command\", such as \"evaluate\"");
        }

        var files = JsonMembers.Of(members.GetValueOrDefault("files"), "\"files\"");
        var request = new CommandRequest(id, JsonMembers.Text(command, "\"command\""))
        {
            Flags = JsonMembers.Of(members.GetValueOrDefault("flags"), "\"flags\""),
            Files = files.ToDictionary(
                file => file.Key,
                file => new InputFile(file.Key, ContentOf(file.Key, file.Value))
            ),
            ReportsProgress = JsonMembers.IsTrue(members.GetValueOrDefault("progress"), "\"progress\""),
        };
        request.AddScenario(members.GetValueOrDefault("scenario"));
        request.AddShards(JsonMembers.Items(members.GetValueOrDefault("shards")));
        return request;
    }

    private static byte[] ContentOf(string name, JsonElement file)
    {
        var what = $"the file {TextFile.Quote(name)}";
        var (form, content) = JsonMembers.Of(file, what).ToArray() is [var only] ? only : default;
        return (form, content.ValueKind) switch
        {
            ("text", JsonValueKind.String) => PlainText.Utf8.GetBytes(content.ToString()),
            ("base64", JsonValueKind.String) when content.TryGetBytesFromBase64(out var bytes) => bytes,
            _ => throw Refusal.BadInput($"{what} must have one member: its \"text\", or its bytes in \"base64\""),
        };
    }

    private void AddScenario(JsonElement scenario)
    {
        var setsNoKey = scenario.ValueKind == JsonValueKind.Object && scenario.GetPropertyCount() == 0;
        if (scenario.ValueKind == JsonValueKind.Undefined || setsNoKey)
        {
            return;
        }

        if (Name is "merge" or "decode" or "figures")
        {
            throw Refusal.BadInput($"{Name} takes no \"scenario\"");
        }

        AddPath(scenario, "scenario");
    }

    private void AddShards(JsonElement[] shards)
    {
        if (shards.Length > 0 && Name != "merge")
        {
            throw Refusal.BadInput("only merge takes \"shards\"");
        }

        foreach (var (index, shard) in shards.Index())
        {
            AddPath(shard, $"shards[{index}]");
        }
    }

    /// <summary>An object is treated as a JSON file, which messages call by the name of its member.</summary>
    private void AddPath(JsonElement pathOrObject, string member)
    {
        if (pathOrObject.ValueKind == JsonValueKind.String)
        {
            Paths.Add(pathOrObject.ToString());
            return;
        }

        if (pathOrObject.ValueKind != JsonValueKind.Object)
        {
            throw Refusal.BadInput($"\"{member}\" must be an object, or the path of a file");
        }

        var file = new InputFile(member, JsonMarshal.GetRawUtf8Value(pathOrObject).ToArray()) { IsEmbedded = true };
        if (!Files.TryAdd(member, file))
        {
            throw Refusal.BadInput($"one of the \"files\" is called \"{member}\" too; give it another name");
        }

        Paths.Add(member);
    }
}
