using LanguageExt;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Studies;

namespace MediaMod.Core.Reception;

/// <summary>
/// The recent readings of a live input, with times in s. Readings within one short bin of time are averaged, so the memory
/// does not depend on how fast a detector samples. The buffer is immutable, and shares its blocks with earlier ones.
/// </summary>
internal sealed class ReadingBuffer
{
    /// <summary>This is twice the resolution of the <see cref="ConditionedSignal"/>.</summary>
    private const int BinsPerInterval = 48;

    private const int BlockLength = 256;

    /// <summary>An excerpt has this many readings beyond either end, since spikes are told from their neighbours.</summary>
    private const int Margin = ScreenedTrace.HampelHalfWidth;

    private readonly double _binWidth;

    /// <summary>All blocks but the last are full.</summary>
    private readonly Reading[][] _blocks;

    public ReadingBuffer(double interval)
        : this(interval / BinsPerInterval, [], double.NegativeInfinity) { }

    private ReadingBuffer(double binWidth, Reading[][] blocks, double end)
    {
        _binWidth = binWidth;
        End = end;
        _blocks = blocks;
    }

    public int Count => _blocks.Length == 0 ? 0 : (_blocks.Length - 1) * BlockLength + _blocks[^1].Length;

    /// <summary>The time of the newest reading, before it was averaged.</summary>
    public double End { get; }

    private Reading this[int index] => _blocks[index / BlockLength][index % BlockLength];

    /// <summary>Whether no later reading can change an excerpt that ends at a time. The newest bin may still be filling.</summary>
    public bool Covers(double time) => Count > Margin && this[Count - Margin - 1].Time >= time;

    /// <summary>The time of the first reading at or after a time; infinity if there is none yet.</summary>
    public double NextFrom(double time)
    {
        var index = IndexAt(time);
        return index < Count ? this[index].Time : double.PositiveInfinity;
    }

    /// <summary>Adds readings, which must be in the order of time.</summary>
    public ReadingBuffer Append(IReadOnlyList<double> times, IReadOnlyList<double> signal)
    {
        List<Reading> tail = [.. _blocks.LastOrDefault([])];
        for (var index = 0; index < times.Count; index++)
        {
            var sharesBin = tail.Count > 0 && times[index] - tail[^1].BinStart < _binWidth;
            if (sharesBin)
            {
                tail[^1] = tail[^1].AveragedWith(times[index], signal[index]);
            }
            else
            {
                tail.Add(new(times[index], signal[index], BinStart: times[index], Count: 1));
            }
        }

        var end = times.Count > 0 ? times[^1] : End;
        return new(_binWidth, [.. _blocks.SkipLast(1), .. tail.Chunk(BlockLength)], end);
    }

    /// <summary>Forgets the blocks that no excerpt from a time on needs.</summary>
    public ReadingBuffer Since(double time)
    {
        var firstBlock = Max(0, IndexAt(time) - Margin) / BlockLength;
        return new(_binWidth, _blocks[firstBlock..], End);
    }

    /// <summary>The readings between two times, or a problem if they are too few or all equal.</summary>
    public Either<Seq<Problem>, Trace> Between(double from, double to)
    {
        var excerpt = Excerpt(IndexAt(from), IndexAt(to));
        return Trace.Owning(excerpt.Times, excerpt.Signal, Trace.SampleName);
    }

    /// <summary>The readings between two times, and the nearest ones outside.</summary>
    public Trace Around(double from, double to) =>
        Excerpt(Max(0, IndexAt(from) - Margin), Min(Count, IndexAt(to) + Margin));

    private Trace Excerpt(int first, int end)
    {
        var times = new double[end - first];
        var signal = new double[end - first];
        for (var index = first; index < end; index++)
        {
            var reading = this[index];
            times[index - first] = reading.Time;
            signal[index - first] = reading.Signal;
        }

        return Trace.Excerpt(times, signal);
    }

    /// <summary>The number of readings before a time, by bisection.</summary>
    private int IndexAt(double time)
    {
        var low = 0;
        var high = Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            var isBefore = this[middle].Time < time;
            low = isBefore ? middle + 1 : low;
            high = isBefore ? high : middle;
        }

        return low;
    }

    /// <summary>The mean time and signal of the readings in one bin.</summary>
    private readonly record struct Reading(double Time, double Signal, double BinStart, int Count)
    {
        public Reading AveragedWith(double time, double signal)
        {
            var count = Count + 1;
            return new(Time + (time - Time) / count, Signal + (signal - Signal) / count, BinStart, count);
        }
    }
}
