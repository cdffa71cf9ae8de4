namespace MediaMod.Core.Transport;

/// <summary>
/// The switched fraction in RX against the time since the start of one pulse, in s. The switched fraction is the change
/// that the pulse makes in the state-A fraction, counted as positive in either direction of switching.
/// </summary>
internal abstract class PulseResponse
{
    /// <summary>The response to no pulse, which is 0 at all times.</summary>
    public static PulseResponse None { get; } = new Zero();

    /// <summary>Ascending times between which the response is smooth. Outside their range it is 0.</summary>
    public abstract double[] Times { get; }

    public virtual double Start => Times[0];

    public abstract double End { get; }

    public abstract long Bytes { get; }

    /// <summary>The largest value at any of the <see cref="Times"/>.</summary>
    public double Highest => field > 0 ? field : field = Times.Max(At);

    /// <summary>The largest slope, up or down, between two of the <see cref="Times"/>, in 1/s.</summary>
    public double SteepestSlope =>
        Enumerable.Zip(Times, Times.Skip(1), (from, to) => Abs(At(to) - At(from)) / (to - from)).Max();

    public abstract double At(double time);

    /// <summary>The <see cref="Times"/> and their midpoints: enough knots to tabulate the response.</summary>
    public double[] FineTimes()
    {
        var times = Times;
        var fine = new double[2 * times.Length - 1];
        for (var i = 0; i < fine.Length; i++)
        {
            fine[i] = (times[i / 2] + times[(i + 1) / 2]) / 2;
        }

        return fine;
    }

    private sealed class Zero : PulseResponse
    {
        public override double[] Times => [0, 1];

        public override double End => 0;

        public override long Bytes => 0;

        public override double At(double time) => 0;
    }
}

/// <summary>A pulse of TX: the rate at which it switches a molecule, in 1/s, and its duration, in s.</summary>
internal readonly record struct Pulse(double Rate, double Duration);

/// <summary>What RX sees: the state-A fraction without any pulse, and the response to one pulse.</summary>
internal sealed record ChannelResponse(double Background, PulseResponse PulseResponse);
