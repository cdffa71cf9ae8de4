using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Transport;

/// <summary>Moves each streamline of a field by its own distance, with a Gaussian blur. Both are exact, in one projection.</summary>
internal sealed class Drift
{
    private const int Block = AxialField.Moments * AxialField.Moments;
    private const double Reach = 6.5;

    /// <summary>The projection of a shifted cell is a quintic in the shift, so its values at six shifts give it all.</summary>
    private static readonly double[] Shifts = [0, 0.12, 0.36, 0.64, 0.88, 1];
    private static readonly double[][] Spills = Array.ConvertAll(Shifts, shift => (double[])[.. AxialField.Projection(shift, 1), .. AxialField.Projection(shift - 1, 1)]);
    private static readonly double[] Scales = Array.ConvertAll(Shifts, shift => 1 / Shifts.Where(other => other != shift).Aggregate(1.0, (product, other) => product * (shift - other)));

    private readonly (long Offset, double[] Blocks)[] _kernels;

    /// <summary>Distances and blur are in cells.</summary>
    public Drift(double[] distances, double blur)
    {
        _kernels = Array.ConvertAll(distances, distance => Kernel(distance, blur));
        (Least, Most) = (long.MaxValue, long.MinValue);
        foreach (var (offset, blocks) in _kernels)
        {
            (Least, Most, Taps) = (Min(Least, offset), Max(Most, offset + blocks.Length / Block - 1), Max(Taps, blocks.Length / Block));
        }
    }

    /// <summary>The least that anything moves, in cells.</summary>
    public long Least { get; }

    /// <summary>The most that anything moves, in cells.</summary>
    public long Most { get; }

    /// <summary>The number of cells that one cell is spread over.</summary>
    public int Taps { get; }

    /// <summary>Fills the target's window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(AxialField source, AxialField target)
    {
        var length = target.Cells + Taps;
        var padded = length <= 256 ? stackalloc double[AxialField.Moments * length] : new double[AxialField.Moments * length];
        for (var streamline = 0; streamline < _kernels.Length; streamline++)
        {
            // The source cells that reach the target, with zeros where they lie outside its window.
            var (offset, blocks) = _kernels[streamline];
            var start = target.First - offset - (blocks.Length / Block - 1) - source.First;
            var (from, to) = ((int)Clamp(start, 0, source.Cells), (int)Clamp(start + length, 0, source.Cells));
            padded.Clear();
            for (var moment = 0; moment < AxialField.Moments && from < to; moment++)
            {
                source.Row(streamline, moment)[from..to].CopyTo(padded[(moment * length + (int)(from - start))..]);
            }

            Convolve(blocks, padded, length, target.Values.Slice(streamline * AxialField.Moments * target.Cells, AxialField.Moments * target.Cells), target.Cells);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Convolve(ReadOnlySpan<double> blocks, ReadOnlySpan<double> source, int length, Span<double> target, int cells)
    {
        var taps = blocks.Length / Block;
        for (var cell = 0; cell < cells; cell += Vectors.Width)
        {
            Vector512<double> mean = default, slope = default, curve = default;
            for (var tap = 0; tap < taps; tap++)
            {
                var w = blocks.Slice(tap * Block, Block);
                var at = cell + taps - 1 - tap;
                var (a, b, c) = (Vector512.Create(source[at..]), Vector512.Create(source[(length + at)..]), Vector512.Create(source[(2 * length + at)..]));
                mean += a * w[0] + b * w[1] + c * w[2];
                slope += a * w[3] + b * w[4] + c * w[5];
                curve += a * w[6] + b * w[7] + c * w[8];
            }

            mean.CopyTo(target[cell..]);
            slope.CopyTo(target[(cells + cell)..]);
            curve.CopyTo(target[(2 * cells + cell)..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (long Offset, double[] Blocks) Kernel(double distance, double blur)
    {
        // The floor keeps the integral below from being empty. Its variance is 1e-12 cells².
        blur = Max(blur, 1e-6);
        var whole = Floor(distance);
        var (centre, lowest) = (distance - whole, (int)Floor(distance - whole - Reach * blur));
        var pieces = (int)Floor(centre + Reach * blur) - lowest + 1;
        var weights = new double[pieces * Shifts.Length];
        var total = 0.0;
        for (var piece = 0; piece < pieces; piece++)
        {
            var middle = centre - lowest - piece;
            var (from, to) = (Max(0, middle - Reach * blur), Min(1, middle + Reach * blur));
            foreach (var (node, weight) in GaussRule.ThirtyTwo)
            {
                var shift = from + node * (to - from);
                var mass = weight * (to - from) * Gaussian.Density((shift - middle) / blur);
                total += mass;
                for (var k = 0; k < Shifts.Length; k++)
                {
                    var lagrange = mass * Scales[k];
                    for (var other = 0; other < Shifts.Length; other++)
                    {
                        lagrange *= other == k ? 1 : shift - Shifts[other];
                    }

                    weights[piece * Shifts.Length + k] += lagrange;
                }
            }
        }

        var blocks = new double[(pieces + 1) * Block];
        for (var i = 0; i < weights.Length; i++)
        {
            Vectors.AddScaled(blocks.AsSpan(i / Shifts.Length * Block, 2 * Block), weights[i] / total, Spills[i % Shifts.Length]);
        }

        return ((long)whole + lowest, blocks);
    }
}
