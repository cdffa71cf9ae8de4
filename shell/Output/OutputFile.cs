namespace MediaMod.Shell.Output;

/// <summary>A file that appears whole or not at all.</summary>
internal sealed class OutputFile
{
    private readonly string _path;

    /// <summary>Finds out now, before a long run, whether the file can be written.</summary>
    public OutputFile(string path)
    {
        _path = path;
        Guarded(path, () =>
        {
            if (Directory.Exists(path))
            {
                throw new IOException("it is a folder");
            }

            if (!IsDevice)
            {
                File.Create(NewNeighbour(), 0, FileOptions.DeleteOnClose).Dispose();
            }
        });
    }

    /// <summary>Renaming onto a device would replace it.</summary>
    private bool IsDevice =>
        Path.GetFullPath(_path) is var full
        && full.StartsWith("/dev/", StringComparison.Ordinal)
        && !full.StartsWith("/dev/shm/", StringComparison.Ordinal);

    private string Target => Canonical(_path);

    /// <summary>The full path of the file that a name or a link stands for.</summary>
    public static string Canonical(string path) =>
        new FileInfo(path) is var file && file.LinkTarget is not null
            ? file.ResolveLinkTarget(returnFinalTarget: true)?.FullName ?? file.FullName
            : file.FullName;

    public static void CreateFolder(string path) => Guarded(path, () => Directory.CreateDirectory(path));

    public static void AsText(Stream stream, Action<TextWriter> write)
    {
        using var text = new StreamWriter(stream, Terminal.Utf8, 1 << 16, leaveOpen: true);
        write(text);
    }

    public void WriteText(Action<TextWriter> write) => Write(stream => AsText(stream, write));

    public void Write(Action<Stream> write) => Guarded(_path, () =>
        {
            if (IsDevice)
            {
                using var device = File.OpenWrite(_path);
                write(device);
                return;
            }

            var draft = NewNeighbour();
            try
            {
                using (var file = File.Create(draft))
                {
                    write(file);
                }

                File.Move(draft, Target, overwrite: true);
            }
            finally
            {
                File.Delete(draft);
            }
        });

    private string NewNeighbour() => Path.Join(Path.GetDirectoryName(Target), $".mediamod-{Path.GetRandomFileName()}");

    private static void Guarded(string path, Action action)
    {
        try
        {
            action();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = failure switch
            {
                DirectoryNotFoundException or FileNotFoundException => "its folder does not exist",
                UnauthorizedAccessException => "permission denied",
                _ => failure.Message.Split(" : '")[0],
            };
            throw new Refusal(ExitStatus.CouldNotBeDone, $"cannot write '{path}': {cause}");
        }
    }
}
