using MathNet.Numerics.Interpolation;
using MediaMod.Core.Numerics;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Studies;

/// <summary>The state-A share in RX after one pulse, tabulated for a fit, and its best match to a trace.</summary>
internal sealed class PulseShape
{
    private readonly double[] _times;
    private readonly CubicSpline _change;
    private readonly (double From, double Peak, double To) _strong;

    public PulseShape(double background, Course course, bool pulseDarkens)
    {
        (Background, _times) = (background, course.Times);
        var written = Array.ConvertAll(_times, time => Max(0, course.At(time)));
        _change = CubicSpline.InterpolatePchipSorted(
            _times,
            Array.ConvertAll(written, share => pulseDarkens ? -share : share)
        );
        Peak = written.Max();
        _strong = (
            _times[Array.FindIndex(written, share => share >= Peak / 2)],
            _times[Array.IndexOf(written, Peak)],
            _times[Array.FindLastIndex(written, share => share >= Peak / 2)]
        );
    }

    public double Background { get; }

    public double Peak { get; }

    /// <summary>The time for which the pulse is above half of its peak.</summary>
    public double Width => Max(_strong.To - _strong.From, _times[1] - _times[0]);

    /// <summary>The share less its background.</summary>
    public double Change(double time) => time > _times[0] && time < _times[^1] ? _change.Interpolate(time) : 0;

    /// <summary>The delay with the least residual. It is tried all over the trace, and closely where the trace has its extremes.</summary>
    public Match BestMatch(Trace trace)
    {
        var (times, start) = (trace.Times, trace.Times[0]);
        var near = new[] { trace.Signal.Min(), trace.Signal.Max() }
            .Select(extreme => times[Array.IndexOf(trace.Signal, extreme)] - start - _strong.Peak)
            .SelectMany(delay => Search.Linear(delay - Width, delay + Width, 13));
        var grid = Search.Merged(Search.Linear(-_strong.Peak, times[^1] - start - _strong.Peak, 25).Concat(near));
        return MatchAt(
            trace,
            start + Search.Minimum(delay => MatchAt(trace, start + delay).SumOfSquares, grid, 1e-5, dips: 2).At
        );
    }

    /// <summary>Gain and baseline enter linearly, so for a given delay they follow at once.</summary>
    public Match MatchAt(Trace trace, double delay)
    {
        var (n, origin) = (trace.Times.Length, trace.Signal[0]);
        double x = 0,
            y = 0,
            xx = 0,
            xy = 0,
            yy = 0;
        for (var i = 0; i < n; i++)
        {
            var (change, signal) = (Change(trace.Times[i] - delay), trace.Signal[i] - origin);
            (x, y, xx, xy, yy) = (
                x + change,
                y + signal,
                xx + change * change,
                xy + change * signal,
                yy + signal * signal
            );
        }

        // A trace that sees only the faint foot of the pulse would be fitted by magnifying the solver's error.
        var (spread, shared) = (xx - x * x / n, xy - x * y / n);
        var gain = spread > 1e-4 * Peak * Peak && Peak > 1e-100 ? shared / spread : 0;
        return new(this, gain, origin + (y - gain * x) / n, delay, yy - y * y / n - gain * shared);
    }
}

/// <summary>A pulse laid over a trace. The baseline is the signal without a pulse.</summary>
internal sealed record Match(PulseShape Shape, double Gain, double Baseline, double Delay, double SumOfSquares)
{
    public double Offset => Baseline - Gain * Shape.Background;

    public double At(double time) => Baseline + Gain * Shape.Change(time - Delay);
}
