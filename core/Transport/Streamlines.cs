using MediaMod.Core.Numerics;

namespace MediaMod.Core.Transport;

/// <summary>
/// The cross-section as cells, each a streamline with its mean velocity: rings of a tube, a quarter of a rectangle, or
/// one cell for plug flow. The index runs fastest across the height.
/// </summary>
internal sealed class Streamlines
{
    /// <summary>Beyond this the side walls hold less than 1e-4 of the duct, and the slowest mode would drown in rounding.</summary>
    private const double FlattestAspect = 3e4;

    private readonly double[] _velocityModes;

    public Streamlines(DuctProblem problem, Resolution resolution)
    {
        var (aspect, diffusionRate) = (
            Min(problem.Aspect, FlattestAspect),
            problem.Diffusion / (problem.HalfHeight * problem.HalfHeight)
        );
        var (across, along) = Cells(problem, resolution);
        (Across, Along) = (
            new(across, 1, problem.IsTube, diffusionRate),
            new(along, aspect, isRadial: false, diffusionRate)
        );
        double Velocity((double, double) wide, (double Low, double High) high) =>
            problem.Velocity
            * (
                !problem.IsLaminar ? 1
                : problem.IsTube
                    ? VelocityProfile.InTube(((1 - high.Low) * (1 - high.Low) + (1 - high.High) * (1 - high.High)) / 2)
                : VelocityProfile.InRectangle(aspect, wide, high)
            );

        (Weights, Velocities, Spreads) = (
            new double[across * along],
            new double[across * along],
            new double[across * along]
        );
        for (var cell = 0; cell < Count; cell++)
        {
            var (i, j) = DivRem(cell, across);
            var (left, right, low, high) = (Along.Edges[i], Along.Edges[i + 1], Across.Edges[j], Across.Edges[j + 1]);
            Weights[cell] = Along.Weights[i] * Across.Weights[j];
            Velocities[cell] = Velocity((left, right), (low, high));
            Spreads[cell] =
                double.Hypot(
                    Velocity((right, right), (low, high)) - Velocity((left, left), (low, high)),
                    Velocity((left, right), (high, high)) - Velocity((left, right), (low, low))
                ) / Sqrt(12);
        }

        _velocityModes = Transform(
            [.. Velocities.Zip(Weights, (velocity, weight) => velocity * weight)],
            toModes: true
        );
        Fastest = Velocities.Max();
    }

    public TransverseAxis Across { get; }

    public TransverseAxis Along { get; }

    public int Count => Weights.Length;

    public double[] Weights { get; }

    public double[] Velocities { get; }

    /// <summary>The standard deviation of the velocity inside each cell.</summary>
    public double[] Spreads { get; }

    public double Fastest { get; }

    /// <summary>The rate at which the height is mixed, in 1/s; 0 where there is nothing to mix.</summary>
    public double MixingRate => Across.Count > 1 ? Across.Rates[1] : 0;

    /// <summary>The Taylor dispersion that the shear across the height tends to, in m²/s.</summary>
    public double Dispersion =>
        Enumerable
            .Range(1, Across.Count - 1)
            .Sum(mode => _velocityModes[mode] * _velocityModes[mode] / Across.Rates[mode]);

    public static (int Across, int Along) Cells(DuctProblem problem, Resolution resolution) =>
        !problem.IsLaminar ? (1, 1)
        : problem.IsTube ? (resolution.Of(20), 1)
        : (resolution.Of(10), resolution.Of(10 * Sqrt(Log(1 + 4 * Min(problem.Aspect, FlattestAspect), 5))));

    /// <summary>
    /// What a molecule travels in a step, given the cells in which it starts and ends: the mean of their returned
    /// velocities, and a Gaussian rest. Each mode of the profile is split so that its Taylor dispersion comes out exactly,
    /// even if the step is far longer than the mode lives.
    /// </summary>
    public (double[] Velocities, double Variance) Over(double step)
    {
        var (modes, variance) = (new double[Count], 0.0);
        for (var mode = 0; mode < Count; mode++)
        {
            var x = RateOf(mode) * step / 2;
            var lostOverX = x < 1e-3 ? x / 3 : (1 - Tanh(x) / x) / x;
            modes[mode] = _velocityModes[mode] * (1 - x * lostOverX);
            variance += Pow(_velocityModes[mode] * step, 2) * lostOverX;
        }

        return (Transform(modes, toModes: false), variance);
    }

    /// <summary>
    /// The variance of the distance travelled that the cells' mean velocities leave out, in units of a spread squared.
    /// It is the time squared, until diffusion mixes the modes that carry the shear.
    /// </summary>
    public double Unresolved(double time)
    {
        var (sum, shear) = (0.0, 0.0);
        for (var mode = 1; mode < Count; mode++)
        {
            var (weight, x) = (RateOf(mode) * _velocityModes[mode] * _velocityModes[mode], RateOf(mode) * time);
            (sum, shear) = (
                sum + weight * (x < 1e-3 ? 1 - 2 * x / 3 : 2 * (1 - (1 + x) * Exp(-x)) / (x * x)),
                shear + weight
            );
        }

        return shear > 0 ? time * time * sum / shear : 0;
    }

    private double RateOf(int mode) => Along.Rates[mode / Across.Count] + Across.Rates[mode % Across.Count];

    private double[] Transform(double[] values, bool toModes)
    {
        var (half, whole, n) = (new double[Count], new double[Count], Across.Count);
        for (var row = 0; row < Along.Count; row++)
        {
            for (var mode = 0; mode < n; mode++)
            {
                if (toModes)
                {
                    half[row * n + mode] = Vectors.Dot(values.AsSpan(row * n, n), Across.Modes[mode]);
                }
                else
                {
                    Vectors.AddScaled(half.AsSpan(row * n, n), values[row * n + mode], Across.Modes[mode]);
                }
            }

            for (var other = 0; other < Along.Count; other++)
            {
                Vectors.AddScaled(
                    whole.AsSpan(other * n, n),
                    toModes ? Along.Modes[other][row] : Along.Modes[row][other],
                    half.AsSpan(row * n, n)
                );
            }
        }

        return whole;
    }
}
