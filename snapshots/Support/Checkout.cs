using System.Runtime.CompilerServices;

namespace MediaMod.Snapshots.Support;

internal static class Checkout
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string PathOf(string relative) => Path.Join(Root, relative);

    public static string Read(string relative) => File.ReadAllText(PathOf(relative));

    [ModuleInitializer]
    public static void KeepSnapshotsInOneFolder()
    {
        DerivePathInfo((_, _, type, method) => new(PathOf("snapshots/Approved"), type.Name, method.Name));
        DiffEngine.DiffRunner.Disabled = true;
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Join(folder, "MediaMod.Functional.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
