using System.Globalization;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace MediaMod.Snapshots.Exploring;

public class StudyView : InBrowser
{
    private const string OverOneKey = "Bit error rate over tx.power";
    private const string OverTwoKeys = OverOneKey + " and flow.velocity";

    [BrowserFact]
    public async Task A_curve_is_the_sweep_of_the_command_line_and_a_click_moves_the_link_there()
    {
        await Open();
        await Click("Study");
        await Type(Input("Vary, points"), "3");

        var csv = await Saved($"Save as CSV: {OverOneKey}");
        Assert.Equal(
            Scratch.Run("sweep --vary tx.power=1e5:1e7:3:log --columns ber,log10_ber --format csv").Output,
            csv
        );
        Assert.Equal(await RunShownCommand("--format csv"), csv);
        Assert.Contains("present link: 1.3364e-5", await Saved($"Save as SVG: {OverOneKey}"), StringComparison.Ordinal);
        await AssertIsAccessibleAndFits();

        await Plot(OverOneKey)
            .HoverAsync(
                new()
                {
                    Position = new() { X = 100, Y = 100 },
                }
            );
        var firstBer = double.Parse(csv.Split('\n')[1].Split(',')[1], CultureInfo.InvariantCulture);
        await Expect(Plot(OverOneKey))
            .ToContainTextAsync(FormattableString.Invariant($"Bit error rate: {firstBer:G3}"));

        await Page.Mouse.DownAsync();
        await Page.Mouse.UpAsync();
        await Click("Link");
        Assert.Equal(Scratch.Run("evaluate --set tx.power=1e5").Output, await RunShownCommand());
    }

    [BrowserFact]
    public async Task A_map_is_the_sweep_of_the_command_line_and_the_keyboard_moves_the_link_in_it()
    {
        await Open();
        await Click("Study");
        await Input("Second key").SelectOptionAsync("flow.velocity");
        await Type(Input("Vary, points"), "3");
        await Type(Input("Second key, points"), "3");

        await Page.ReloadAsync();
        await Settle();

        Assert.Equal(await RunShownCommand("--format csv"), await Saved($"Save as CSV: {OverTwoKeys}"));
        foreach (var key in (string[])["ArrowUp", "ArrowUp", "ArrowUp", "ArrowRight", "ArrowRight", "Enter"])
        {
            await Plot(OverTwoKeys).PressAsync(key);
        }

        await Click("Link");
        Assert.Equal(
            Scratch.Run("evaluate --set tx.power=1e7 --set flow.velocity=0.1 --allow-violations").Output,
            await RunShownCommand()
        );
    }

    [BrowserFact]
    public async Task A_pinned_link_gets_its_own_curve()
    {
        await Open();
        await Click("Pin this link");
        await Type(Key("system.molecules"), "2000");
        await Click("Study");

        await Plot(OverOneKey)
            .HoverAsync(
                new()
                {
                    Position = new() { X = 520, Y = 200 },
                }
            );

        await Expect(Plot(OverOneKey)).ToContainTextAsync("pinned link: 1.34e-5");
    }

    [BrowserFact]
    public async Task A_long_sweep_shows_its_progress_until_it_is_stopped_or_replaced()
    {
        await Open("explore docs/examples/rig.toml");
        await Click("Study");

        await StartTyping(Input("Vary, points"), "2e5");
        await Expect(Page.GetByRole(AriaRole.Progressbar)).ToBeVisibleAsync();
        await Expect(Page.Locator(".status:visible")).ToContainTextAsync("sweeping");
        await Click("Stop");
        await Expect(Page.Locator(".placeholder:visible")).ToContainTextAsync("interrupted");

        await Button("Run again").ClickAsync();
        await Expect(Page.GetByRole(AriaRole.Progressbar)).ToBeVisibleAsync();
        await Type(Input("Vary, points"), "2");
        Assert.Equal(await RunShownCommand("--format csv"), await Saved($"Save as CSV: {OverOneKey}"));
    }
}
