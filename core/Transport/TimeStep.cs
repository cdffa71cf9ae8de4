namespace MediaMod.Core.Transport;

/// <summary>One step of transport in the dark: half a drift, diffusion across the duct, and the other half.</summary>
internal sealed class TimeStep
{
    private readonly Streamlines _streamlines;
    private readonly (int First, double[] Weights)[] _across;
    private readonly (int First, double[] Weights)[] _along;
    private readonly double[] _distances;
    private readonly double[] _blurs;

    /// <summary>
    /// A negative cell length runs against the flow, as a question traced back from RX does. A streamline may get a
    /// variance of its own, in m², on top of the common one.
    /// </summary>
    public TimeStep(
        DuctProblem problem,
        Streamlines streamlines,
        double duration,
        double cellLength,
        Func<int, double>? ownVariance = null
    )
    {
        var (velocities, variance) = streamlines.Over(duration);
        (_streamlines, Duration) = (streamlines, duration);
        (_across, _along) = (streamlines.Across.Mixing(duration), streamlines.Along.Mixing(duration));
        _distances = Array.ConvertAll(velocities, velocity => velocity * duration / cellLength);
        variance += 2 * problem.Diffusion * duration;
        _blurs =
        [
            .. velocities.Select(
                (_, streamline) => Sqrt(variance + (ownVariance?.Invoke(streamline) ?? 0)) / Abs(cellLength)
            ),
        ];

        // Blur carries a molecule upstream by x with a probability of exp(−2 drift · x / blur²).
        Backflow = 1 + 6 * variance / Abs(cellLength) / (problem.Velocity * duration);
    }

    public double Duration { get; }

    /// <summary>The widest spread along the duct, in cells.</summary>
    public double Blur => field > 0 ? field : field = _blurs.Max();

    /// <summary>The cells beyond which next to nothing comes back against the flow.</summary>
    public double Backflow { get; }

    public Drift Half =>
        field ??= new(
            Array.ConvertAll(_distances, distance => distance / 2),
            Array.ConvertAll(_blurs, blur => blur / Sqrt(2))
        );

    /// <summary>The second half of one step and the first of the next.</summary>
    public Drift Whole => field ??= new(_distances, _blurs);

    /// <summary>About how many multiplications a step takes for each value of a field.</summary>
    public double Cost =>
        field > 0
            ? field
            : field =
                16
                + 3 * 12 * _blurs.Average()
                + _across.Average(row => row.Weights.Length)
                + _along.Average(row => row.Weights.Length);

    public void Mix(AxialField values)
    {
        values.Mix(_across, 1);
        values.Mix(_along, _streamlines.Across.Count);
    }
}
