using MediaMod.Workbench.Input;

namespace MediaMod.Shell.Explorer;

/// <summary>The files that are built into the program: those of the page, and the examples.</summary>
internal static class BundledFiles
{
    /// <summary>The content of each file whose name starts with a folder, by the rest of its name.</summary>
    public static SortedDictionary<string, ArraySegment<byte>> In(string folder)
    {
        var assembly = typeof(BundledFiles).Assembly;
        var files = new SortedDictionary<string, ArraySegment<byte>>(StringComparer.Ordinal);
        foreach (var name in assembly.GetManifestResourceNames())
        {
            if (
                name.StartsWith(folder, StringComparison.Ordinal)
                && assembly.GetManifestResourceStream(name) is { } stream
            )
            {
                // A build on Windows writes the names of subfolders with backslashes.
                files.Add(name[folder.Length..].Replace('\\', '/'), InputFile.ReadUpTo(stream, InputFile.Megabyte));
            }
        }

        return files;
    }
}
