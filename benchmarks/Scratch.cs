namespace MediaMod.Benchmarks;

/// <summary>A folder that lasts for one benchmark.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory().FullName;

    public string this[string name] => Path.Join(_folder, name);

    public void Dispose() => Directory.Delete(_folder, recursive: true);
}
