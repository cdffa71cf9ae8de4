using System.Text.Json;
using MediaMod.Core.Scenarios;
using PublicApiGenerator;

namespace MediaMod.Snapshots;

/// <summary>What release 1.0.0 wrote and offered. Its files are never written again, and no approval changes them.</summary>
public class PinnedRelease : AtDesk
{
    private const string Folder = "snapshots/Fixtures/release-1.0.0";
    private const double ClosedFormTolerance = 1e-9;

    /// <summary>The solver's promise for a share. A difference of shares has twice that, and a BER's logarithm four times.</summary>
    private const double SolverTolerance = 0.005;

    /// <summary>Fields that are no result: they must be there, but may be reworded or estimated anew.</summary>
    private static readonly string[] Unpinned = ["version", "notes", "tally", "a_fraction_error"];

    public PinnedRelease() => Desk.CopyFrom(Folder);

    public static TheoryData<string> Names => [.. Commands.Keys];

    private static Dictionary<string, string> Commands =>
        File.ReadLines(Checkout.PathOf(Folder + "/commands.txt"))
            .Select(line => line.Split(": ", 2))
            .ToDictionary(parts => parts[0], parts => parts[1]);

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_command_line_still_gives_its_fields_and_numbers(string name)
    {
        var released = Released(name);
        var now = Desk.Run(Commands[name] + " --format json").Json;

        var isPhysical = ScenarioOf(released).GetProperty("model").GetString() == "physical";
        AssertHolds(released, now, name, isPhysical);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_file_still_opens_whole(string name)
    {
        var opened = Desk.Run($"init ~/{name}.json --format json");

        Assert.Equal("", opened.Error);
        AssertHolds(ScenarioOf(Released(name)), opened.Json, name, isPhysical: false);
    }

    [Fact]
    public void No_member_of_the_public_API_is_missing()
    {
        var api = typeof(Scenario).Assembly.GeneratePublicApi(new() { IncludeAssemblyAttributes = false });

        Assert.Empty(Members(Desk.Read("api.txt")).Except(Members(api)));
    }

    /// <summary>Each line of an API listing, after the namespace and the type that hold it.</summary>
    private static IEnumerable<string> Members(string api)
    {
        const int Indent = 4;
        var holders = new List<string>();
        foreach (var line in api.Split('\n').Where(line => line.Trim() is not ("" or "{" or "}")))
        {
            var depth = (line.Length - line.TrimStart().Length) / Indent;
            holders = [.. holders.Take(depth), line.Trim()];
            yield return string.Join(" / ", holders);
        }
    }

    private static JsonElement ScenarioOf(JsonElement file) =>
        file.TryGetProperty("scenario", out var inside) ? inside : file;

    private static void AssertHolds(JsonElement released, JsonElement now, string path, bool isPhysical)
    {
        switch (released.ValueKind)
        {
            case JsonValueKind.Object:
                AssertMembersHold(released, now, path, isPhysical);
                break;
            case JsonValueKind.Array:
                Assert.Equal(released.GetArrayLength(), now.GetArrayLength());
                foreach (var (before, after) in released.EnumerateArray().Zip(now.EnumerateArray()))
                {
                    AssertHolds(before, after, path, isPhysical);
                }

                break;
            case JsonValueKind.Number:
                var allowed = Allowance(released.GetDouble(), path, isPhysical);
                Assert.True(
                    Math.Abs(now.GetDouble() - released.GetDouble()) <= allowed,
                    $"{path}: {released} became {now}"
                );
                break;
            default:
                Assert.Equal($"{path}: {released}", $"{path}: {now}");
                break;
        }
    }

    private static void AssertMembersHold(JsonElement released, JsonElement now, string path, bool isPhysical)
    {
        foreach (var member in released.EnumerateObject())
        {
            Assert.True(now.TryGetProperty(member.Name, out var value), $"{path}/{member.Name} is missing");
            if (!Unpinned.Contains(member.Name))
            {
                AssertHolds(member.Value, value, $"{path}/{member.Name}", isPhysical);
            }
        }
    }

    private static double Allowance(double released, string path, bool isPhysical)
    {
        var size = Math.Abs(released);
        if (!isPhysical)
        {
            return ClosedFormTolerance * size;
        }

        return path.Split('/')[^1] switch
        {
            "log10_ber" => 4 * SolverTolerance * size,
            "ber" or "ber_isolated" or "ber_threshold" or "model_ber" when size > 0 => 4
                * SolverTolerance
                * size
                * -Math.Log(size),
            // An offset is a share of 0 in the units of the gain, which is 6624 in the pinned fit.
            "offset" => SolverTolerance * 6624,
            _ => SolverTolerance * size,
        };
    }

    private JsonElement Released(string name) => JsonSerializer.Deserialize<JsonElement>(Desk.Read(name + ".json"));
}
