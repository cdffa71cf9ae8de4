using MediaMod.Shell.Running;

namespace MediaMod.Shell.Output;

/// <summary>Writes a file under a hidden name beside its place, and then renames it.</summary>
internal static class Draft
{
    /// <summary>Throws unless a draft could be made.</summary>
    public static void Probe(string target) => File.Create(Beside(target), 0, FileOptions.DeleteOnClose).Dispose();

    public static void Replace(string target, Action<Stream> write)
    {
        var draft = Beside(target);
        using var cleanUp = Signals.BeforeEnding(() => File.Delete(draft));
        try
        {
            using (var file = Create(draft, target))
            {
                write(file);
            }

            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>It takes the mode of the file that it replaces from the start, so that a private result is never open to others.</summary>
    private static FileStream Create(string draft, string target)
    {
        if (OperatingSystem.IsWindows() || !File.Exists(target))
        {
            return File.Create(draft);
        }

        var mode = File.GetUnixFileMode(target);
        var file = new FileStream(
            draft,
            new FileStreamOptions
            {
                Mode = FileMode.CreateNew,
                Access = FileAccess.Write,
                UnixCreateMode = mode,
            }
        );
        if (File.GetUnixFileMode(file.SafeFileHandle) != mode)
        {
            File.SetUnixFileMode(file.SafeFileHandle, mode);
        }

        return file;
    }

    private static string Beside(string target) =>
        Path.Join(Path.GetDirectoryName(target), $".mediamod-{Path.GetRandomFileName()}");
}
