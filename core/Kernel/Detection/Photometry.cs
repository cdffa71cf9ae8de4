using MediaMod.Core.Statistics;

namespace MediaMod.Core.Detection;

/// <summary>Turns the fraction of molecules that pulses have switched into the count of a sample.</summary>
/// <param name="Sensor">The sensor at RX.</param>
/// <param name="PulseDarkens">Whether a pulse switches A to B.</param>
internal sealed record Photometry(Sensor Sensor, bool PulseDarkens)
{
    public Photometry(Sensor sensor, double background, bool pulseDarkens)
        : this(sensor with { Background = background }, pulseDarkens) { }

    /// <summary>The state-A fraction without pulses.</summary>
    public double Background
    {
        get => Sensor.Background;
        init => Sensor = Sensor with { Background = value };
    }

    /// <summary>The time in which bleaching halves the number of molecules, in s.</summary>
    public double HalfLife { get; init; } = double.PositiveInfinity;

    /// <summary>The fraction of the molecules that is left after a time in s. Before time 0 all are.</summary>
    public double SurvivalAfter(double time) => double.Exp2(-Max(0, time) / HalfLife);

    /// <summary>This photometry after a further time of bleaching, in s.</summary>
    public Photometry After(double time) =>
        double.IsInfinity(HalfLife) ? this : this with { Sensor = Sensor.Bleached(SurvivalAfter(time)) };

    /// <summary>This photometry for pulses whose peak switches a given fraction.</summary>
    public Photometry WithPeak(double switched) => this with { Sensor = Sensor with { PeakChange = Change(switched) } };

    /// <summary>The change of the state-A fraction, clamped so that the fraction stays between 0 and 1.</summary>
    public double Change(double switched) =>
        PulseDarkens ? -Clamp(switched, 0, Background) : Clamp(switched, 0, 1 - Background);

    /// <summary>The state-A fraction in RX.</summary>
    public double FractionInA(double switched) => Min(1, Background + Change(switched));

    public double Mean(double switched) => Sensor.Mean(FractionInA(switched));

    public CountDistribution Counts(double switched) => Sensor.Counts(Background, Change(switched));

    /// <summary>What a fluctuation of one standard deviation adds to a count. It has the pulse's sign.</summary>
    public double FluctuationOf(double switched) => Sensor.FluctuationOf(Sensor.Rise(Background, Change(switched)));

    /// <summary>The switched fractions of the intermediate levels that space all levels equally in standard deviations.</summary>
    public double[] LevelsBetween(double switchedAtFullPower, int levels)
    {
        double Switched(int level) =>
            Abs(Sensor.ChangeTowards(Background, Change(switchedAtFullPower), level / (levels - 1.0)));

        return [.. Enumerable.Range(1, levels - 2).Select(Switched)];
    }
}
