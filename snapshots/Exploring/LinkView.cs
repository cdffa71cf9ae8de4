using System.Xml.Linq;
using MediaMod.Core.Scenarios;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace MediaMod.Snapshots.Exploring;

public class LinkView : InBrowser
{
    private ILocator Ber => Page.Locator("#ber");

    [BrowserFact]
    public async Task Its_numbers_and_files_are_those_of_the_command_line()
    {
        await Open(Server.HelpExample);
        await Type(Key("tx.duration"), "500 ms");
        await Type(Key("rx.gap"), "12");

        const string Changed = "~/docs/examples/loop.toml --set tx.duration=0.5 --set rx.gap=0.12";
        var table = Scratch.Run($"evaluate {Changed}").Output;
        Assert.Equal(table, await RunShownCommand());
        Assert.Contains($" {await Ber.InnerTextAsync()} ", table, StringComparison.Ordinal);
        await Expect(Page.Locator("#limit")).ToHaveTextAsync("limited by instrument");
        await Expect(Page.Locator(".duct")).ToContainTextAsync("reservoir, 12 mL");
        Assert.Equal(
            Scratch.Run($"evaluate {Changed} --format csv").Output,
            await Saved("Save as CSV: Count distributions")
        );
        Assert.Equal(await RunShownCommand("--format csv", line: 1), await Saved("Save as CSV: Pulse response"));
        Assert.Contains(
            "sampling time",
            XDocument.Parse(await Saved("Save as SVG: Pulse response")).Root!.Value,
            StringComparison.Ordinal
        );
        Scratch.Write("saved.toml", await Saved("Save scenario"));
        Assert.Equal(table, Scratch.Run("evaluate ~/saved.toml").Output);
        await AssertIsAccessibleAndFits();

        await Click("All results");
        await AssertFieldsAreIn(table, atLeast: 20);
    }

    [BrowserFact]
    public async Task Every_key_has_a_control_and_every_example_opens()
    {
        await Open();
        foreach (var group in await Page.Locator("summary").AllAsync())
        {
            await group.ClickAsync();
        }

        var labels = await Page.Locator(".key label:visible").AllInnerTextsAsync();
        Assert.Equal(ScenarioKeys.All.Order(), labels.Distinct().Order());
        await AssertIsAccessibleAndFits();

        foreach (var example in Directory.GetFiles(Scratch.PathOf("docs/examples"), "*.toml"))
        {
            await Page.GetByLabel("Start from")
                .SelectOptionAsync(new SelectOptionValue { Label = Path.GetFileName(example) });
            var table = Scratch.Run($"evaluate \"{example}\"").Output.Split('\n');
            var ber = table
                .Single(line => line.EndsWith(" ber", StringComparison.Ordinal))
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)[^2];
            await Expect(Ber).ToHaveTextAsync(ber);
        }
    }

    [BrowserFact]
    public async Task The_keyboard_moves_a_slider_reads_a_plot_and_opens_a_part_of_the_rig()
    {
        await Open();
        await Key("tx.power, slider").PressAsync("ArrowLeft");
        await Settle();
        await Expect(Key("tx.power")).ToHaveValueAsync("970");
        Assert.Equal(Scratch.Run("evaluate --set tx.power=9.7e5").Output, await RunShownCommand());

        await Click("Reset tx.power");
        await Plot("Pulse response").PressAsync("ArrowRight");
        await Expect(Plot("Pulse response")).ToContainTextAsync("Time (s): ");

        await Button("RX 10 GW/m²: show its keys").PressAsync("Enter");
        await Expect(Page.GetByLabel("rx.efficiency", new() { Exact = true })).ToBeVisibleAsync();
    }

    [BrowserFact]
    public async Task A_failed_condition_shows_its_margin_and_its_remedy_beside_the_key()
    {
        await Open();

        await Type(Key("flow.velocity"), "5 mm/s");

        await Expect(Key("flow.velocity"))
            .ToHaveAccessibleDescriptionAsync("stable_in_tx fails, margin 0.6 Raise to 8.4 mm/s");
        await Expect(Page.Locator(".ber-card")).ToContainTextAsync("The model is not true here: stable_in_tx");
        await AssertIsAccessibleAndFits();
        await Click("Raise to 8.4 mm/s");
        await Expect(Page.Locator(".violation:visible")).ToHaveCountAsync(0);
        await Expect(Key("flow.velocity")).ToBeFocusedAsync();
    }

    [BrowserFact]
    public async Task An_invalid_value_is_named_and_leaves_no_result()
    {
        await Open();

        await Type(Key("tx.duration"), "3 kg");

        await Expect(Key("tx.duration")).ToHaveAttributeAsync("aria-invalid", "true");
        await Expect(Key("tx.duration")).ToHaveValueAsync("3 kg");
        await Expect(Ber).ToHaveTextAsync("no result");
        await Expect(Page.Locator(".plot canvas:visible")).ToHaveCountAsync(0);
        await Expect(Button("Save scenario")).ToBeDisabledAsync();
        await AssertIsAccessibleAndFits();
        await Type(Key("tx.duration"), "5");
        await Expect(Ber).ToHaveTextAsync("1.3364e-5");
    }

    [BrowserFact]
    public async Task An_answer_that_comes_after_a_newer_change_is_not_shown_as_the_present_one()
    {
        await Open();
        var mayAnswerFirst = new TaskCompletionSource();
        var mayAnswerSecond = new TaskCompletionSource();
        await Page.RouteAsync("**/api/jobs", async route =>
        {
            var isFirst = route.Request.PostData!.Contains("molecules=2000", StringComparison.Ordinal);
            await (isFirst ? mayAnswerFirst : mayAnswerSecond).Task;
            await route.ContinueAsync();
        });

        await StartTyping(Key("system.molecules"), "2000");
        await StartTyping(Key("system.molecules"), "1000");
        await StartTyping(Key("system.molecules"), "1001");
        mayAnswerFirst.SetResult();

        await Expect(Ber).Not.ToHaveTextAsync("1.3364e-5");
        await Expect(Page.Locator("main [aria-busy=false]:visible")).ToHaveCountAsync(0);
        await Expect(Page.Locator(".summary")).ToHaveCSSAsync("opacity", "0.3");
        await Expect(Button("Save as CSV: Count distributions")).ToBeDisabledAsync();
        mayAnswerSecond.SetResult();
        await Settle();
        Assert.Contains(
            $" {await Ber.InnerTextAsync()} ",
            Scratch.Run("evaluate --set system.molecules=1001").Output,
            StringComparison.Ordinal
        );
    }

    [BrowserFact]
    public async Task A_pinned_link_stays_for_comparison_even_after_a_reload()
    {
        await Open();
        await Click("Pin this link");
        await Type(Key("system.molecules"), "2000");
        var present = await Ber.InnerTextAsync();

        await Page.ReloadAsync();
        await Settle();

        await Expect(Key("system.molecules")).ToHaveValueAsync("2000");
        await Expect(Ber).ToHaveTextAsync(present);
        await Expect(Page.Locator("#pinned-ber")).ToHaveTextAsync("pinned: 1.3364e-5");
        Assert.Contains("pinned link", await Saved("Save as SVG: Count distributions"), StringComparison.Ordinal);
        await Click("Swap");
        await Expect(Ber).ToHaveTextAsync("1.3364e-5");
    }

    [BrowserFact]
    public async Task A_scenario_with_an_error_is_refused_and_leaves_the_link_as_it_was()
    {
        Scratch.Write("bad.toml", "tx.powr = 1");
        await Open("explore --set system.molecules=2000");

        await Choose("Open…", "bad.toml");

        await Expect(Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("bad.toml, line 1: unknown key 'tx.powr'");
        await Expect(Key("system.molecules")).ToHaveValueAsync("2000");
    }

    [BrowserFact]
    public async Task A_server_that_has_ended_is_reported()
    {
        await Open();
        Server.Process.Kill();
        await Server.Process.WaitForExitAsync();

        await Type(Key("system.molecules"), "2000");

        await Expect(Ber).ToHaveTextAsync("no result");
        await Expect(Page.Locator(".messages:visible")).ToContainTextAsync("the server does not answer");
        AllowFaults("Failed to load resource");
    }
}
