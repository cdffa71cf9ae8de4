using MediaMod.Workbench.Commands;
using MediaMod.Workbench.Explorer;

namespace MediaMod.Shell.Explorer;

/// <summary>A link to start from, with the command that lists its keys.</summary>
internal sealed record StartingLink(string Name, PageCommand Command);

/// <summary>A file that the server holds.</summary>
internal sealed record Upload(string Name, string Id);

/// <summary>All that the page needs to know before its first command.</summary>
/// <param name="Keys">Every key of a scenario.</param>
/// <param name="Links">The scenario that was given, if there is one, and then the paper's link and the examples.</param>
/// <param name="ExampleRecording">A pulse of the example testbed.toml.</param>
/// <param name="AllowsViolations">Whether --allow-violations was given.</param>
/// <param name="MaxUploadMegabytes">The size of the largest file that can be sent.</param>
internal sealed record Catalogue(
    KeyDescription[] Keys,
    StartingLink[] Links,
    Upload ExampleRecording,
    bool AllowsViolations,
    int MaxUploadMegabytes
)
{
    private const string ExamplesFolder = "docs/examples/";
    private const string ExamplePulse = "pulse.csv";

    public static Catalogue Of(ScenarioSource given, Uploads uploads)
    {
        var bundled = BundledFiles.In(ExamplesFolder);
        var examples =
            from file in bundled
            where file.Key.EndsWith(".toml", StringComparison.Ordinal)
            select LinkOf(file.Key, new(new(file.Key, file.Value)), uploads);
        var paper = LinkOf("the paper's Table I", new(), uploads);

        var isGiven = given.File is not null || given.Changes.Count > 0;
        StartingLink[] first = isGiven ? [LinkOf(given.File?.Name ?? "the command line's link", given, uploads)] : [];
        return new(
            KeyCatalogue.All,
            [.. first, paper, .. examples],
            new(ExamplesFolder + ExamplePulse, uploads.AddPermanently(bundled[ExamplePulse])),
            AllowsViolations: given.Violations == Violations.Allow,
            Uploads.MaxMegabytes
        );
    }

    private static StartingLink LinkOf(string name, ScenarioSource source, Uploads uploads)
    {
        Dictionary<string, string> files = [];
        if (source.File is { } file)
        {
            files.Add(file.Name, uploads.AddPermanently(file.Stored));
        }

        var changes = source.Changes.SelectMany(entry => new[] { "--set", $"{entry.Key}={entry.Text}" });
        return new(name, new("keys", [.. changes, "--", .. files.Keys], files));
    }
}
