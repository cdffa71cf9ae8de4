using System.Globalization;

namespace MediaMod.Shell.Input;

/// <summary>One of several consecutive parts of a run's realizations.</summary>
internal sealed record Shard(int Index, int Count)
{
    private const int MaxCount = 100_000;

    public static Shard Read(string text) =>
        text.Split('/') is [var index, var count]
        && int.TryParse(index, CultureInfo.InvariantCulture, out var i)
        && int.TryParse(count, CultureInfo.InvariantCulture, out var n)
        && i >= 0
        && i < n
        && n <= MaxCount
            ? new(i, n)
            : throw new FormatException($"write it as I/N, with I from 0 to N - 1 and N at most {MaxCount}");

    public (long First, long Count) Of(long realizations)
    {
        var first = realizations * Index / Count;
        return (first, realizations * (Index + 1) / Count - first);
    }

    public override string ToString() => $"{Index}/{Count}";
}
