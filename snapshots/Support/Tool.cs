using System.Diagnostics;

namespace MediaMod.Snapshots.Support;

/// <summary>The command line as a process of its own, for what needs a working folder, an environment or a signal.</summary>
internal static class Tool
{
    private static string Host => Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    private static string Assembly => Path.Join(AppContext.BaseDirectory, "mediamod.dll");

    public static Process Start(string folder, string command, params (string Name, string Value)[] environment) =>
        Start(folder, new ProcessStartInfo(Host, [Assembly, .. Scratch.Words(command)]), environment);

    /// <summary>The command, with its standard input as a pipe from the test.</summary>
    public static Process StartWithInput(string folder, string command) =>
        Start(
            folder,
            new ProcessStartInfo(Host, [Assembly, .. Scratch.Words(command)]) { RedirectStandardInput = true },
            []
        );

    /// <summary>A pseudo-terminal, which receives the process's input. The first line of its output names the device.</summary>
    public static Process StartSerialPort(string folder) =>
        Start(
            folder,
            new ProcessStartInfo("script", ["-qec", "tty; exec sleep 600", "/dev/null"])
            {
                RedirectStandardInput = true,
            },
            [("SHELL", "/bin/sh")]
        );

    public static Task<Outcome> Run(string folder, string command, params (string Name, string Value)[] environment) =>
        OutcomeOf(Start(folder, command, environment));

    /// <summary>A shell script, in which mediamod is a command.</summary>
    public static Task<Outcome> Script(string folder, string script) =>
        OutcomeOf(
            Start(
                folder,
                new ProcessStartInfo("sh", ["-c", $"mediamod() {{ \"$HOST\" \"$ASSEMBLY\" \"$@\"; }}; {script}"]),
                [("HOST", Host), ("ASSEMBLY", Assembly)]
            )
        );

    /// <summary>The command on a pseudo-terminal. Its output is the screen, and its input the keyboard.</summary>
    public static Process StartOnScreen(string folder, string command, string terminalType) =>
        Start(
            folder,
            new ProcessStartInfo("script", ["-qec", $"exec \"$HOST\" \"$ASSEMBLY\" {command}", "/dev/null"])
            {
                RedirectStandardInput = true,
            },
            [("HOST", Host), ("ASSEMBLY", Assembly), ("TERM", terminalType), ("SHELL", "/bin/sh")]
        );

    /// <summary>Returns once the command is well into its work.</summary>
    public static async Task<Process> StartAndAwaitProgress(string folder, string command)
    {
        var process = Start(folder, command);
        string? line;
        do
        {
            line = await process.StandardError.ReadLineAsync();
            Assert.NotNull(line);
        } while (!line.StartsWith("progress:", StringComparison.Ordinal));

        return process;
    }

    public static async Task Signal(Process process, string signal)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{signal} {process.Id}"]);
        await kill.WaitForExitAsync();
    }

    private static Process Start(string folder, ProcessStartInfo start, (string Name, string Value)[] environment)
    {
        start.WorkingDirectory = folder;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;

        // Without this hardening of the JIT compiler, each of these short processes starts sooner.
        start.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        return Process.Start(start)!;
    }

    public static async Task<Outcome> OutcomeOf(Process started)
    {
        using var process = started;
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();
        return new(process.ExitCode, await output, await error);
    }
}

public sealed class UnixTheoryAttribute : TheoryAttribute
{
    public UnixTheoryAttribute() => Skip = OperatingSystem.IsWindows() ? "Needs POSIX signals and pipes." : null;
}

public sealed class LinuxTheoryAttribute : TheoryAttribute
{
    public LinuxTheoryAttribute() => Skip = OperatingSystem.IsLinux() ? null : "Needs util-linux's script and flock.";
}

public sealed class WideVectorTheoryAttribute : TheoryAttribute
{
    public WideVectorTheoryAttribute() =>
        Skip = System.Runtime.Intrinsics.Vector256.IsHardwareAccelerated
            ? null
            : "This processor has only one vector width.";
}
