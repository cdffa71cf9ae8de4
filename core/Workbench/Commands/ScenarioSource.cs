using MediaMod.Workbench.Input;

namespace MediaMod.Workbench.Commands;

/// <summary>The scenario of a request: the paper's defaults, changed by a file and then by single keys.</summary>
internal sealed record ScenarioSource(InputFile? File = null)
{
    public IReadOnlyList<Entry> Changes { get; init; } = [];

    public Violations Violations { get; init; } = Violations.Refuse;

    public ScenarioSource AllowingViolations => this with { Violations = Violations.Allow };

    /// <summary>The scenario as it was written. No value is validated yet.</summary>
    public Either<Seq<Problem>, ScenarioInput> Parse() => Entries().Map(WithChanges);

    /// <summary>Parses the scenario, and warns of a file that sets nothing.</summary>
    public Either<Seq<Problem>, ScenarioInput> Read(Runner runner)
    {
        if (runner.Compute(Entries).Fails(out var problems, out var entries))
        {
            return problems;
        }

        if (File is not null && entries.Entries.Count == 0)
        {
            runner.Warn($"{File.Name}: it sets no key, so all keep their defaults");
        }

        return WithChanges(entries);
    }

    /// <summary>Reads and validates the scenario, and warns of keys that have no effect.</summary>
    public Either<Seq<Problem>, ValidScenario> Validate(Runner runner) =>
        Read(runner)
            .Bind(input =>
            {
                runner.Warn(input.Warnings(varied: []));
                return input.Validate(Violations);
            });

    private Either<Seq<Problem>, FileEntries> Entries() => File is null ? new FileEntries([]) : ScenarioFile.Read(File);

    private ScenarioInput WithChanges(FileEntries entries) => new(entries, Changes);
}
