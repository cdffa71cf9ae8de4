using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MediaMod.Core.Scenarios;
using MediaMod.Workbench.Output;

namespace MediaMod.Snapshots;

/// <summary>Checks the README, the docs and the help against the code.</summary>
public partial class Manual : InScratchFolder
{
    public static IEnumerable<string> Pages =>
        Directory
            .GetFiles(Checkout.PathOf("docs"), "*.md")
            .Select(page => "docs/" + Path.GetFileName(page))
            .Order()
            .Append("README.md");

    [Fact]
    public Task Help() =>
        Verify(Scratch.Transcript(["--help", .. Commands(Scratch).Select(command => command + " --help")]));

    [Fact]
    public void The_page_of_keys_lists_the_table_of_parameters()
    {
        var page = Checkout.Read("docs/keys.md");
        Assert.All(Parameters.All, key =>
            Assert.Contains(
                $"| `{key.Key}` | {key.Describe(key.Get(Scenario.Paper))} | {key.Allowed} | {ScenarioTemplate.Explanation(key)} |",
                page,
                StringComparison.Ordinal
            )
        );
    }

    [Fact]
    public void Every_sample_of_code_is_compiled_and_run()
    {
        static string WithoutLayout(string code) => Regex.Replace(code, @"\s", "");

        var compiled = WithoutLayout(Checkout.Read("snapshots/Embedding.cs"));
        var lines = Pages.SelectMany(page => Blocks(page, "csharp"));
        Assert.All(lines, line => Assert.Contains(WithoutLayout(line), compiled, StringComparison.Ordinal));
    }

    // These characters are literal in every shell. So are a space, a comma and a star between double quotes.
    [Fact]
    public void Every_command_line_means_the_same_in_every_shell()
    {
        var ofHelp = HelpExamples(Scratch);
        var ofPages = Pages.SelectMany(page => Blocks(page, "sh").Concat(Blocks(page, "console")));

        Assert.All(ofPages.Concat(ofHelp).Where(line => line != ""), line =>
            Assert.Matches("""^[a-z]+( ([\w./:=+-]+|"[\w./:=+ ,*-]+"))*$""", line)
        );
    }

    [Fact]
    public void Every_link_points_to_a_file_that_exists() =>
        Assert.All(Pages, page =>
            Assert.All(LinkTarget().Matches(Checkout.Read(page)), link =>
                Assert.True(
                    Path.Exists(Path.Join(Path.GetDirectoryName(Checkout.PathOf(page)), link.Groups[1].Value)),
                    link.Value
                )
            )
        );

    [Fact]
    public void The_trace_names_only_functions_and_laws_that_exist()
    {
        var files = ((string[])["core", "properties"])
            .SelectMany(folder => Directory.GetFiles(Checkout.PathOf(folder), "*.cs", SearchOption.AllDirectories))
            .ToLookup(Path.GetFileNameWithoutExtension);
        var names = Member().Matches(Checkout.Read("docs/trace.md"));
        Assert.True(names.Count > 50);
        Assert.All(names, name =>
            Assert.Contains(files[name.Groups[1].Value], file =>
                Regex.IsMatch(File.ReadAllText(file), $@" {name.Groups[2].Value}\b")
            )
        );
    }

    [Fact]
    public void The_notices_name_every_library_that_the_tool_contains()
    {
        var dependencies = JsonNode.Parse(File.ReadAllText(Path.Join(AppContext.BaseDirectory, "mediamod.deps.json")))!;
        var packages = dependencies["libraries"]!
            .AsObject()
            .Where(library => (string?)library.Value!["type"] == "package")
            .Select(library => library.Key.Split('/')[0]);

        var notices = Checkout.Read("docs/THIRD-PARTY-NOTICES.txt");
        Assert.Contains("Tomlyn", packages);
        Assert.All(packages, package => Assert.Contains(package, notices, StringComparison.Ordinal));
    }

    /// <summary>The example that ends the help of each command.</summary>
    internal static IEnumerable<string> HelpExamples(Scratch scratch) =>
        Commands(scratch).Select(command => scratch.Run(command + " --help").Output.Split("Example:")[1].Trim());

    private static IEnumerable<string> Commands(Scratch scratch)
    {
        var list = scratch.Run("--help").Output.Split("Commands:")[1].Split("Example:")[0];
        return CommandName().Matches(list).Select(name => name.Value);
    }

    /// <summary>The lines of a page's code blocks.</summary>
    private static IEnumerable<string> Blocks(string page, string language) =>
        Regex
            .Matches(Checkout.Read(page), $"```{language}\n(.*?)```", RegexOptions.Singleline)
            .SelectMany(block => block.Groups[1].Value.Split('\n'));

    [GeneratedRegex(@"(?m)(?<=^  )\w+")]
    private static partial Regex CommandName();

    [GeneratedRegex(@"\]\((?!https?:|#)([^)#]+)")]
    private static partial Regex LinkTarget();

    [GeneratedRegex(@"`([A-Z]\w+)\.(\w+)`")]
    private static partial Regex Member();
}
