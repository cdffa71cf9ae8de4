using System.Globalization;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Simulation;

namespace MediaMod.Shell.Input;

/// <summary>The JSON result of <c>simulate --shard</c>.</summary>
internal sealed record ShardFile(
    string Path,
    string Version,
    Scenario Scenario,
    SimulationOptions Options,
    long Realizations,
    Shard Shard,
    Tally Tally
)
{
    private const int MaxMegabytes = 4;

    public static ShardFile Read(string path)
    {
        var text = TextFile.Read(path, MaxMegabytes).Text;
        List<Entry> members;
        try
        {
            members = JsonEntries.Members(text, path, isWhole: true);
        }
        catch (Refusal)
        {
            throw Refusal.BadInput($"{path}: the file is truncated, or is not a shard's JSON; run that shard again");
        }

        string Member(string key) =>
            members.Find(member => member.Key == key)?.Text
            ?? throw Refusal.BadInput(
                $"{path}: this is no shard, for it has no \"{key}\"; shards come from 'simulate --shard I/N'"
            );
        try
        {
            var shard = Shard.Read(Member("result.shard"));
            var scenario = new ScenarioInput(JsonEntries.ScenarioOf(members, path, isWhole: true), [])
                .Validate(Violations.Allow)
                .Scenario;
            var options = new SimulationOptions
            {
                Method = Enum.Parse<SimulationMethod>(Member("result.method"), ignoreCase: true),
                Seed = long.Parse(Member("result.seed"), CultureInfo.InvariantCulture),
                TimeStep =
                    Member("result.time_step") is var step && step == Parameter.None ? null : Quantity.Read(step, "s"),
            };
            var realizations = long.Parse(Member("result.realizations_of_run"), CultureInfo.InvariantCulture);
            var tally = Tally.FromText(Member("result.tally"))
                ?? throw new FormatException("its tally does not add up");
            return tally.Realizations == shard.Of(realizations).Count
                ? new(path, Member("version"), scenario, options, realizations, shard, tally)
                : throw Refusal.BadInput(
                    $"{path}: shard {shard} is partial, with {tally.Realizations} of {shard.Of(realizations).Count} realizations; run it again"
                );
        }
        catch (Exception failure) when (failure is FormatException or OverflowException or ArgumentException)
        {
            throw Refusal.BadInput($"{path}: the shard is damaged: {failure.Message}");
        }
    }

    /// <summary>The first thing in which this shard's run is not another's, or null.</summary>
    public string? DifferenceFrom(ShardFile other) =>
        Version != other.Version ? $"version ({Version} against {other.Version})"
        : Array.Find(Parameters.All, key => key.Get(Scenario) != key.Get(other.Scenario)) is { } key
            ? $"scenario ({key.Key} = {key.Get(Scenario)} against {key.Get(other.Scenario)})"
        : Options.Seed != other.Options.Seed ? $"seed ({Options.Seed} against {other.Options.Seed})"
        : Options != other.Options ? "method or time step"
        : Realizations != other.Realizations ? $"number of realizations ({Realizations} against {other.Realizations})"
        : Shard.Count != other.Shard.Count ? $"number of shards ({Shard.Count} against {other.Shard.Count})"
        : null;
}
