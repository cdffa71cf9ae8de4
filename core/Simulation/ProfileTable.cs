using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Simulation;

/// <summary>The laminar profile of a rectangle, interpolated bilinearly. It is within 1e-4 of the mean velocity.</summary>
internal sealed class ProfileTable
{
    private const int Across = 128;

    /// <summary>Further than this from a side wall, in half heights, the wall is not felt.</summary>
    private const double WallReach = 8;

    /// <summary>For each cell: the value at its corner, the two slopes, and the twist.</summary>
    private readonly Vector128<float>[] _cells;
    private readonly int _along;
    private readonly float _cellsInLongSide;
    private readonly bool _isWide;

    public ProfileTable(double width, double height)
    {
        var aspect = Max(width, height) / Min(width, height);
        var reach = Min(aspect, WallReach);
        (_along, _isWide) = ((int)(Across * Sqrt(reach)), width >= height);
        (_cellsInLongSide, _cells) = (
            (float)(2 * _along * aspect / reach),
            new Vector128<float>[(_along + 1) * (Across + 1)]
        );
        var nodes = new float[_along + 2, Across + 2];
        for (var node = 0; node < _cells.Length; node++)
        {
            var (i, j) = DivRem(node, Across + 1);
            nodes[i, j] =
                i == 0
                    ? 0
                    : (float)
                        VelocityProfile.InRectangle(
                            aspect,
                            (reach * i / _along, reach * i / _along),
                            ((double)j / Across, (double)j / Across)
                        );
        }

        for (var cell = 0; cell < _cells.Length; cell++)
        {
            var (i, j) = DivRem(cell, Across + 1);
            _cells[cell] = Vector128.Create(
                nodes[i, j],
                nodes[i + 1, j] - nodes[i, j],
                nodes[i, j + 1] - nodes[i, j],
                nodes[i + 1, j + 1] - nodes[i + 1, j] - nodes[i, j + 1] + nodes[i, j]
            );
        }
    }

    /// <summary>The velocity in units of its mean, where x and y run from 0 to 1.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public Vector512<float> At(Vector512<float> x, Vector512<float> y)
    {
        const int Lanes = DuctWalk.Lanes;
        static Vector512<float> FromWall(Vector512<float> position) =>
            Vector512.MinNative(position, Vector512<float>.One - position);
        var along = Vector512.MinNative(FromWall(_isWide ? x : y) * _cellsInLongSide, Vector512.Create((float)_along));
        var across = FromWall(_isWide ? y : x) * (2 * Across);
        var (row, column) = (Vector512.Floor(along), Vector512.Floor(across));
        Span<int> indices = stackalloc int[Lanes];
        Vector512.ConvertToInt32Native(row * (Across + 1) + column).CopyTo(indices);

        Span<float> parts = stackalloc float[4 * Lanes];
        for (var lane = 0; lane < Lanes; lane++)
        {
            var cell = _cells[indices[lane]];
            (parts[lane], parts[Lanes + lane], parts[2 * Lanes + lane], parts[3 * Lanes + lane]) = (
                cell[0],
                cell[1],
                cell[2],
                cell[3]
            );
        }

        var (u, v) = (along - row, across - column);
        return Vector512.Create<float>(parts)
            + u * Vector512.Create<float>(parts[Lanes..])
            + v * (Vector512.Create<float>(parts[(2 * Lanes)..]) + u * Vector512.Create<float>(parts[(3 * Lanes)..]));
    }
}
