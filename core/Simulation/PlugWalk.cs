using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Simulation;

/// <summary>Brownian motion of sixteen molecules in a rectangle, from the pulse to the sample. The drift is not its business.</summary>
internal sealed class PlugWalk
{
    /// <summary>Single-precision sums are moved to doubles this often, before rounding can show.</summary>
    private const int StepsPerSum = 1024;

    private readonly (float X, float Y, double Z) _spread;
    private readonly (float X, float Y, double Z) _lastSpread;

    public PlugWalk(Scenario s, double timeStep)
    {
        (float, float, double) SpreadOf(double time) =>
            (Walls.Spread(s.Diffusion, time, s.DuctWidth), Walls.Spread(s.Diffusion, time, s.DuctHeight), Sqrt(2 * s.Diffusion * time));

        Steps = Max(1, Ceiling(s.SampleTime / timeStep - 1e-9));
        (_spread, _lastSpread) = (SpreadOf(timeStep), SpreadOf(s.SampleTime - (Steps - 1) * timeStep));
    }

    /// <summary>The last one is shortened to end at the sampling time.</summary>
    public double Steps { get; }

    /// <summary>x and y are in units of the duct, z in metres.</summary>
    public void Move(ref NormalLanes normals, ref Vector512<float> x, ref Vector512<float> y, Span<double> z)
    {
        for (var left = (long)Steps - 1; left > 0; left -= StepsPerSum)
        {
            Add(z, Walk(ref normals, ref x, ref y, (int)Min(left, StepsPerSum), _spread.X, _spread.Y), _spread.Z);
        }

        Add(z, Walk(ref normals, ref x, ref y, 1, _lastSpread.X, _lastSpread.Y), _lastSpread.Z);
    }

    private static void Add(Span<double> z, Vector512<float> sum, double spread)
    {
        (Vector512.Create<double>(z) + Vector512.WidenLower(sum) * spread).CopyTo(z);
        (Vector512.Create<double>(z[8..]) + Vector512.WidenUpper(sum) * spread).CopyTo(z[8..]);
    }

    /// <summary>Returns the sum of the axial normals. Two steps use up three pairs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector512<float> Walk(ref NormalLanes lanes, ref Vector512<float> across, ref Vector512<float> up, int steps, float xSpread, float ySpread)
    {
        // Locals, so that the loop runs in registers.
        var normals = lanes;
        var (x, y, sum) = (across, up, Vector512<float>.Zero);
        var (dx, dy) = (Vector512.Create(xSpread), Vector512.Create(ySpread));
        for (; steps > 0; steps -= 2)
        {
            normals.Next(out var a, out var b);
            x = Walls.Step(x, a, dx);
            y = Walls.Step(y, b, dy);
            normals.Next(out a, out b);
            sum += a;
            if (steps > 1)
            {
                sum += b;
                normals.Next(out a, out b);
                x = Walls.Step(x, a, dx);
                y = Walls.Step(y, b, dy);
            }
        }

        lanes = normals;
        (across, up) = (x, y);
        return sum;
    }
}
