using System.Text;
using MediaMod.Shell.Output;
using Microsoft.Win32.SafeHandles;

namespace MediaMod.Shell;

/// <summary>Where a command writes: results to one stream, everything else to another.</summary>
internal sealed class Terminal(Stream output, TextWriter error)
{
    public static readonly Encoding Utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public Stream Output { get; } = output;

    public TextWriter Error { get; } = error;

    public Func<bool> ErrorIsScreen { get; init; } = () => false;

    public Func<bool> OutputIsScreen { get; init; } = () => false;

    public static Terminal OfProcess() =>
        new(OpenOutput(), new StreamWriter(OpenError(), Utf8) { AutoFlush = true })
        {
            ErrorIsScreen = () => !Console.IsErrorRedirected,
            OutputIsScreen = () => !Console.IsOutputRedirected,
        };

    /// <summary>Users' text with its control characters made visible, so that it cannot steer a terminal.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) ? $"\\x{(int)c:x2}" : c.ToString()));

    public void Say(string kind, string message) => Error.Write($"{kind}: {Printable(message)}\n");

    public void Warn(string message) => Say("warning", message);

    public void Note(string message) => Say("note", message);

    /// <summary>The console's own stream hides a closed pipe, so a long run into <c>head</c> would never end.</summary>
    private static Stream OpenOutput()
    {
        if (OperatingSystem.IsWindows() || !Console.IsOutputRedirected)
        {
            return Console.OpenStandardOutput();
        }

        var redirected = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        return redirected.CanSeek ? Console.OpenStandardOutput() : redirected;
    }

    /// <summary>A message that cannot be shown is no reason to lose a result.</summary>
    private static Stream OpenError()
    {
        try
        {
            return new ForgivingStream(Console.OpenStandardError(), forgives: _ => true);
        }
        catch (Exception closed) when (closed is IOException or UnauthorizedAccessException)
        {
            return Stream.Null;
        }
    }
}
