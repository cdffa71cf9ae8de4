using System.Runtime.InteropServices;
using System.Text;
using MediaMod.Workbench.Output;
using Microsoft.Win32.SafeHandles;

namespace MediaMod.Shell.Files;

/// <summary>Opens the standard streams. Output and error take UTF-8 on every system.</summary>
internal static partial class StandardStreams
{
    /// <summary>Console would take a serial port for the user's terminal, change its settings, and echo what it reads.</summary>
    public static Stream OpenInput()
    {
        const int OnUnix = 0; // STDIN_FILENO
        return OperatingSystem.IsWindows() || Console.IsInputRedirected
            ? Console.OpenStandardInput()
            : new FileStream(new SafeFileHandle(OnUnix, ownsHandle: false), FileAccess.Read, bufferSize: 0);
    }

    public static Stream OpenOutput()
    {
        if (!Console.IsOutputRedirected)
        {
            return OpenTerminal(Console.OpenStandardOutput);
        }

        var handle = HandleOfOutput();
        if (handle.IsInvalid)
        {
            // A Windows program may be started without any standard output.
            return Stream.Null;
        }

        // Console's stream ignores a broken pipe, so a long run would go on after a reader such as head exits.
        var redirected = new FileStream(handle, FileAccess.Write, bufferSize: 0);
        return redirected.CanSeek ? Console.OpenStandardOutput() : redirected;
    }

    /// <summary>Ignores all write errors, so that a message that cannot be shown never costs a result.</summary>
    public static Stream OpenError()
    {
        try
        {
            var isWindowsTerminal = OperatingSystem.IsWindows() && !Console.IsErrorRedirected;
            var stream = isWindowsTerminal ? OpenTerminal(Console.OpenStandardError) : Console.OpenStandardError();
            return new BestEffortStream(stream, ignores: _ => true);
        }
        catch (Exception closed) when (closed is IOException or UnauthorizedAccessException)
        {
            return Stream.Null;
        }
    }

    /// <summary>A Windows console decodes bytes in its code page, so the text is converted to UTF-16 for it.</summary>
    private static Stream OpenTerminal(Func<Stream> open)
    {
        if (!OperatingSystem.IsWindows())
        {
            return open();
        }

        // This makes .NET call WriteConsoleW, and leaves the console's code page as it is.
        Console.OutputEncoding = Encoding.Unicode;
        return Encoding.CreateTranscodingStream(open(), Encoding.Unicode, PlainText.Utf8);
    }

    private static SafeFileHandle HandleOfOutput()
    {
        const int OnUnix = 1; // STDOUT_FILENO
        const int OnWindows = -11; // STD_OUTPUT_HANDLE
        return new(OperatingSystem.IsWindows() ? GetStdHandle(OnWindows) : OnUnix, ownsHandle: false);
    }

    [LibraryImport("kernel32")]
    private static partial nint GetStdHandle(int standardDevice);
}
