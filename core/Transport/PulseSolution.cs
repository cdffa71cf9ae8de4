using MediaMod.Core.Numerics;

namespace MediaMod.Core.Transport;

/// <summary>
/// One pulse at two resolutions. The finer is the answer, and their difference estimates its error: the scheme is of
/// second order, so the finer one's error is about 0.8 of that. On the sharp edges of plug flow it is of first order,
/// and the error is twice the difference.
/// </summary>
internal sealed class PulseSolution
{
    private readonly DuctProblem _problem;
    private readonly Course _coarse;
    private readonly double _floor;

    public PulseSolution(
        DuctProblem problem,
        Pulse pulse,
        Resolution resolution,
        (double Background, Course Course) coarse,
        (double Background, Course Course) fine
    )
    {
        (_problem, Resolution, _coarse, Course) = (problem, resolution, coarse.Course, fine.Course);
        (Background, BackgroundError) = (fine.Background, Abs(fine.Background - coarse.Background));
        var times = Course.Times;
        PeakTime = Search.Minimum(time => -Course.At(time), times, 1e-6, dips: 1).At;
        Peak = Written(PeakTime);

        // Where next to nothing has arrived, no relative accuracy is possible or of use.
        _floor = 1e-4 * Peak + 1e-7 * Min(1, pulse.Rate * pulse.Duration);
        CourseError = times.Max(WrittenError);
    }

    public Resolution Resolution { get; }

    public Course Course { get; }

    /// <summary>The state-A share in RX without a pulse.</summary>
    public double Background { get; }

    public double BackgroundError { get; }

    public double PeakTime { get; }

    /// <summary>The most that the pulse has switched in RX at any time.</summary>
    public double Peak { get; }

    /// <summary>The largest error of the switched share at any time.</summary>
    public double CourseError { get; }

    /// <summary>The most that can be switched: all of the state that TX acts on.</summary>
    public double Switchable => _problem.PulseDarkens ? Background : 1 - Background;

    /// <summary>The share that is not modelled: switched molecules that diffuse back into EX and are erased there.</summary>
    private double Reentry =>
        _problem.Diffusion / _problem.Velocity is var reach
            ? Min(1, _problem.ExRate * reach / _problem.Velocity) * Min(1, reach / _problem.TxLength)
            : 0;

    public double Written(double time) => Clamp(Course.At(time), 0, Switchable);

    public double WrittenError(double time) =>
        Course.At(time) is var fine
            ? (_problem.IsLaminar ? 1 : 2) * Abs(fine - _coarse.At(time)) + Reentry * Abs(fine)
            : 0;

    /// <summary>The state-A share where pulses have switched a given share.</summary>
    public double ShareWith(double written) => Clamp(Background + (_problem.PulseDarkens ? -written : written), 0, 1);

    /// <summary>Whether the whole course is within 1 % of its peak, and the background within 0.5 %, times a factor.</summary>
    public bool IsAccurate(double factor) =>
        CourseError <= factor * 0.01 * Peak + _floor && BackgroundError <= factor * 0.005 * Background + 1e-12;

    /// <summary>Whether, at a time, both shares are within 0.5 % and their difference within 1 %, times a factor.</summary>
    public bool IsAccurateAt(double time, double factor) =>
        BackgroundError <= factor * 0.005 * Background + 1e-12
        && WrittenError(time) <= factor * Min(0.01 * Written(time), 0.005 * ShareWith(Written(time))) + _floor;
}
