using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Transport;

/// <summary>Moves each streamline of a field by its own distance, and Gaussian blur. Both are exact, in one projection.</summary>
internal sealed class Drift
{
    private const int LongestRowOnStack = 256;

    private readonly DriftKernel[] _kernels;
    private readonly int _mostTaps;

    /// <summary>Distances and blurs are in cells.</summary>
    public Drift(double[] distances, double[] blurs)
    {
        _kernels = [.. distances.Zip(blurs, DriftKernel.Of)];
        _mostTaps = _kernels.Max(kernel => kernel.Taps);
        Least = _kernels.Min(kernel => kernel.Offset);
        Most = _kernels.Max(kernel => kernel.Offset + kernel.Taps - 1);
    }

    /// <summary>The least that anything moves, in cells.</summary>
    public long Least { get; }

    /// <summary>The most that anything moves, in cells.</summary>
    public long Most { get; }

    /// <summary>Fills the target's window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(AxialField source, AxialField target)
    {
        var length = target.Cells + _mostTaps;
        var size = AxialField.Moments * length;
        var reaching = length <= LongestRowOnStack ? stackalloc double[size] : new double[size];
        for (var streamline = 0; streamline < _kernels.Length; streamline++)
        {
            // The source cells that reach the target, with zeros where they lie outside its window.
            var kernel = _kernels[streamline];
            var start = target.First - kernel.Offset - (kernel.Taps - 1) - source.First;
            var from = (int)Clamp(start, 0, source.Cells);
            var to = (int)Clamp(start + length, 0, source.Cells);
            reaching.Clear();
            for (var moment = 0; moment < AxialField.Moments && from < to; moment++)
            {
                source.Row(streamline, moment)[from..to].CopyTo(reaching[(moment * length + (int)(from - start))..]);
            }

            Convolve(kernel, reaching, target.Rows(streamline));
        }
    }

    /// <summary>Both spans hold a row of means, one of slopes and one of curvatures.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Convolve(DriftKernel kernel, ReadOnlySpan<double> source, Span<double> target)
    {
        var sourceCells = source.Length / AxialField.Moments;
        var cells = target.Length / AxialField.Moments;
        var taps = kernel.Taps;
        for (var cell = 0; cell < cells; cell += Vectors.Width)
        {
            var newMean = Vector512<double>.Zero;
            var newSlope = Vector512<double>.Zero;
            var newCurve = Vector512<double>.Zero;
            for (var tap = 0; tap < taps; tap++)
            {
                var block = kernel.Blocks.AsSpan(tap * DriftKernel.Block, DriftKernel.Block);
                var at = cell + taps - 1 - tap;
                var mean = Vector512.Create(source[at..]);
                var slope = Vector512.Create(source[(sourceCells + at)..]);
                var curve = Vector512.Create(source[(2 * sourceCells + at)..]);
                newMean += mean * block[0] + slope * block[1] + curve * block[2];
                newSlope += mean * block[3] + slope * block[4] + curve * block[5];
                newCurve += mean * block[6] + slope * block[7] + curve * block[8];
            }

            newMean.CopyTo(target[cell..]);
            newSlope.CopyTo(target[(cells + cell)..]);
            newCurve.CopyTo(target[(2 * cells + cell)..]);
        }
    }
}
