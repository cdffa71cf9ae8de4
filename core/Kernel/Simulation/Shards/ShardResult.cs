using LanguageExt;
using MediaMod.Core.Links;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Simulation;

/// <summary>What one shard counted, and the run that it says it belongs to.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Version">The release that ran it.</param>
/// <param name="Shard">Which part of the run it is.</param>
/// <param name="Valid">The run's scenario.</param>
/// <param name="Options">The run's method, seed and time step.</param>
/// <param name="Realizations">The realizations of the whole run.</param>
/// <param name="Tally">The counts. A tally of release 1.0 does not name its experiment.</param>
/// <param name="ModelValues">The sampling time, and the means, variances and probabilities that the model expected.</param>
internal sealed record ShardResult(
    string Name,
    string Version,
    Shard Shard,
    ValidScenario Valid,
    SimulationOptions Options,
    long Realizations,
    Tally Tally,
    IReadOnlyDictionary<string, double> ModelValues
)
{
    private const double ClosedFormTolerance = 1e-6;

    /// <summary>These releases give the same realizations to the last bit, so their shards may be mixed.</summary>
    private static readonly string[] CompatibleVersions = ["1.0.0", "1.1.0", "1.2.0"];

    /// <summary>Names the things in which this shard's run differs from another's.</summary>
    public IEnumerable<string> DifferencesFrom(ShardResult other)
    {
        var areCompatible = CompatibleVersions.Contains(Version) && CompatibleVersions.Contains(other.Version);
        if (Version != other.Version && !areCompatible)
        {
            yield return $"version ({Version} against {other.Version})";
        }

        foreach (var key in Parameters.All.Where(key => key.Get(Valid.Scenario) != key.Get(other.Valid.Scenario)))
        {
            yield return $"scenario ({key.Key} = {key.Get(Valid.Scenario)} against {key.Get(other.Valid.Scenario)})";
        }

        if (Options.Seed != other.Options.Seed)
        {
            yield return $"seed ({Options.Seed} against {other.Options.Seed})";
        }

        if (Options != other.Options)
        {
            yield return "method or time step";
        }

        if (Realizations != other.Realizations)
        {
            yield return $"number of realizations ({Realizations} against {other.Realizations})";
        }

        if (Shard.Count != other.Shard.Count)
        {
            yield return $"number of shards ({Shard.Count} against {other.Shard.Count})";
        }
    }

    /// <summary>The tally, if it is complete and comes from the given experiment.</summary>
    public Either<Seq<Problem>, Tally> TallyOf(Experiment experiment)
    {
        var expected = Shard.Of(Realizations).Count;
        if (Tally.Realizations != expected)
        {
            return Fault(
                $"shard {Shard} is partial, with {Tally.Realizations} of {expected} realizations; run it again"
            );
        }

        var isAnonymous = Tally.Experiment == "";
        var tally = isAnonymous ? Tally.Of(experiment.Fingerprint) : Tally;
        var belongs = isAnonymous ? AgreesWith(experiment, tally) : tally.Experiment == experiment.Fingerprint;
        return belongs
            ? tally
            : Fault(
                "its counts do not come from its scenario, seed and method, so the file was edited after the run; run that shard again"
            );
    }

    public Seq<Problem> Fault(string message) => new InvalidValue("shard", $"{Name}: {message}").Alone();

    /// <summary>A shard of release 1.0 is recognised by its bins, and by what the model expected of it.</summary>
    private bool AgreesWith(Experiment experiment, Tally tally)
    {
        // Another platform's solver may settle on another grid.
        var tolerance = experiment.Link is PaperReport ? ClosedFormTolerance : 2 * PulseSolution.FractionTolerance;
        bool IsAsSaved(string name, double? value) =>
            value is not { } now
            || !ModelValues.TryGetValue(name, out var saved)
            || Abs(now - saved) <= tolerance * Abs(saved);

        bool HasSavedMoments(SymbolEvidence counts, int symbol) =>
            IsAsSaved($"mean_{symbol}", counts.ExpectedMean)
            && IsAsSaved($"variance_{symbol}", counts.ExpectedVariance);

        bool IsExpected(Evidence evidence) =>
            evidence.Shares.All(fraction => IsAsSaved(fraction.Name, fraction.Model))
            && evidence.Symbols.Select(HasSavedMoments).All(isSaved => isSaved);

        return experiment.HasLayoutOf(tally)
            && IsAsSaved("sampling_time", experiment.Link.SamplingTime)
            && (tally.Realizations == 0 || experiment.Assess(tally).Exists(IsExpected));
    }
}
