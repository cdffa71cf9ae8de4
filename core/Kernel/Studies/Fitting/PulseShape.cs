using MathNet.Numerics.Interpolation;
using MediaMod.Core.Detection;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Studies;

/// <summary>The response to one pulse or to a stream, as a fraction of the full signal, interpolated by a monotone cubic (PCHIP).</summary>
internal sealed record PulseShape
{
    private readonly double[] _times;
    private readonly CubicSpline _change;
    private readonly PulseShape? _isolated;

    public PulseShape(ChannelResponse response, Sensor sensor, bool pulseDarkens)
    {
        var photometry = new Photometry(sensor, response.Background, pulseDarkens);
        _times = response.PulseResponse.Times;
        var switched = Array.ConvertAll(_times, time => Max(0, response.PulseResponse.At(time)));
        var changes = Array.ConvertAll(switched, x => sensor.RelativeRise(response.Background, photometry.Change(x)));
        _change = CubicSpline.InterpolatePchipSorted(_times, changes);

        var maxSwitched = switched.Max();
        FallTime = _times[Array.FindLastIndex(switched, fraction => fraction >= maxSwitched / 2)];
        Background = sensor.RelativeSignal(response.Background);
        MaxFraction = Max(response.Background, photometry.FractionInA(maxSwitched));
        Peak = changes.Max(Abs);
        PeakTime = _times[Array.IndexOf(switched, maxSwitched)];
        RiseTime = _times[Array.FindIndex(switched, fraction => fraction >= maxSwitched / 2)];
        Width = Max(FallTime - RiseTime, _times[1] - _times[0]);
    }

    /// <summary>A stream's shape. Its times and its width are those of its isolated pulse, but it is no wider than its interval.</summary>
    public PulseShape(ChannelResponse stream, Sensor sensor, bool pulseDarkens, PulseShape isolated, double interval)
        : this(stream, sensor, pulseDarkens)
    {
        _isolated = isolated;
        PeakTime = isolated.PeakTime;
        RiseTime = isolated.RiseTime;
        FallTime = isolated.FallTime;
        Width = Min(isolated.Width, interval);
    }

    /// <summary>The shape of one full pulse that is sent alone.</summary>
    public PulseShape Isolated => _isolated ?? this;

    /// <summary>The factor by which the time is stretched. It corrects the first estimate of a stream's clock.</summary>
    public double Stretch { get; init; } = 1;

    /// <summary>The spline has four coefficients at each time.</summary>
    public long Bytes => 5L * sizeof(double) * _times.Length;

    public double Background { get; }

    /// <summary>The largest state-A fraction in RX.</summary>
    public double MaxFraction { get; }

    public double Peak { get; }

    public double PeakTime { get; }

    /// <summary>The time at which the pulse first reaches half of its peak, in s.</summary>
    public double RiseTime { get; }

    /// <summary>The time at which the pulse is last at half of its peak, in s.</summary>
    public double FallTime { get; }

    /// <summary>The full width at half maximum, in s.</summary>
    public double Width { get; }

    /// <summary>The signal minus its background.</summary>
    public double Change(double time)
    {
        var unstretched = time / Stretch;
        return unstretched > _times[0] && unstretched < _times[^1] ? _change.Interpolate(unstretched) : 0;
    }
}
