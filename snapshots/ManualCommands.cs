using System.Text.RegularExpressions;

namespace MediaMod.Snapshots;

/// <summary>
/// Runs the commands of each page in order, in a folder that holds the examples. The paragraph after a block of
/// commands may quote the fields that they print, in that order, such as `ber = 1.3364e-5`.
/// </summary>
public partial class ManualCommands : InScratchFolder
{
    private const string Prefix = "mediamod ";

    /// <summary>The commands of these pages take minutes, so they run only with the cases of <see cref="CiDataAttribute"/>.</summary>
    private static readonly string[] SlowPages =
    [
        "docs/commands.md",
        "docs/comparison.md",
        "docs/transmitters.md",
        "docs/streams.md",
        "docs/physical.md",
        "docs/lab.md",
        "docs/modem.md",
        "docs/simulation.md",
    ];

    public static TheoryData<string> Pages =>
        [.. Manual.Pages.Except(CiDataAttribute.IsEnabled ? [] : SlowPages).Where(page => ExamplesOf(page).Any())];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_command_runs_as_written_and_gives_the_quoted_figures(string page)
    {
        Scratch.CopyFrom("docs/examples", into: "docs/examples");
        foreach (var example in ExamplesOf(page))
        {
            var printed = "";
            foreach (var command in example.Commands)
            {
                var outcome = command == Figures.Command ? Figures.Outcome : Scratch.Run(WithPathsInScratch(command));
                Assert.True(outcome.Status == 0, $"{command}: {outcome.Error}");
                printed += outcome.Output;
            }

            // Matching in order keeps one command's output from satisfying a figure quoted for another.
            var lines = example.Figures.Select(figure =>
                $" {Regex.Escape(figure.Value)} .* {Regex.Escape(figure.Field)}$"
            );
            Assert.Matches("(?m)" + string.Join(@"[\s\S]*?", lines), printed);
        }
    }

    [Fact]
    public void The_test_finds_the_quoted_figures() =>
        Assert.InRange(Manual.Pages.SelectMany(ExamplesOf).Sum(example => example.Figures.Length), 17, int.MaxValue);

    // The examples of explore and serve would not end, so their own tests run them.
    [Fact]
    public void Every_example_of_the_help_is_on_the_page_of_commands() =>
        Assert.Subset(
            ExamplesOf("docs/commands.md")
                .SelectMany(example => example.Commands)
                .Concat([Server.HelpExample, "serve"])
                .ToHashSet(),
            Manual.HelpExamples(Scratch).Select(example => example[Prefix.Length..]).ToHashSet()
        );

    /// <summary>The commands run in the tests' process, whose working folder is not the one with the examples.</summary>
    internal static string WithPathsInScratch(string command) => RelativePath().Replace(command, "~/$0");

    private static IEnumerable<Example> ExamplesOf(string page) =>
        from block in BlockAndParagraph().Matches(Checkout.Read(page))
        let lines = block.Groups["lines"].Value.Split('\n')
        let commands = lines.Where(line => line.StartsWith(Prefix, StringComparison.Ordinal))
        let figures = Figure().Matches(block.Groups["paragraph"].Value)
        where commands.Any()
        select new Example(
            [.. commands.Select(line => line[Prefix.Length..])],
            [.. figures.Select(figure => (figure.Groups[1].Value, figure.Groups[2].Value))]
        );

    [GeneratedRegex(@"```sh\n(?<lines>.*?)```\n(?=\n?(?<paragraph>.*?)(\n\n|$))", RegexOptions.Singleline)]
    private static partial Regex BlockAndParagraph();

    [GeneratedRegex(@"`([\w.]+) = ([^`]+)`")]
    private static partial Regex Figure();

    [GeneratedRegex(@"(?<=--output )\S+|[\w./*-]+\.(toml|json|csv|txt|svg|xlsx)\b")]
    private static partial Regex RelativePath();

    private sealed record Example(string[] Commands, (string Field, string Value)[] Figures);
}
