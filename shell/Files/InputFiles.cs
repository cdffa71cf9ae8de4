using LanguageExt;
using MediaMod.Workbench;
using MediaMod.Workbench.Input;

namespace MediaMod.Shell.Files;

/// <summary>The one place where files and standard input are read.</summary>
internal static class InputFiles
{
    /// <summary>The path that stands for standard input.</summary>
    public const string StandardInput = "-";

    /// <summary>Another name of standard input, where the system has one.</summary>
    public const string StandardInputDevice = "/dev/fd/0";

    /// <summary>Reads only as much as the file's reader needs to see that it exceeds its limit.</summary>
    public static Either<Seq<Problem>, InputFile> Read(string path, int maxMegabytes)
    {
        try
        {
            using var stream = Open(path);
            return new InputFile(NameOf(path), InputFile.ReadUpTo(stream, InputFile.BytesToRead(maxMegabytes)));
        }
        catch (Exception failure) when (IsFailureToRead(failure))
        {
            return BadInput.Of(CannotRead(path, failure));
        }
    }

    public static string NameOf(string path) => path == StandardInput ? "standard input" : path;

    public static bool IsFailureToRead(Exception failure) =>
        failure is IOException or UnauthorizedAccessException or ArgumentException;

    public static string CannotRead(string path, Exception failure)
    {
        var cause = failure switch
        {
            _ when Directory.Exists(path) => "it is a folder",
            FileNotFoundException or DirectoryNotFoundException or ArgumentException => "there is no such file",
            _ => failure.Message,
        };
        return $"cannot read '{path}': {cause}";
    }

    /// <summary>A logger may hold the file open. Windows lets us read it only if we allow the logger to go on.</summary>
    public static Stream Open(string path) =>
        path == StandardInput
            ? StandardStreams.OpenInput()
            : new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 0
            );
}
