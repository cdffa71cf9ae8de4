using MediaMod.Core.Numerics;

namespace MediaMod.Core.Reception;

/// <summary>
/// The mean pulse of a decoded recording, by least-squares deconvolution. The equaliser may begin a symbol well before
/// its pulse, so the time at which a symbol arrives is taken from this pulse instead. Times are in symbol periods.
/// </summary>
internal sealed class PulseEstimate
{
    private const int SamplesPerSymbol = 12;

    /// <summary>The pulse is estimated from at most this many of the first symbols.</summary>
    private const int MaxSymbols = 1000;

    // The pulse is estimated for this many symbols before the equaliser's start of a symbol, and from that start on.
    private const int MaxPrecursors = 2;
    private const int MaxLength = 12;

    /// <summary>A short frame gets a shorter pulse, so that each coefficient has this many symbols.</summary>
    private const int SymbolsPerCoefficient = 5;

    // The line through these fractions of the peak, on the leading edge, meets the baseline at the arrival.
    private const double LowFraction = 0.2;
    private const double HighFraction = 0.5;

    private readonly int _precursors;
    private readonly double[] _samples;

    public PulseEstimate(ConditionedSignal signal, SymbolEstimate[] symbols, double[] amplitudes)
    {
        symbols = [.. symbols.Take(MaxSymbols)];
        var length = Min(MaxLength, symbols.Length / SymbolsPerCoefficient);
        _precursors = Min(MaxPrecursors, length / 2);
        Period = (symbols[^1].Start - symbols[0].Start) / (symbols.Length - 1);

        // The symbols after the frame are unknown, so the last rows are left out.
        int[] rows =
        [
            .. Enumerable
                .Range(0, symbols.Length - _precursors)
                .Where(row => !signal.IsMostlyMissing(symbols[row].Start)),
        ];
        var columns = Regressors(new(0, symbols, [], default), amplitudes, rows, length);
        var samplesOfRows = Array.ConvertAll(rows, row => SamplesFrom(signal, symbols[row].Start));
        double[] CoefficientsAt(int phase) =>
            new LeastSquares(columns, Array.ConvertAll(samplesOfRows, samples => samples[phase])).Solve().Coefficients;

        double[][] byPhase = [.. Enumerable.Range(0, SamplesPerSymbol).Select(CoefficientsAt)];
        _samples = [.. Enumerable.Range(0, _precursors + length).SelectMany(tap => byPhase.Select(taps => taps[tap]))];
        Arrival = ArrivalTime();
    }

    /// <summary>The mean symbol period, in nominal intervals.</summary>
    public double Period { get; }

    /// <summary>When the pulse starts to rise, from the equaliser's start of its symbol.</summary>
    public double Arrival { get; }

    /// <summary>The pulse, in the unit of the conditioned signal, over the time from its arrival.</summary>
    public IEnumerable<(double Time, double Signal)> Points =>
        _samples.Select((sample, i) => (TimeOf(i) - Arrival, sample));

    /// <summary>One column for each age of the pulse. The others model a drifting baseline, and the tails of older pulses.</summary>
    private double[][] Regressors(SymbolWindow window, double[] amplitudes, int[] rows, int length)
    {
        var histories = window.Histories(amplitudes);
        double[] Column(Func<int, double> at) => [.. rows.Select(at)];
        double[] OfAge(int age) => Column(row => amplitudes[window.DecisionAt(row - age)]);
        double[] OfTail(int tail) => Column(row => histories[Max(0, row - length + 1)].Tails[tail]);

        return
        [
            .. Enumerable.Range(-_precursors, _precursors + length).Select(OfAge),
            Column(_ => 1),
            Column(row => row),
            .. Enumerable.Range(0, ModelOrder.Largest.Tails).Select(OfTail),
        ];
    }

    private double[] SamplesFrom(ConditionedSignal signal, double start)
    {
        var samples = new double[SamplesPerSymbol];
        signal.Resample(start, Period / SamplesPerSymbol, samples);
        return samples;
    }

    private double TimeOf(double sample) => (sample + 0.5) / SamplesPerSymbol - _precursors;

    /// <summary>The peak of the lobe with the largest area. A disturbance from TX can be as high, but is brief.</summary>
    private int MainPeak()
    {
        var smoothed = Smoothing.Triangular(
            [.. _samples, .. new double[SamplesPerSymbol]],
            halfWidth: SamplesPerSymbol
        );
        var samples = Enumerable.Range(0, _samples.Length);
        var middle = samples.MaxBy(sample => Abs(smoothed[sample]));
        return samples.Where(sample => Abs(sample - middle) <= SamplesPerSymbol).MaxBy(sample => Abs(_samples[sample]));
    }

    /// <summary>The edge is searched backwards from the peak, so that a separate bump before it does not count.</summary>
    private double ArrivalTime()
    {
        var peak = MainPeak();
        double Crossing(double fraction)
        {
            var relative = Array.ConvertAll(_samples, sample => sample / _samples[peak]);
            var below = Array.FindLastIndex(relative, peak, height => height < fraction);
            return below < 0 ? 0 : below + (fraction - relative[below]) / (relative[below + 1] - relative[below]);
        }

        var low = Crossing(LowFraction);
        var samplesPerPeak = (Crossing(HighFraction) - low) / (HighFraction - LowFraction);
        return TimeOf(low - LowFraction * samplesPerPeak);
    }
}
