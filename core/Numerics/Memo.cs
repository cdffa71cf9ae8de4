using System.Collections.Concurrent;

namespace MediaMod.Core.Numerics;

/// <summary>
/// Remembers what pure functions returned, so that a study solves each transport problem once. It changes no result,
/// a caller's threads may share it, and it forgets everything when it grows past its room.
/// </summary>
internal sealed class Memo
{
    private const long Room = 96 << 20;
    private const long LeastBytes = 64 << 10;

    private readonly ConcurrentDictionary<object, Lazy<(object? Value, long Bytes)>> _entries = new();

    /// <summary>Each type of key belongs to one function.</summary>
    public T Get<T>(object key, Func<T> compute, Func<T, long>? bytes = null)
    {
        if (!_entries.TryGetValue(key, out var entry))
        {
            if (_entries.Sum(other => other.Value.IsValueCreated ? other.Value.Value.Bytes : 0) > Room)
            {
                _entries.Clear();
            }

            entry = _entries.GetOrAdd(
                key,
                new Lazy<(object?, long)>(() =>
                    compute() is var value ? (value, LeastBytes + (bytes?.Invoke(value) ?? 0)) : default
                )
            );
        }

        return (T)entry.Value.Value!;
    }
}
