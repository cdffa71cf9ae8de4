using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace MediaMod.Snapshots.Exploring;

/// <summary>A test that needs Chromium. It runs where MEDIAMOD_CASES is above 1, as in CI.</summary>
public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() =>
        Skip = CiDataAttribute.IsEnabled ? null : "Needs Chromium, and MEDIAMOD_CASES above 1.";
}

/// <summary>Opens the page on a small laptop's screen. Any script error, policy violation or outside request fails the test.</summary>
public abstract class InBrowser : InScratchFolder, IAsyncLifetime
{
    /// <summary>Other tests keep the processor busy, so only a page that hangs may fail by time.</summary>
    private const float Patience = 180_000;

    private readonly List<string> _faults = [];
    private readonly List<string> _provoked = [];
    private IPlaywright _playwright = null!;
    private IBrowser _browser = null!;

    protected IPage Page { get; private set; } = null!;

    protected Server Server { get; private set; } = null!;

    protected ILocator MainKeys => Page.Locator("#main-keys");

    public async Task InitializeAsync()
    {
        Assertions.SetDefaultExpectTimeout(Patience);
        Scratch.CopyFrom("docs/examples", into: "docs/examples");
        _playwright = await Playwright.CreateAsync();
        _browser = await Chromium.Launch(_playwright);
        Page = await _browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 1366, Height = 650 },
            }
        );
        Page.SetDefaultTimeout(Patience);
        Page.PageError += (_, error) => _faults.Add(error);
        Page.Console += (_, message) => _faults.Add(message.Text);
        Page.Dialog += (_, dialog) => _faults.Add("a script opened a dialog: " + dialog.Message);
        Page.Request += (_, request) => _faults.AddRange(IsOwn(request.Url) ? [] : [request.Url]);
    }

    public async Task DisposeAsync()
    {
        await _browser.DisposeAsync();
        _playwright.Dispose();
        Server?.Dispose();
        Assert.DoesNotContain(_faults, fault => !_provoked.Exists(fault.Contains));
    }

    /// <summary>Allows the messages that a test provokes on purpose. The browser may send them at any later time.</summary>
    protected void AllowFaults(string part) => _provoked.Add(part);

    protected async Task Open(string command = "explore")
    {
        Server = new(Scratch.Folder, command);
        await Page.GotoAsync(Server.Address.ToString());
        await Settle();
    }

    /// <summary>Waits until every visible result belongs to the present inputs.</summary>
    protected async Task Settle()
    {
        await Page.Locator(".plot-card[aria-busy]:visible").First.WaitForAsync();
        do
        {
            await Assertions.Expect(Page.Locator("[aria-busy=true]:visible")).ToHaveCountAsync(0);

            // A change of the layout asks for a new plot only with the next frame.
            await Page.EvaluateAsync("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");
        } while (await Page.Locator("[aria-busy=true]:visible").CountAsync() > 0);
    }

    protected ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    protected ILocator Key(string key) => MainKeys.GetByLabel(key, new() { Exact = true });

    protected ILocator Input(string label) => Page.Locator("main").GetByLabel(label, new() { Exact = true });

    protected ILocator Plot(string title) => Page.GetByRole(AriaRole.Application, new() { Name = title });

    protected async Task Click(string button)
    {
        await Button(button).ClickAsync();
        await Settle();
    }

    protected static async Task StartTyping(ILocator input, string text)
    {
        await input.FillAsync(text);
        await input.PressAsync("Enter");
    }

    protected async Task Type(ILocator input, string text)
    {
        await StartTyping(input, text);
        await Settle();
    }

    protected async Task Choose(string button, string file)
    {
        var chooser = await Page.RunAndWaitForFileChooserAsync(() => Button(button).ClickAsync());
        await chooser.SetFilesAsync(Scratch.PathOf(file));
    }

    /// <summary>Clicks a button, and returns the file that the browser saves.</summary>
    protected async Task<string> Saved(string button)
    {
        var download = await Page.RunAndWaitForDownloadAsync(() => Button(button).ClickAsync());
        return await File.ReadAllTextAsync(await download.PathAsync());
    }

    /// <summary>Pastes the first command line that the view shows into a shell, and returns what it prints.</summary>
    protected async Task<string> RunShownCommand(string moreFlags = "", int line = 0)
    {
        var shown = await Page.Locator("code:visible").Nth(line).GetAttributeAsync("title");
        var outcome = await Tool.Script(Scratch.Folder, $"{shown} {moreFlags}");
        Assert.True(outcome.Status == 0, outcome.Error);
        return outcome.Output;
    }

    /// <summary>Each field on the page must stand in the command line's table with the same digits.</summary>
    protected async Task AssertFieldsAreIn(string table, int atLeast)
    {
        var rows = await Page.Locator("[data-field]:visible").AllAsync();
        Assert.InRange(rows.Count, atLeast, int.MaxValue);
        foreach (var row in rows)
        {
            var name = await row.GetAttributeAsync("data-field");
            var value = (await row.Locator(".value").InnerTextAsync()).Split(' ')[0];
            var escaped = System.Text.RegularExpressions.Regex.Escape(value);
            Assert.Matches($@"(?m) {escaped} .*\b{name}$| {name}\n +{escaped}", table);
        }
    }

    /// <summary>Checks labels, contrast and roles with axe, and that the view needs no scrolling.</summary>
    protected async Task AssertIsAccessibleAndFits()
    {
        var violations = (await Page.RunAxe()).Violations;
        Assert.Empty(violations.Select(found => $"{found.Id}: {found.Nodes[0].Html}"));
        Assert.True(
            await Page.EvaluateAsync<bool>(
                """
                [document.documentElement, document.querySelector("main")].every(
                    (box) => box.scrollWidth <= box.clientWidth && box.scrollHeight <= box.clientHeight)
                """
            )
        );
    }

    private bool IsOwn(string url) =>
        url.StartsWith(Server.Address.ToString(), StringComparison.Ordinal)
        || url.StartsWith("blob:", StringComparison.Ordinal);
}
