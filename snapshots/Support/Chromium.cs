using Microsoft.Playwright;

namespace MediaMod.Snapshots.Support;

/// <summary>Starts the Chromium that is installed, since Playwright's own would have to be downloaded.</summary>
internal static class Chromium
{
    private const string PathVariable = "MEDIAMOD_CHROMIUM";

    public static Task<IBrowser> Launch(IPlaywright playwright) =>
        playwright.Chromium.LaunchAsync(new() { ExecutablePath = Find() });

    private static string Find()
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        return Environment.GetEnvironmentVariable(PathVariable)
            ?? folders.Select(folder => Path.Join(folder, "chromium")).FirstOrDefault(File.Exists)
            ?? throw new InvalidOperationException($"put chromium on the path, or name it in {PathVariable}");
    }
}
