using LanguageExt;
using MediaMod.Workbench;
using MediaMod.Workbench.Input;

namespace MediaMod.Shell.Explorer;

/// <summary>The files that pages have sent, by their ids. They are held in memory, and the oldest make room for new ones.</summary>
internal sealed class Uploads
{
    /// <summary>No reader takes a larger file. Each applies its own limit when it reads one.</summary>
    public const int MaxMegabytes = TraceFile.MaxMegabytes;

    private const long MaxBytesHeld = 4L * MaxMegabytes * InputFile.Megabyte;
    private const int MaxFilesHeld = 1000;

    private readonly Lock _gate = new();
    private readonly OrderedDictionary<string, ArraySegment<byte>> _sent = [];
    private readonly Dictionary<string, ArraySegment<byte>> _permanent = [];

    /// <summary>Holds a file, and returns its id.</summary>
    public string Add(ArraySegment<byte> content)
    {
        var id = RandomId.Next();
        lock (_gate)
        {
            _sent.Add(id, content);
            while (_sent.Count > MaxFilesHeld || _sent.Values.Sum(file => (long)file.Count) > MaxBytesHeld)
            {
                _sent.RemoveAt(0);
            }
        }

        return id;
    }

    /// <summary>Holds a file of the server's own, such as an example, which never makes room.</summary>
    public string AddPermanently(ArraySegment<byte> content)
    {
        var id = RandomId.Next();
        lock (_gate)
        {
            _permanent.Add(id, content);
        }

        return id;
    }

    public Either<Seq<Problem>, InputFile> Get(string name, string id)
    {
        lock (_gate)
        {
            return _permanent.TryGetValue(id, out var content) || _sent.TryGetValue(id, out content)
                ? new InputFile(name, content)
                : BadInput.Of($"{name}: the file is no longer in memory; drop it on the page again");
        }
    }
}
