using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace MediaMod.Snapshots.Exploring;

public class LabView : InBrowser
{
    private const string Decisions = "Recording and decisions";

    private ILocator Messages => Page.Locator(".messages:visible");

    [BrowserFact]
    public async Task A_fit_is_that_of_the_command_line_and_its_link_can_be_taken_over()
    {
        await Open();
        await Click("Lab");
        await Button("Example").ClickAsync();
        await Expect(Input("Signal")).ToContainTextAsync("automatic: Counts");

        await Button("Fit the recording").ClickAsync();
        await Page.ReloadAsync();
        await Settle();

        const string Fit =
            "fit ~/docs/examples/testbed.toml --data ~/docs/examples/pulse.csv --adjust flow.velocity=0.02:1";
        var table = Scratch.Run(Fit).Output;
        Assert.Equal(table, await RunShownCommand());
        await AssertFieldsAreIn(table, atLeast: 10);
        Assert.Contains("Residual", await Saved("Save as SVG: Fitted model and residuals"), StringComparison.Ordinal);
        await AssertIsAccessibleAndFits();

        await Button("Take the fitted link over").ClickAsync();
        await Expect(Plot("Pulse response")).ToBeVisibleAsync();
        Scratch.Run($"{Fit} --output ~/fitted.json");
        Assert.Equal(Scratch.Run("evaluate ~/fitted.json").Output, await RunShownCommand());

        await Click("Lab");
        await Expect(Page.Locator(".status:visible")).ToHaveTextAsync("out of date");
        await Expect(Button("Take the fitted link over")).ToBeDisabledAsync();
    }

    [BrowserFact]
    public async Task A_dropped_log_shows_its_columns_and_reads_another_on_request()
    {
        var rows = Enumerable.Range(0, 30).Select(row => $"{row},{row % 3},{100 + row % 5}\n");
        await Open();

        await Drop("log.csv", "time,left,right\n" + string.Concat(rows));

        await Expect(Messages).ToContainTextAsync("it is open which column is the signal");
        await Input("Signal").SelectOptionAsync("right");
        await Settle();
        await Expect(Messages).ToContainTextAsync("30 samples over 29 s; signal: 'right'");
        await Expect(Input("Time")).ToContainTextAsync("automatic: time");
        await Expect(Page.Locator("code:visible")).ToContainTextAsync("--data log.csv --signal-column right");
    }

    [BrowserFact]
    public async Task Decoded_symbols_are_those_of_the_command_line_and_a_zoom_shows_each_decision()
    {
        Scratch.Write("sent.txt", string.Concat(Enumerable.Repeat(Scratch.Read("docs/examples/sent.txt").Trim(), 3)));
        Scratch.Run(
            "stream ~/docs/examples/loop.toml --set modulation.interval=5s --send ~/sent.txt --record ~/raw.csv --sample-period 0.5s"
        );
        await Open();
        await Click("Lab");
        await Choose("Choose a recording", "raw.csv");
        await Click("Decode");
        await Type(Input("Symbol interval"), "5s");
        await Type(Input("Pilot"), Scratch.Read("sent.txt")[..40]);
        await Choose("File for: All symbols, to count errors", "sent.txt");
        await Expect(Input("All symbols, to count errors")).ToHaveValueAsync("sent.txt");

        await Click("Decode the recording");

        await Expect(Page.Locator("[data-field=decoded] .value")).ToHaveTextAsync(Scratch.Read("sent.txt"));
        Assert.Equal(await RunShownCommand("--format csv"), await Saved($"Save as CSV: {Decisions}"));
        Assert.DoesNotContain(">decision<", await Saved($"Save as SVG: {Decisions}"), StringComparison.Ordinal);
        await AssertIsAccessibleAndFits();

        await Plot(Decisions)
            .DragToAsync(
                Plot(Decisions),
                new()
                {
                    SourcePosition = new() { X = 400, Y = 100 },
                    TargetPosition = new() { X = 480, Y = 100 },
                }
            );
        await Page.ReloadAsync();
        await Settle();
        Assert.Matches(
            new Regex(">symbol boundaries<.*>decision<", RegexOptions.Singleline),
            await Saved($"Save as SVG: {Decisions}")
        );
        await Click("All of the recording");
        Assert.DoesNotContain(">decision<", await Saved($"Save as SVG: {Decisions}"), StringComparison.Ordinal);
    }

    [BrowserFact]
    public async Task Names_labels_and_decoded_text_stay_text_on_the_page_and_in_a_shell()
    {
        const string Markup = "<img src=x onerror=alert(1)>";
        const string Name = "<b>it's $HOME `log`.csv";
        Scratch.Run($"encode ~/docs/examples/modem.toml --text \"{Markup}\" --output ~/schedule.csv");
        Scratch.Run("stream ~/docs/examples/modem.toml --send ~/schedule.csv --record ~/log.csv --sample-period 0.1s");
        Scratch.Write(Name, Scratch.Read("log.csv").Replace("signal", "<i>signal</i>", StringComparison.Ordinal));
        await Open();

        await Drop(Name, Scratch.Read(Name));
        await Click("Decode");
        await Type(Input("Symbol interval"), "0.27s");
        await Click("Decode the recording");

        await Expect(Page.Locator(".file-name")).ToHaveTextAsync(Name);
        await Expect(Input("Signal")).ToContainTextAsync("<i>signal</i>");
        await Expect(Page.Locator("[data-field=message] .value")).ToHaveTextAsync(Markup);
        await Expect(Page.Locator("main :is(i, img[src=x], .file-name b)")).ToHaveCountAsync(0);
        Assert.Equal(Markup, await Saved("Save message"));
        await AssertFieldsAreIn(await RunShownCommand(), atLeast: 8);
    }

    [BrowserFact]
    public async Task The_policy_keeps_markup_from_entering_the_page()
    {
        await Open();

        var failure = await Assert.ThrowsAsync<PlaywrightException>(() =>
            Page.EvaluateAsync("document.body.innerHTML = '<b>'")
        );

        Assert.Contains("TrustedHTML", failure.Message, StringComparison.Ordinal);
        AllowFaults("TrustedHTML");
    }

    private async Task Drop(string name, string text)
    {
        var dataTransfer = await Page.EvaluateHandleAsync(
            """
            ([name, text]) => {
                const transfer = new DataTransfer();
                transfer.items.add(new File([text], name));
                return transfer;
            }
            """,
            new[] { name, text }
        );
        await Page.DispatchEventAsync("body", "drop", new { dataTransfer });
        await Expect(Page.Locator(".file-name")).ToHaveTextAsync(name);
        await Settle();
    }
}
