using System.Text.RegularExpressions;

namespace MediaMod.Snapshots;

/// <summary>Each page's commands run in order, as written, in a folder that holds the examples.</summary>
public class ManualCommands : AtDesk
{
    public static TheoryData<string> Pages => [.. Manual.Pages.Where(page => CommandsOf(page).Any())];

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task Every_command_runs_as_written(string page)
    {
        Desk.CopyFrom("docs/examples", into: "docs/examples");
        foreach (var command in CommandsOf(page))
        {
            var outcome = await Tool.Run(Desk.Folder, command[0]);
            Assert.True(outcome.Status == 0, $"{command[0]}: {outcome.Error}");

            // A comment such as "# ber 1.3364e-5" quotes a field of the table.
            Assert.All(
                command.Skip(1).SelectMany(comment => comment.Split(", ")).Select(quote => quote.Trim().Split(' ')),
                quote => Assert.Matches($@"(?m) {Regex.Escape(quote[1])} .* {Regex.Escape(quote[0])}$", outcome.Output)
            );
        }
    }

    [Fact]
    public void Every_example_of_the_help_is_among_them() =>
        Assert.All(
            Regex
                .Matches(Checkout.Read("snapshots/Approved/Manual.Help.verified.txt"), "Example:\n  mediamod (.*)")
                .Skip(1),
            example =>
                Assert.Contains(
                    Desk.Words(example.Groups[1].Value),
                    CommandsOf("docs/commands.md").Select(command => Desk.Words(command[0]))
                )
        );

    private static IEnumerable<string[]> CommandsOf(string page) =>
        Manual
            .Blocks(page, "sh")
            .Where(line => line.StartsWith("mediamod ", StringComparison.Ordinal))
            .Select(line => line["mediamod ".Length..].Split(" # "));
}
