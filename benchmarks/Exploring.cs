using System.Diagnostics;
using System.Text.Json;
using MediaMod.Snapshots.Support;
using Microsoft.Playwright;
using static MediaMod.Benchmarks.Measured;

namespace MediaMod.Benchmarks;

/// <summary>How soon the page of explore follows a slider in Chromium, beside the commands that draw the same plots.</summary>
internal static class Exploring
{
    private const int TimedChanges = 200;
    private const int ChangesForMemory = 10_000;
    private const int MemoryReadings = 5;
    private const double Megabyte = 1 << 20;

    /// <summary>Each of these but the last needs a new solution of the physical model.</summary>
    private static readonly string[] Keys = ["flow.velocity", "tx.power", "tx.duration", "rx.gap", "system.*"];

    /// <summary>
    /// Moves a slider to a random place within a factor of two of its start, and gives the milliseconds until the frame
    /// that shows all new results.
    /// </summary>
    private const string TimeChanges = """
        async ([keys, count]) => {
            const nextFrame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
            const isBusy = () => document.querySelector(".link-view [aria-busy=true]") !== null;
            const sliders = [...document.querySelectorAll("#main-keys .key:not([hidden]) [type=range]")]
                .filter((slider) => keys.some((key) => slider.ariaLabel.match(key)));
            const times = [];
            for (let change = 0; change < count; change++) {
                const slider = sliders[change % sliders.length];
                const before = slider.value;
                while (slider.value === before) {
                    slider.value = 77 + Math.floor(47 * Math.random());
                }
                const start = performance.now();
                slider.dispatchEvent(new Event("input"));
                await new Promise((done) => {
                    const observer = new MutationObserver(() => isBusy() || done(observer.disconnect()));
                    observer.observe(document.body, { subtree: true, attributeFilter: ["aria-busy"] });
                });
                await nextFrame();
                times.push(performance.now() - start);
                if (document.querySelectorAll(".link-view .plot canvas:not([hidden])").length !== 2) {
                    throw new Error("a plot is missing");
                }
            }
            return times;
        }
        """;

    public static async Task Measure()
    {
        using var playwright = await Playwright.CreateAsync();
        await MeasureLink(playwright, "the paper's model", scenario: "");
        await MeasureLink(playwright, "loop.toml", "docs/examples/loop.toml");
    }

    private static async Task MeasureLink(IPlaywright playwright, string name, string scenario)
    {
        using var scratch = new Scratch();
        var counts = Tool($"evaluate {scenario} --plot \"{scratch["counts.svg"]}\"");
        var response = Tool($"response {scenario} --plot \"{scratch["response.svg"]}\"");
        Print($"{name}: evaluate and response, with plots", $"{1000 * (counts.Wall + response.Wall):0} ms");

        var start = new ProcessStartInfo(ToolPath, $"explore {scenario} --no-browser")
        {
            RedirectStandardOutput = true,
        };
        using var server = Process.Start(start) ?? throw new InvalidOperationException("the tool does not start");
        try
        {
            await using var browser = await Chromium.Launch(playwright);
            var page = await browser.NewPageAsync(
                new()
                {
                    ViewportSize = new() { Width = 1440, Height = 810 },
                }
            );
            await page.GotoAsync(await server.StandardOutput.ReadLineAsync() ?? "");
            await Assertions.Expect(page.Locator(".link-view [aria-busy=false]")).ToHaveCountAsync(3);

            PrintTimes($"{name}: redraw after a change", await Change(page, TimedChanges));
            await PrintMemory(name, page, server);
        }
        finally
        {
            server.Kill();
        }
    }

    private static Task<double[]> Change(IPage page, int count) =>
        page.EvaluateAsync<double[]>(TimeChanges, new object[] { Keys, count });

    private static void PrintTimes(string what, double[] times)
    {
        double[] sorted = [.. times.Order()];
        var median = sorted[sorted.Length / 2];
        var percentile95 = sorted[sorted.Length * 95 / 100];
        Print(what, $"median {median:0} ms, 95 % within {percentile95:0} ms, slowest {sorted[^1]:0} ms");
    }

    private static async Task PrintMemory(string name, IPage page, Process server)
    {
        const int ChangesEach = ChangesForMemory / MemoryReadings;
        var devTools = await page.Context.NewCDPSessionAsync(page);
        for (var changes = ChangesEach; changes <= ChangesForMemory; changes += ChangesEach)
        {
            await Change(page, ChangesEach);
            await devTools.SendAsync("HeapProfiler.collectGarbage");
            var heap = NumberIn(await devTools.SendAsync("Runtime.getHeapUsage"), "usedSize");
            var nodes = NumberIn(await devTools.SendAsync("Memory.getDOMCounters"), "nodes");
            server.Refresh();
            Print(
                $"{name}: memory after {changes} more changes",
                $"server {server.WorkingSet64 / Megabyte:0} MB; page {heap / Megabyte:0.0} MB, {nodes} nodes"
            );
        }
    }

    private static double NumberIn(JsonElement? reply, string name) =>
        reply?.GetProperty(name).GetDouble() ?? double.NaN;
}
