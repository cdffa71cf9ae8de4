using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Transport;

/// <summary>Moves each streamline of a field by its own distance, and Gaussian blur. Both are exact, in one projection.</summary>
internal sealed class Drift
{
    private const int Block = AxialField.Moments * AxialField.Moments;
    private const double Reach = 5.5;

    /// <summary>From this blur on, the Gaussian is smooth over a cell, and the six shifts alone integrate it.</summary>
    private const double SmoothBlur = 0.5;

    /// <summary>The projection of a shifted cell is a quintic in the shift, so its values at six Gauss points give it all.</summary>
    private static readonly ImmutableArray<(double Node, double Weight)> Six = GaussRule.Of(6);
    private static readonly ImmutableArray<(double Node, double Weight)> Sixteen = GaussRule.Of(16);
    private static readonly double[] Shifts = [.. Six.Select(point => point.Node)];
    private static readonly double[][] Spills = Array.ConvertAll(Shifts, shift =>
        (double[])[.. AxialField.Projection(shift, 1), .. AxialField.Projection(shift - 1, 1)]
    );
    private static readonly double[] Scales = Array.ConvertAll(Shifts, shift =>
        1 / Shifts.Where(other => other != shift).Aggregate(1.0, (product, other) => product * (shift - other))
    );

    private static readonly ImmutableArray<(double Node, double Weight)> Hermite =
    [
        (-Sqrt(3), 1.0 / 6),
        (0, 2.0 / 3),
        (Sqrt(3), 1.0 / 6),
    ];

    private readonly (long Offset, double[] Blocks)[] _kernels;

    /// <summary>Distances and blurs are in cells.</summary>
    public Drift(double[] distances, double[] blurs)
    {
        _kernels = [.. distances.Zip(blurs, Kernel)];
        (Least, Most) = (long.MaxValue, long.MinValue);
        foreach (var (offset, blocks) in _kernels)
        {
            (Least, Most, Taps) = (
                Min(Least, offset),
                Max(Most, offset + blocks.Length / Block - 1),
                Max(Taps, blocks.Length / Block)
            );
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
        var padded =
            length <= 256 ? stackalloc double[AxialField.Moments * length] : new double[AxialField.Moments * length];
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

            Convolve(
                blocks,
                padded,
                length,
                target.Values.Slice(streamline * AxialField.Moments * target.Cells, AxialField.Moments * target.Cells),
                target.Cells
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Convolve(
        ReadOnlySpan<double> blocks,
        ReadOnlySpan<double> source,
        int length,
        Span<double> target,
        int cells
    )
    {
        var taps = blocks.Length / Block;
        for (var cell = 0; cell < cells; cell += Vectors.Width)
        {
            Vector512<double> mean = default,
                slope = default,
                curve = default;
            for (var tap = 0; tap < taps; tap++)
            {
                var w = blocks.Slice(tap * Block, Block);
                var at = cell + taps - 1 - tap;
                var (a, b, c) = (
                    Vector512.Create(source[at..]),
                    Vector512.Create(source[(length + at)..]),
                    Vector512.Create(source[(2 * length + at)..])
                );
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
        var whole = Floor(distance);
        var (centre, lowest) = (distance - whole, (int)Floor(distance - whole - Reach * blur));
        var pieces = (int)Floor(centre + Reach * blur) - lowest + 1;
        var weights = new double[pieces * Shifts.Length];
        for (var piece = 0; piece < pieces; piece++)
        {
            // The Gaussian's share in each piece of one cell. Where one piece has it all, three points are exact for a quintic.
            var middle = centre - lowest - piece;
            var (from, to) = (Max(-Reach, -middle / blur), Min(Reach, (1 - middle) / blur));
            var ofPiece = weights.AsSpan(piece * Shifts.Length, Shifts.Length);
            if (blur >= SmoothBlur)
            {
                for (var k = 0; k < ofPiece.Length; k++)
                {
                    ofPiece[k] = Six[k].Weight * Gaussian.Density((Shifts[k] - middle) / blur);
                }

                continue;
            }

            foreach (var (node, weight) in pieces == 1 ? Hermite : Sixteen)
            {
                var spreads = pieces == 1 ? node : from + node * (to - from);
                AddLagrange(
                    ofPiece,
                    middle + spreads * blur,
                    pieces == 1 ? weight : weight * (to - from) * Gaussian.Density(spreads)
                );
            }
        }

        var total = weights.Sum();
        var blocks = new double[(pieces + 1) * Block];
        for (var i = 0; i < weights.Length; i++)
        {
            Vectors.AddScaled(
                blocks.AsSpan(i / Shifts.Length * Block, 2 * Block),
                weights[i] / total,
                Spills[i % Shifts.Length]
            );
        }

        return ((long)whole + lowest, blocks);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddLagrange(Span<double> weights, double shift, double mass)
    {
        var (x, scales) = (Shifts, Scales);
        var (a, b, c, d, e, f) = (shift - x[0], shift - x[1], shift - x[2], shift - x[3], shift - x[4], shift - x[5]);
        var (ab, cd, ef) = (a * b, c * d, e * f);
        weights[0] += mass * scales[0] * b * cd * ef;
        weights[1] += mass * scales[1] * a * cd * ef;
        weights[2] += mass * scales[2] * d * ab * ef;
        weights[3] += mass * scales[3] * c * ab * ef;
        weights[4] += mass * scales[4] * f * ab * cd;
        weights[5] += mass * scales[5] * e * ab * cd;
    }
}
