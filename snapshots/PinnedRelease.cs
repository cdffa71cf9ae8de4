using System.Text.Json;
using MediaMod.Core.Scenarios;
using PublicApiGenerator;

namespace MediaMod.Snapshots;

/// <summary>
/// Holds the project to what it has released: the results and files of 1.0.0 and 1.2.0, and the public API of each release. The
/// fixtures are never written again, and no approval changes them.
/// </summary>
public class PinnedRelease : InScratchFolder
{
    private const double ClosedFormTolerance = 1e-9;

    /// <summary>The relative error of <c>log10_ber</c> in the closed form, as docs/accuracy.md states it.</summary>
    private const double ClosedFormAccuracy = 1e-11;

    /// <summary>The relative error that the solver allows in a state-A fraction.</summary>
    private const double SolverTolerance = 0.005;

    /// <summary>A difference of two fractions has twice their error, and the BER's logarithm grows as its square.</summary>
    private const double SolvedLogBerTolerance = 4 * SolverTolerance;

    /// <summary>The gain of the pinned fit, which is the signal at a fraction of 1.</summary>
    private const double FittedGain = 6624;

    /// <summary>The releases whose files are pinned. A file's name is RELEASE/NAME.</summary>
    private static readonly string[] Releases = ["1.0.0", "1.2.0"];

    /// <summary>Fields that must be there, but may be reworded or estimated anew.</summary>
    private static readonly string[] Unpinned = ["version", "notes", "tally", "a_fraction_error"];

    /// <summary>
    /// These move 2e8 molecules, which takes longer than all others together, so they run only where MEDIAMOD_CASES is
    /// above 1, as in CI. "simulate" pins the same method, and "shard-laminar-0" and "-1" pin the split into shards.
    /// </summary>
    private static readonly string[] Costly = ["1.0.0/shard-0", "1.0.0/shard-1"];

    /// <summary>
    /// The commands that minimise the closed form. Each curvature is from a sweep of the key over 1 ± 1e-6 times the
    /// released place.
    /// </summary>
    private static readonly Dictionary<string, Minimum> Minima = new()
    {
        ["1.0.0/design"] = new(Key: "flow.velocity", Field: "flow.velocity", Curvature: 0.557),
        ["1.0.0/evaluate-by-rate"] = new(Key: "rx.sampling_time", Field: "sampling_time", Curvature: 5.65e4),
    };

    public PinnedRelease() => Array.ForEach(Releases, release => Scratch.CopyFrom(FolderOf(release), into: release));

    /// <summary>How far a number may move, given its path in the document and its released value.</summary>
    private delegate double Allowance(string path, double released);

    public static TheoryData<string> Names => [.. Commands.Keys];

    public static TheoryData<string> NamesOfMinima => [.. Minima.Keys];

    public static TheoryData<string> OtherNames =>
        [.. Commands.Keys.Except(Minima.Keys).Except(CiDataAttribute.IsEnabled ? [] : Costly)];

    private static Dictionary<string, string> Commands =>
        (
            from release in Releases
            from line in File.ReadLines(Checkout.PathOf(FolderOf(release) + "/commands.txt"))
            let parts = line.Split(": ", 2)
            select ($"{release}/{parts[0]}", parts[1].Replace("~/", $"~/{release}/", StringComparison.Ordinal))
        ).ToDictionary();

    [Theory]
    [MemberData(nameof(OtherNames))]
    public void Each_command_line_still_gives_its_fields_and_numbers(string name)
    {
        var released = Released(name);
        var now = Scratch.Run(Commands[name] + " --format json").Json;

        AssertHolds(released, now, name, AllowanceOfModel(released));
    }

    [Theory]
    [MemberData(nameof(NamesOfMinima))]
    public void Each_minimum_keeps_its_value_and_its_place_as_closely_as_its_curvature_allows(string name)
    {
        var minimum = Minima[name];
        var released = Released(name);
        var now = Scratch.Run(Commands[name] + " --format json").Json;

        AssertHolds(released, now, name, minimum.AllowanceFor);
        AssertIsEvaluationAtItsPlace(released, name);
        AssertIsEvaluationAtItsPlace(now, name);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_file_still_opens_whole(string name)
    {
        var opened = Scratch.Run($"init ~/{name}.json --format json");

        Assert.Equal("", opened.Error);
        AssertHolds(ScenarioOf(Released(name)), opened.Json, name, InClosedForm);
    }

    [Theory]
    [InlineData("1.0.0", "shard-laminar", "merge-laminar")]
    [InlineData("1.2.0", "shard-seeded", "merge")]
    public void A_released_shard_merges_with_a_new_one(string release, string shard, string merged)
    {
        Scratch.Run(Commands[$"{release}/{shard}-1"] + " --output ~/new.json");
        var now = Scratch.Run($"merge ~/{release}/{shard}-0.json ~/new.json --format json").Json;

        var released = Released($"{release}/{merged}");
        AssertHolds(released, now, merged, AllowanceOfModel(released));
    }

    [Theory]
    [InlineData("1.0.0")]
    [InlineData("1.1.0")]
    [InlineData("1.2.0")]
    public void No_member_of_a_released_API_is_missing(string release)
    {
        var released = Checkout.Read(FolderOf(release) + "/api.txt");
        var now = typeof(Scenario).Assembly.GeneratePublicApi(new() { IncludeAssemblyAttributes = false });

        Assert.Empty(Members(released).Except(Members(now)));
    }

    private static string FolderOf(string release) => $"snapshots/Fixtures/release-{release}";

    /// <summary>Each line of an API listing, prefixed with the namespace and the type that contain it.</summary>
    private static IEnumerable<string> Members(string api)
    {
        const int Indent = 4;
        var containers = new List<string>();
        foreach (var line in api.Split('\n').Where(line => line.Trim() is not ("" or "{" or "}")))
        {
            var depth = (line.Length - line.TrimStart().Length) / Indent;
            containers = [.. containers.Take(depth), line.Trim()];
            yield return string.Join(" / ", containers);
        }
    }

    private static JsonElement ScenarioOf(JsonElement file) =>
        file.TryGetProperty("scenario", out var inside) ? inside : file;

    private static void AssertHolds(JsonElement released, JsonElement now, string path, Allowance allowance)
    {
        switch (released.ValueKind)
        {
            case JsonValueKind.Object:
                AssertMembersHold(released.EnumerateObject(), now, path, allowance);
                break;
            case JsonValueKind.Array:
                Assert.Equal(released.GetArrayLength(), now.GetArrayLength());
                foreach (var (before, after) in released.EnumerateArray().Zip(now.EnumerateArray()))
                {
                    AssertHolds(before, after, path, allowance);
                }

                break;
            case JsonValueKind.Number:
                var change = Math.Abs(now.GetDouble() - released.GetDouble());
                Assert.True(change <= allowance(path, released.GetDouble()), $"{path}: {released} became {now}");
                break;
            default:
                Assert.Equal($"{path}: {released}", $"{path}: {now}");
                break;
        }
    }

    private static void AssertMembersHold(
        IEnumerable<JsonProperty> released,
        JsonElement now,
        string path,
        Allowance allowance
    )
    {
        foreach (var member in released)
        {
            Assert.True(now.TryGetProperty(member.Name, out var value), $"{path}/{member.Name} is missing");
            if (!Unpinned.Contains(member.Name))
            {
                AssertHolds(member.Value, value, $"{path}/{member.Name}", allowance);
            }
        }
    }

    private static Allowance AllowanceOfModel(JsonElement file) =>
        ScenarioOf(file).GetProperty("model").GetString() == "physical" ? InPhysicalModel : InClosedForm;

    private static double InClosedForm(string path, double released) => ClosedFormTolerance * Math.Abs(released);

    private static double InPhysicalModel(string path, double released)
    {
        var size = Math.Abs(released);
        return path.Split('/')[^1] switch
        {
            "log10_ber" => SolvedLogBerTolerance * size,
            "ber" or "ber_isolated" or "ber_threshold" or "model_ber" when size > 0 => SolvedLogBerTolerance
                * size
                * -Math.Log(size),
            // The offset is the signal at a fraction of 0, so its error is relative to the gain.
            "offset" => SolverTolerance * FittedGain,
            _ => SolverTolerance * size,
        };
    }

    /// <summary>Pins the numbers that move with a minimum's place, by evaluating at the place that a document gives.</summary>
    private void AssertIsEvaluationAtItsPlace(JsonElement document, string name)
    {
        var minimum = Minima[name];
        var result = document.GetProperty("result");
        var place = result.GetProperty(minimum.Field).GetRawText();
        var evaluation = Scratch.Run($"evaluate ~/{name}.json --set {minimum.Key}={place} --format json").Json;
        var evaluatedFields = result
            .EnumerateObject()
            .Where(field => field.Name != minimum.Key && field.Name != "stopped_by");

        AssertMembersHold(evaluatedFields, evaluation.GetProperty("result"), name, InClosedForm);
        AssertHolds(document.GetProperty("conditions"), evaluation.GetProperty("conditions"), name, InClosedForm);
    }

    private JsonElement Released(string name) => JsonSerializer.Deserialize<JsonElement>(Scratch.Read(name + ".json"));

    /// <summary>A smooth minimum of <c>log10_ber</c> over one key.</summary>
    /// <param name="Key">The key that was searched.</param>
    /// <param name="Field">The field of the result that holds the place of the minimum.</param>
    /// <param name="Curvature">c, where a relative step δ from the place raises the value by c δ² of its magnitude.</param>
    private sealed record Minimum(string Key, string Field, double Curvature)
    {
        /// <summary>
        /// If each value has a relative error of up to ε, a search cannot tell two places apart while c δ² ≤ 2 ε.
        /// That gives 6e-6 for the velocity, and 2e-8 for the sampling time.
        /// </summary>
        private double PlaceTolerance => Math.Sqrt(2 * ClosedFormAccuracy / Curvature);

        /// <summary>The other results and the conditions move with the place, so they are pinned by an evaluation there.</summary>
        public double AllowanceFor(string path, double released) =>
            path.Split('/') switch
            {
                [.., "log10_ber"] => ClosedFormAccuracy * Math.Abs(released),
                [.., var field] when field == Field => PlaceTolerance * Math.Abs(released),
                [_, _, "result" or "conditions", ..] => double.PositiveInfinity,
                _ => InClosedForm(path, released),
            };
    }
}
