using System.Text.RegularExpressions;

namespace MediaMod.Snapshots;

/// <summary>
/// Each page's commands run in order, as written, in a folder that holds the examples. The paragraph after a block may
/// quote fields of their tables in the order of printing, such as `ber = 1.3364e-5`.
/// </summary>
public partial class ManualCommands : AtDesk
{
    private const string Prefix = "mediamod ";

    public static TheoryData<string> Pages => [.. Manual.Pages.Where(page => ExamplesOf(page).Any())];

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task Every_command_runs_as_written_and_gives_the_quoted_figures(string page)
    {
        Desk.CopyFrom("docs/examples", into: "docs/examples");
        foreach (var example in ExamplesOf(page))
        {
            var printed = "";
            foreach (var command in example.Commands)
            {
                var outcome = await Tool.Run(Desk.Folder, command);
                Assert.True(outcome.Status == 0, $"{command}: {outcome.Error}");
                printed += outcome.Output;
            }

            // The order keeps the figures of two commands from passing for each other.
            var lines = example.Figures.Select(figure =>
                $" {Regex.Escape(figure.Value)} .* {Regex.Escape(figure.Field)}$"
            );
            Assert.Matches("(?m)" + string.Join(@"[\s\S]*?", lines), printed);
        }
    }

    [Fact]
    public void No_quoted_figure_has_slipped_out_of_the_test() =>
        Assert.InRange(Manual.Pages.SelectMany(ExamplesOf).Sum(example => example.Figures.Length), 17, int.MaxValue);

    [Fact]
    public void Every_example_of_the_help_is_among_them() =>
        Assert.Subset(
            ExamplesOf("docs/commands.md").SelectMany(example => example.Commands).ToHashSet(),
            Shell.Cli.Verbs().Select(verb => verb.Example).ToHashSet()
        );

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

    private sealed record Example(string[] Commands, (string Field, string Value)[] Figures);
}
