using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Simulation;

/// <summary>
/// Sixteen molecules stepping back in time through a duct of any shape and profile. The flow is incompressible, so a
/// path seen backwards is the same Brownian motion with the drift reversed.
/// </summary>
internal sealed class DuctWalk
{
    public const int Lanes = NormalLanes.Count;
    public const int StepsInLeg = 32;
    private const int MaxBounces = 10_000;

    private readonly bool _isTube;
    private readonly bool _isLaminar;
    private readonly ProfileTable? _table;
    private readonly (float X, float Y, float Z) _spread;
    private readonly float _drift;

    /// <summary>Across the duct, a position is in radii from a tube's axis, or from 0 to 1 in a rectangle.</summary>
    public DuctWalk(Scenario s, double timeStep)
    {
        (_isTube, _isLaminar) = (s.IsTube, s.FlowProfile == FlowProfile.Laminar);
        Size = _isTube ? (s.DuctDiameter / 2, s.DuctDiameter / 2) : (s.DuctWidth, s.DuctHeight);
        _spread = (
            Walls.Spread(s.Diffusion, timeStep, Size.X),
            Walls.Spread(s.Diffusion, timeStep, Size.Y),
            (float)Sqrt(2 * s.Diffusion * timeStep)
        );
        (_drift, _table) = (
            (float)(s.FlowVelocity * timeStep),
            _isLaminar && !_isTube ? new(s.DuctWidth, s.DuctHeight) : null
        );
    }

    /// <summary>The metres in a unit of position.</summary>
    public (double X, double Y) Size { get; }

    public (float X, float Y) Place(ref RandomStream random)
    {
        var (a, b) = (random.NextUniform(), random.NextUniform());
        for (
            var attempt = 0;
            _isTube && attempt < MaxBounces && (a - 0.5) * (a - 0.5) + (b - 0.5) * (b - 0.5) >= 0.25;
            attempt++
        )
        {
            (a, b) = (random.NextUniform(), random.NextUniform());
        }

        return _isTube ? ((float)(2 * a - 1), (float)(2 * b - 1)) : ((float)a, (float)b);
    }

    /// <summary>
    /// One leg. The path gets how far upstream each lane is after each step, counted from the leg's start so that single
    /// precision is enough, and then the most of that.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Leg(ref NormalLanes lanes, Span<float> across, Span<float> up, Span<Vector512<float>> path)
    {
        var (s0, s1, s2, s3) = lanes;
        var (x, y) = (Vector512.Create<float>(across), Vector512.Create<float>(up));
        var (dx, dy, speed) = (Vector512.Create(_spread.X), Vector512.Create(_spread.Y), Speed(x, y));
        Vector512<float> back = default,
            most = default,
            axial = default,
            nextAxial = default;
        for (var step = 0; step < StepsInLeg; step++)
        {
            NormalLanes.Next(ref s0, ref s1, ref s2, ref s3, out var a, out var b);
            if (step % 2 == 0)
            {
                NormalLanes.Next(ref s0, ref s1, ref s2, ref s3, out axial, out nextAxial);
            }

            if (_isTube)
            {
                var (toX, toY) = (Vector512.FusedMultiplyAdd(a, dx, x), Vector512.FusedMultiplyAdd(b, dy, y));
                var outside = Vector512
                    .GreaterThan(toX * toX + toY * toY, Vector512<float>.One)
                    .ExtractMostSignificantBits();
                (x, y) = outside == 0 ? (toX, toY) : Reflect(x, y, toX, toY, outside);
            }
            else
            {
                (x, y) = (Walls.Step(x, a, dx), Walls.Step(y, b, dy));
            }

            var speedBefore = speed;
            speed = Speed(x, y);
            back += (speedBefore + speed) * (_drift / 2) + (step % 2 == 0 ? axial : nextAxial) * _spread.Z;
            (path[step], most) = (back, Vector512.MaxNative(most, back));
        }

        (path[StepsInLeg], lanes) = (most, new(s0, s1, s2, s3));
        x.CopyTo(across);
        y.CopyTo(up);
    }

    /// <summary>Mirror reflections off the round wall. They keep a uniform spread exactly uniform, at any step length.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static (Vector512<float> X, Vector512<float> Y) Reflect(
        Vector512<float> fromX,
        Vector512<float> fromY,
        Vector512<float> toX,
        Vector512<float> toY,
        ulong outside
    )
    {
        const double JustInside = 1 - 2e-7;
        for (; outside != 0; outside &= outside - 1)
        {
            var lane = System.Numerics.BitOperations.TrailingZeroCount(outside);
            double x = fromX[lane],
                y = fromY[lane],
                endX = toX[lane],
                endY = toY[lane];
            for (
                var bounce = 0;
                bounce < MaxBounces && endX * endX + endY * endY > 1 && (endX, endY) != (x, y);
                bounce++
            )
            {
                var (dx, dy) = (endX - x, endY - y);
                var (length, outward) = (dx * dx + dy * dy, x * dx + y * dy);
                var share = (Sqrt(Max(0, outward * outward + length * (1 - x * x - y * y))) - outward) / length;
                (x, y) = (x + share * dx, y + share * dy);
                var beyond = 2 * ((endX - x) * x + (endY - y) * y);
                (endX, endY) = (endX - beyond * x, endY - beyond * y);
            }

            var scale = Min(1, JustInside / Sqrt(endX * endX + endY * endY));
            (toX, toY) = (toX.WithElement(lane, (float)(endX * scale)), toY.WithElement(lane, (float)(endY * scale)));
        }

        return (toX, toY);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<float> Speed(Vector512<float> x, Vector512<float> y) =>
        !_isLaminar
            ? Vector512<float>.One
            : _table?.At(x, y) ?? (Vector512<float>.One - x * x - y * y) * (float)VelocityProfile.InTube(0);
}
