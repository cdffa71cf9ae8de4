using MathNet.Numerics.RootFinding;
using MediaMod.Core.Detection;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Links;

/// <summary>The TX rate of each symbol, and the course of each but the dark symbol 0.</summary>
internal sealed record PulseLevels(ImmutableArray<double> Rates, ImmutableArray<Course> Courses)
{
    public double Written(int symbol, double time) => symbol == 0 ? 0 : Courses[symbol - 1].At(time);

    /// <summary>
    /// Levels evenly spaced in the square root of the mean count, in which Poisson noise is the same at every level.
    /// Switching saturates, so each one's rate is searched for.
    /// </summary>
    public static PulseLevels Space(
        DuctSolver solver,
        Pulse pulse,
        PulseSolution full,
        Photometry photometry,
        int levels,
        double time
    )
    {
        if (levels == 2)
        {
            return new([0, pulse.Rate], [full.Course]);
        }

        var floor =
            photometry.Background + (photometry.Gain > 0 ? Min(1e30, photometry.DarkCounts / photometry.Gain) : 0);
        return solver.Memo.Get(
            new Key(solver.Problem, pulse, full.Resolution, levels, time, floor),
            () =>
            {
                var (channel, most) = (solver.ChannelAt(full.Resolution), photometry.Change(full.Written(time)));
                Course CourseAt(double rate) => channel?.Respond(pulse with { Rate = rate }) ?? full.Course;
                double RateOf(int level)
                {
                    // Written without the difference of two roots, which a faint pulse would not survive.
                    var rise = most / (Sqrt(floor + most) + Sqrt(floor)) * level / (levels - 1);
                    var target = Abs(rise * (2 * Sqrt(floor) + rise));

                    // The share is concave in the rate, so this rate is too low.
                    var low = Min(pulse.Rate, 1 / pulse.Duration) * target / Abs(most) / 10;
                    return
                        low > 0
                        && pulse.Rate / low < 1e300
                        && Brent.TryFindRoot(
                            x => CourseAt(low * Exp(x)).At(time) / target - 1,
                            0,
                            Log(pulse.Rate / low),
                            1e-7,
                            60,
                            out var found
                        )
                        ? low * Exp(found)
                        : pulse.Rate * level / (levels - 1);
                }

                double[] between = [.. Enumerable.Range(1, levels - 2).Select(RateOf)];
                return new PulseLevels([0, .. between, pulse.Rate], [.. between.Select(CourseAt), full.Course]);
            },
            found => found.Courses.Sum(course => course.Bytes)
        );
    }

    private sealed record Key(
        DuctProblem Problem,
        Pulse Pulse,
        Resolution Resolution,
        int Levels,
        double Time,
        double Floor
    );
}
