using MathNet.Numerics.Interpolation;

namespace MediaMod.Core.Transport;

/// <summary>The share of RX's molecules that one pulse has switched, over the time since its start.</summary>
internal sealed class Course
{
    private readonly (double From, double To, CubicSpline Signal)[] _parts;
    private readonly double[] _delays;

    /// <summary>Natural splines are linear in their data, so courses add as their sources do.</summary>
    public Course(Sensitivity sensitivity, List<Source> sources)
    {
        _delays = sensitivity.Delays;
        _parts =
        [
            .. sources.Select(source =>
                (source.From, source.To, CubicSpline.InterpolateNaturalSorted(_delays, sensitivity.Read(source.Amount)))
            ),
        ];
    }

    public double Start => _delays[0];

    public double End => _delays[^1] + _parts[^1].To;

    /// <summary>Rising times between which the course is smooth: those that follow the pulse's start, and its end.</summary>
    public double[] Times => Numerics.Search.Merged(_delays.Concat(_delays.Select(delay => delay + _parts[^1].To)));

    public long Bytes => 48L * _parts.Length * _delays.Length;

    public double At(double time)
    {
        var (sum, first, last) = (0.0, _delays[0], _delays[^1]);
        foreach (var (from, to, signal) in _parts)
        {
            if (time - from > first && time - to < last)
            {
                sum +=
                    to - from > 1e-6 * time
                        ? signal.Integrate(Max(first, time - to), Min(last, time - from)) / (to - from)
                        : signal.Interpolate(time - (from + to) / 2);
            }
        }

        return sum;
    }
}
