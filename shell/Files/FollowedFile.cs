using MediaMod.Workbench.Input;

namespace MediaMod.Shell.Files;

/// <summary>
/// Reads an input while it is being written. A pipe, a device or standard input ends when its writer closes it. A file may
/// always grow, so it ends only when the user stops the command.
/// </summary>
/// <param name="path">The file, or "-" for standard input.</param>
/// <param name="warn">Is told that the file has started anew.</param>
/// <param name="fail">Is told of a failure after the start, which ends the input but not the command.</param>
/// <param name="stop">Ends the input.</param>
internal sealed class FollowedFile(string path, Action<string> warn, Action<string> fail, CancellationToken stop)
{
    public const int ChunkBytes = 1 << 14;

    /// <summary>How long to wait at the end of a file before looking for more.</summary>
    private static readonly TimeSpan PollingPeriod = TimeSpan.FromMilliseconds(50);

    public LiveInput Input => new(InputFiles.NameOf(path), Chunks());

    private IEnumerable<ReadOnlyMemory<byte>> Chunks()
    {
        using var stream = Open();
        var buffer = new byte[ChunkBytes];
        for (var count = Read(stream, buffer); count > 0; count = Read(stream, buffer))
        {
            yield return buffer.AsMemory(0, count);
        }
    }

    /// <summary>Opening a named pipe waits for its writer.</summary>
    private Stream Open()
    {
        try
        {
            return UnlessStopped(() => InputFiles.Open(path), Stream.Null);
        }
        catch (Exception failure) when (InputFiles.IsFailureToRead(failure))
        {
            throw Refusal.BadInput(InputFiles.CannotRead(path, failure));
        }
    }

    /// <summary>Waits for some bytes, and gives their number. It is 0 at the input's end.</summary>
    private int Read(Stream stream, byte[] buffer)
    {
        try
        {
            return UnlessStopped(
                () => stream is FileStream { CanSeek: true } file ? ReadGrowing(file, buffer) : stream.Read(buffer),
                0
            );
        }
        catch (IOException hangUp) when (IsHangUp(hangUp, stream))
        {
            return 0;
        }
        catch (Exception failure) when (InputFiles.IsFailureToRead(failure))
        {
            fail(InputFiles.CannotRead(path, failure));
            return 0;
        }
    }

    /// <summary>A terminal device reports an I/O error, and not an end, when its other side has gone.</summary>
    private static bool IsHangUp(IOException failure, Stream stream)
    {
        const int InputOutputError = 5; // EIO
        return !stream.CanSeek && failure.HResult == InputOutputError;
    }

    private int ReadGrowing(FileStream file, byte[] buffer)
    {
        var count = file.Read(buffer);
        while (count == 0 && !FileIdentity.IsDeviceOrPipe(path) && !stop.WaitHandle.WaitOne(PollingPeriod))
        {
            if (file.Length < file.Position)
            {
                warn($"{path}: the file has been cut short, and is read again from its start");
                file.Position = 0;
            }

            count = file.Read(buffer);
        }

        return count;
    }

    /// <summary>No call can interrupt a blocked read, so it is left behind on a thread of its own.</summary>
    private T UnlessStopped<T>(Func<T> blocking, T ifStopped)
    {
        try
        {
            return Task.Run(blocking, stop).WaitAsync(stop).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException)
        {
            return ifStopped;
        }
    }
}
