using System.Text;

namespace MediaMod.Workbench.Output;

/// <summary>How text is encoded, and made safe to show.</summary>
internal static class PlainText
{
    public static readonly Encoding Utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Makes the control characters in a user's text visible, so that it cannot steer a terminal.</summary>
    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(Printable)) : text;

    public static void Write(string text, Stream stream) => stream.Write(Utf8.GetBytes(text));

    private static string Printable(char c) => char.IsControl(c) ? $"\\x{(int)c:x2}" : c.ToString();
}
