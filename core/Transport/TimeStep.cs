namespace MediaMod.Core.Transport;

/// <summary>One step of transport in the dark: half a drift, diffusion across the duct, and the other half.</summary>
internal sealed class TimeStep
{
    private readonly Streamlines _streamlines;
    private readonly (int First, double[] Weights)[] _across;
    private readonly (int First, double[] Weights)[] _along;
    private readonly double[] _distances;

    /// <summary>A negative cell length runs against the flow, as a question traced back from RX does.</summary>
    public TimeStep(DuctProblem problem, Streamlines streamlines, double duration, double cellLength)
    {
        var (velocities, variance) = streamlines.Over(duration);
        (_streamlines, Duration) = (streamlines, duration);
        (_across, _along) = (streamlines.Across.Mixing(duration), streamlines.Along.Mixing(duration));
        _distances = Array.ConvertAll(velocities, velocity => velocity * duration / cellLength);
        Blur = Sqrt(variance + 2 * problem.Diffusion * duration) / Abs(cellLength);

        // Blur carries a molecule upstream by x with a probability of exp(−2 drift · x / blur²).
        Backflow = 1 + 6 * Blur * Blur * Abs(cellLength) / (problem.Velocity * duration);
    }

    public double Duration { get; }

    /// <summary>The spread along the duct, in cells.</summary>
    public double Blur { get; }

    /// <summary>The cells beyond which next to nothing comes back against the flow.</summary>
    public double Backflow { get; }

    public Drift Half => field ??= new(Array.ConvertAll(_distances, distance => distance / 2), Blur / Sqrt(2));

    /// <summary>The second half of one step and the first of the next.</summary>
    public Drift Whole => field ??= new(_distances, Blur);

    /// <summary>About how many multiplications a step takes for each value of a field.</summary>
    public double Cost => field > 0 ? field : field = 16 + 3 * 13 * Blur + _across.Average(row => row.Weights.Length) + _along.Average(row => row.Weights.Length);

    public void Mix(AxialField values)
    {
        values.Mix(_across, 1);
        values.Mix(_along, _streamlines.Across.Count);
    }
}
