using System.Text.Json;

namespace MediaMod.Workbench.Input;

/// <summary>Reads the objects of a request.</summary>
internal static class JsonMembers
{
    /// <summary>The members of an object, which must not repeat a name. A member that is null counts as not given.</summary>
    public static Either<Seq<Problem>, Dictionary<string, JsonElement>> Of(JsonElement value, string what)
    {
        Dictionary<string, JsonElement> members = [];
        if (value.ValueKind == JsonValueKind.Undefined)
        {
            return members;
        }

        if (value.ValueKind != JsonValueKind.Object)
        {
            return BadInput.Of($"{what} must be an object");
        }

        foreach (var member in value.EnumerateObject().Where(member => member.Value.ValueKind != JsonValueKind.Null))
        {
            if (!members.TryAdd(member.Name, member.Value))
            {
                return BadInput.Of($"{what} has {TextFile.Quote(member.Name)} twice");
            }
        }

        return members;
    }

    /// <summary>The items of an array. Any other value stands for an array of itself alone.</summary>
    public static JsonElement[] Items(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Undefined => [],
            JsonValueKind.Array => [.. value.EnumerateArray()],
            _ => [value],
        };

    public static Either<Seq<Problem>, bool> IsTrue(JsonElement value, string what) =>
        value.ValueKind switch
        {
            JsonValueKind.True => true,
            JsonValueKind.False or JsonValueKind.Undefined => false,
            _ => BadInput.Of($"{what} must be true or false"),
        };
}
