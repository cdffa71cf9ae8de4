using System.Diagnostics;

namespace MediaMod.Snapshots.Support;

/// <summary>The command line as a process of its own, for what needs a working folder, an environment or a signal.</summary>
internal static class Tool
{
    public static Process Start(string folder, string command, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [Path.Join(AppContext.BaseDirectory, "mediamod.dll"), .. Desk.Words(command)]
        )
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        return Process.Start(start)!;
    }

    public static async Task<Outcome> Run(
        string folder,
        string command,
        params (string Name, string Value)[] environment
    )
    {
        using var process = Start(folder, command, environment);
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return new(process.ExitCode, await output, await error);
    }
}

public sealed class UnixTheoryAttribute : TheoryAttribute
{
    public UnixTheoryAttribute() => Skip = OperatingSystem.IsWindows() ? "Needs POSIX signals and pipes." : null;
}
