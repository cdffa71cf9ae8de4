namespace MediaMod.Core.Studies;

/// <summary>A pulse laid over a trace. The baseline is the signal without a pulse.</summary>
internal sealed record Match(PulseShape Shape, double Gain, double Baseline, double Delay, double SumOfSquares)
{
    /// <summary>
    /// A trace that sees less of the pulse than this, in squared peaks, would be fitted by magnifying the solver's
    /// error.
    /// </summary>
    private const double LeastSeen = 1e-4;

    public double Offset => Baseline - Gain * Shape.Background;

    /// <summary>
    /// Gain and baseline enter linearly, so for a given delay they follow by a straight-line fit of signal to shape.
    /// </summary>
    public static Match Of(PulseShape shape, Trace trace, double delay)
    {
        var origin = trace.Signal[0];
        var sumX = 0.0;
        var sumY = 0.0;
        var sumXX = 0.0;
        var sumXY = 0.0;
        var sumYY = 0.0;
        for (var i = 0; i < trace.Times.Length; i++)
        {
            var x = shape.Change(trace.Times[i] - delay);
            var y = trace.Signal[i] - origin;
            sumX += x;
            sumY += y;
            sumXX += x * x;
            sumXY += x * y;
            sumYY += y * y;
        }

        var n = trace.Times.Length;
        var scatterOfShape = sumXX - sumX * sumX / n;
        var scatterOfSignal = sumYY - sumY * sumY / n;
        var scatterInCommon = sumXY - sumX * sumY / n;
        var seesPulse = scatterOfShape > LeastSeen * shape.Peak * shape.Peak && shape.Peak > 1e-100;
        var gain = seesPulse ? scatterInCommon / scatterOfShape : 0;
        return new(
            shape,
            gain,
            origin + (sumY - gain * sumX) / n,
            delay,
            Max(0, scatterOfSignal - gain * scatterInCommon)
        );
    }

    public double At(double time) => Baseline + Gain * Shape.Change(time - Delay);

    public double[] Residuals(Trace trace) => [.. trace.Times.Select((time, i) => trace.Signal[i] - At(time))];
}
