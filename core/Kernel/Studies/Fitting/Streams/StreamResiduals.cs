using MediaMod.Core.Detection;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Studies;

/// <summary>The residuals of a stream's fit, and what their variance depends on. Signals are in units of the trace's range.</summary>
internal sealed record StreamResiduals
{
    /// <summary>A longer trace is thinned, and then cut after this many samples. Averaging would smooth the fluctuation.</summary>
    private const int MaxSamples = 10_000;

    /// <summary>Thinning leaves at least this many samples in the pulse's edge.</summary>
    private const int SamplesInEdge = 4;

    /// <summary>The peak of one full pulse.</summary>
    private readonly double _peak;

    public StreamResiduals(Trace measured, FittedPulse fit, KnownStream stream)
    {
        var trace = Usable(measured, fit, stream);
        var changes = Array.ConvertAll(trace.Times, time => fit.Shape.Change(time - fit.Delay));
        var darkest = changes.Min();
        var contrast = Max(changes.Max() - darkest, double.Epsilon);
        _peak = Abs(fit.Gain) * fit.Shape.Isolated.Peak / measured.Range;

        Times = trace.Times;
        MedianSpacing = trace.MedianSpacing;
        PulseCount = stream.Symbols.Count(symbol => symbol != 0);
        Residuals = Array.ConvertAll(fit.Residuals(trace), residual => residual / measured.Range);
        Brightness = Array.ConvertAll(changes, change => (change - darkest) / contrast);
        IdleBrightness = Clamp(-darkest / contrast, 0, 1);

        var basis = new MisfitBasis(trace, fit, stream);
        Misfit = basis.Columns();
        Pulses = WithMeasuredLevels(
            Array.ConvertAll(changes, change => fit.Gain * change / measured.Range),
            basis.InnerLevels
        );
    }

    public double[] Times { get; }

    public double MedianSpacing { get; }

    public int PulseCount { get; }

    /// <summary>The data minus the model.</summary>
    public double[] Residuals { get; }

    /// <summary>What a fluctuation of 1 would add to the signal. That is S − S0, unless the pulses are independent.</summary>
    public double[] Pulses { get; private init; }

    /// <summary>From 0 at the darkest sample to 1 at the brightest.</summary>
    public double[] Brightness { get; }

    public double IdleBrightness { get; }

    /// <summary>The columns of the <see cref="MisfitBasis"/>.</summary>
    public double[][] Misfit { get; }

    /// <summary>The signal's largest height, in peaks of one pulse.</summary>
    public double Overlap => Pulses.Max(Abs) / _peak;

    public StreamResiduals WithIndependentPulses() =>
        this with
        {
            Pulses = Array.ConvertAll(Pulses, sum => Sensor.IndependentSum(sum, _peak)),
        };

    /// <summary>The inner levels may not be as the scenario has them, and it is the true signal that fluctuates.</summary>
    private double[] WithMeasuredLevels(double[] pulses, double[][] innerLevels)
    {
        double[][] columns =
        [
            [.. pulses],
            .. innerLevels,
        ];
        var constant = Array.ConvertAll(pulses, _ => 1.0);
        var corrections = new LeastSquares([.. columns, constant], Residuals).Solve().Coefficients;
        foreach (var (index, column) in columns.Index())
        {
            Vectors.AddScaled(pulses, corrections[index], column);
        }

        return pulses;
    }

    /// <summary>Leaves out clipped samples, and those of a long trace that lie far before or after the first pulse.</summary>
    private static Trace Usable(Trace trace, FittedPulse fit, KnownStream stream)
    {
        var longestStride = stream.Timing.EdgeDuration / SamplesInEdge / trace.MedianSpacing;
        var stride = (int)Max(1, Min(Round((double)trace.Times.Length / MaxSamples), longestStride));
        var length = stride * MaxSamples;
        var firstOfStream = trace.Times.Count(time => time < fit.Delay);
        var first = Max(0, Min(firstOfStream - length / 10, trace.Times.Length - length));
        bool IsUsable(int i) =>
            i >= first && i < first + length && i % stride == 0 && !trace.Limits.Clips(trace.Signal[i]);

        var usable = trace.Without(trace.IndicesWhere(i => !IsUsable(i)));
        return usable.Times.Length >= Trace.MinSamples / 2 && usable.Span > 0 ? usable : trace;
    }
}
