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

    private readonly bool _isTube;
    private readonly bool _isLaminar;
    private readonly ProfileTable? _table;
    private readonly StepSpread _spread;
    private readonly float _drift;

    /// <summary>Across the duct, a position is in radii from a tube's axis, or from 0 to 1 in a rectangle.</summary>
    public DuctWalk(Scenario s, double timeStep)
    {
        _isTube = s.IsTube;
        _isLaminar = s.IsLaminar;
        Size = _isTube ? (s.DuctDiameter / 2, s.DuctDiameter / 2) : (s.DuctWidth, s.DuctHeight);
        _spread = StepSpread.Of(s, timeStep, Size.X, Size.Y);
        _drift = (float)(s.FlowVelocity * timeStep);
        _table = _isLaminar && !_isTube ? new(s.DuctWidth, s.DuctHeight) : null;
    }

    /// <summary>The metres in a unit of position.</summary>
    public (double X, double Y) Size { get; }

    public (float X, float Y) Place(ref RandomStream random) =>
        _isTube ? RoundWall.PlaceInside(ref random) : ((float)random.NextUniform(), (float)random.NextUniform());

    /// <summary>
    /// One leg. The path gets how far upstream each lane is after each step, counted from the leg's start so that
    /// single precision is enough, and then the most of that.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Leg(ref NormalLanes lanes, Span<float> across, Span<float> up, Span<Vector512<float>> path)
    {
        var (a, b, c, d) = lanes;
        var x = Vector512.Create<float>(across);
        var y = Vector512.Create<float>(up);
        var spreadX = Vector512.Create(_spread.X);
        var spreadY = Vector512.Create(_spread.Y);
        var spreadZ = (float)_spread.Z;
        var speed = Speed(x, y);
        var back = Vector512<float>.Zero;
        var farthest = Vector512<float>.Zero;
        var nextNormalZ = Vector512<float>.Zero;
        for (var step = 0; step < StepsInLeg; step++)
        {
            // Normals come in pairs, so those along the duct serve two steps.
            NormalLanes.Next(ref a, ref b, ref c, ref d, out var normalX, out var normalY);
            var normalZ = nextNormalZ;
            if (step % 2 == 0)
            {
                NormalLanes.Next(ref a, ref b, ref c, ref d, out normalZ, out nextNormalZ);
            }

            if (_isTube)
            {
                RoundWall.Step(
                    ref x,
                    ref y,
                    Vector512.FusedMultiplyAdd(normalX, spreadX, x),
                    Vector512.FusedMultiplyAdd(normalY, spreadY, y)
                );
            }
            else
            {
                x = Walls.Step(x, normalX, spreadX);
                y = Walls.Step(y, normalY, spreadY);
            }

            var speedBefore = speed;
            speed = Speed(x, y);
            back += (speedBefore + speed) * (_drift / 2) + normalZ * spreadZ;
            path[step] = back;
            farthest = Vector512.MaxNative(farthest, back);
        }

        path[StepsInLeg] = farthest;
        lanes = new(a, b, c, d);
        x.CopyTo(across);
        y.CopyTo(up);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<float> Speed(Vector512<float> x, Vector512<float> y)
    {
        if (!_isLaminar)
        {
            return Vector512<float>.One;
        }

        return _table is not null
            ? _table.At(x, y)
            : (Vector512<float>.One - x * x - y * y) * (float)VelocityProfile.InTube(0);
    }
}
