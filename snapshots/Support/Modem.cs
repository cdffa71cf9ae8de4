using System.Collections.Concurrent;

namespace MediaMod.Snapshots.Support;

/// <summary>Recordings of messages on a short, clean link, which is quick to solve and to read.</summary>
internal static class Modem
{
    /// <summary>The flags with which decode reads those recordings.</summary>
    public const string Flags = "--interval 20 --levels 4";

    public const string Link = """
        model = "physical"
        system.molecules = 1e6
        modulation.interval = "20 s"
        modulation.levels = 4
        modulation.code_rate = "3/4"
        """;

    private static readonly ConcurrentDictionary<string, string> Recordings = new();

    /// <summary>A text of two frames, whose first ends in the middle of a character.</summary>
    public static string LongText { get; } = new string('a', 255) + "ü, and the rest";

    /// <summary>The recording of a text, as CSV with four samples of each symbol.</summary>
    public static string RecordingOf(string text) =>
        Recordings.GetOrAdd(text, _ => Record(System.Text.Encoding.UTF8.GetBytes(text)));

    public static string Record(byte[] message)
    {
        using var scratch = new Scratch();
        scratch.Write("link.toml", Link);
        File.WriteAllBytes(scratch.PathOf("message"), message);
        scratch.Run("encode ~/link.toml --message ~/message --output ~/schedule.csv");
        scratch.Run("stream ~/link.toml --send ~/schedule.csv --record ~/recording.csv --sample-period 5");
        return scratch.Read("recording.csv");
    }

    /// <summary>Some lines of a recording, with its header.</summary>
    public static string Part(string recording, Range lines)
    {
        var all = recording.TrimEnd('\n').Split('\n');
        return string.Concat(all[1..][lines].Prepend(all[0]).Select(line => line + "\n"));
    }
}
