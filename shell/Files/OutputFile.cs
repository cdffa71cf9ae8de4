namespace MediaMod.Shell.Files;

/// <summary>A file that appears whole or not at all. A device, a pipe or an open descriptor is written to as it is.</summary>
internal sealed class OutputFile
{
    private readonly string _path;
    private readonly Terminal _terminal;

    /// <summary>Finds out now, before a long run, whether the file can be written.</summary>
    public OutputFile(string path, Terminal terminal)
    {
        _path = path;
        _terminal = terminal;
        EnsureWritable(path);
    }

    public bool IsStandardOutput => !OperatingSystem.IsWindows() && FileIdentity.AreSame(_path, "/dev/fd/1");

    public bool IsReplaceable => !IsStandardOutput && !IsWrittenInPlace(_path);

    public static void CreateFolder(string path) => Guarded(path, () => Directory.CreateDirectory(path));

    public static void EnsureWritable(string path) => Guarded(path, () => CheckAccess(path));

    public void Write(Action<Stream> write) => Guarded(_path, () =>
        {
            if (IsStandardOutput)
            {
                write(_terminal.Output);
            }
            else if (IsWrittenInPlace(_path))
            {
                Append(write);
            }
            else
            {
                AtomicFile.Replace(FileIdentity.Resolved(_path), write).IfSome(ReportKept);
            }
        });

    private void ReportKept(UnrenamedFile kept) =>
        _terminal.Fail($"cannot write '{_path}': {CauseOf(kept.Failure)}; it is kept, whole, as '{kept.Path}'");

    private static bool IsWrittenInPlace(string path) =>
        FileIdentity.IsDescriptor(path) || FileIdentity.IsDeviceOrPipe(path);

    private static void CheckAccess(string path)
    {
        if (path == "" || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new IOException("it is a folder");
        }

        if (IsWrittenInPlace(path))
        {
            return;
        }

        // A rename would replace even a file that is write-protected.
        if (File.Exists(path) && File.Exists(FileIdentity.Resolved(path)))
        {
            File.Open(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }

        AtomicFile.CheckWritable(FileIdentity.Resolved(path));
    }

    private void Append(Action<Stream> write)
    {
        using var stream = new FileStream(_path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        if (stream.CanSeek)
        {
            stream.Seek(0, SeekOrigin.End);
        }

        write(stream);
    }

    private static void Guarded(string path, Action action)
    {
        try
        {
            action();
        }
        catch (Exception failure)
            when (failure is IOException or UnauthorizedAccessException or ArgumentException
                && !BestEffortStream.IsBrokenPipe(failure)
            )
        {
            throw new Refusal(ExitStatus.CouldNotBeDone, $"cannot write '{path}': {CauseOf(failure)}");
        }
    }

    private static string CauseOf(Exception failure)
    {
        const int WindowsSharingViolation = unchecked((int)0x80070020);
        return failure switch
        {
            DirectoryNotFoundException or FileNotFoundException => "its folder does not exist",
            UnauthorizedAccessException => "permission denied",
            { HResult: WindowsSharingViolation } => "another program has it open",
            _ => failure.Message.Split(" : '")[0],
        };
    }
}
