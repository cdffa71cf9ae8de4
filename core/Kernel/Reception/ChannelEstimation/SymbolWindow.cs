using MathNet.Numerics.LinearRegression;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Reception;

/// <summary>The receiver's present estimate of one symbol.</summary>
/// <param name="Decision">The level, from 0.</param>
/// <param name="Start">The time at which the symbol's first sample begins, in intervals.</param>
/// <param name="Gain">The size of a pulse at that time, relative to the channel model's pulse.</param>
/// <param name="SquaredError">How far the symbol's samples are from their prediction.</param>
internal readonly record struct SymbolEstimate(
    int Decision,
    double Start,
    double Gain = 1,
    SquaredError SquaredError = default
)
{
    /// <summary>The posterior probability of each level. It is empty for a symbol that was never detected.</summary>
    public double[] Posteriors { get; init; } = [];

    /// <summary>The posterior probability that the decision is right.</summary>
    public double Confidence => Posteriors.Length == 0 ? 1 : Posteriors[Decision];
}

/// <summary>A symbol's squared prediction error: absolute, and relative to the energy of a step of one level.</summary>
internal readonly record struct SquaredError(double Absolute, double Relative);

/// <summary>A buffer of the consecutive symbols that are still being revised. The channel is fitted to them.</summary>
/// <param name="Offset">How many symbols of the frame come before the window.</param>
/// <param name="Symbols">The estimates, oldest first.</param>
/// <param name="Weights">The weights of each symbol's samples in the next least-squares fit.</param>
/// <param name="Past">The channel state that the symbols before the window leave.</param>
internal sealed record SymbolWindow(int Offset, SymbolEstimate[] Symbols, Triple[] Weights, SymbolHistory Past)
{
    /// <summary>Timing and gain are smoothed over this many symbols to either side.</summary>
    private const int SmoothingRadius = 9; // Empirical; not critical.

    public int Length => Symbols.Length;

    /// <summary>The index of the first symbol that is fitted and revised. Those before it only supply their ISI.</summary>
    public int FirstFitted => Offset == 0 ? Frame.UnfittedSymbols : ModelOrder.MaxPulseLength;

    /// <summary>The mean symbol period from the window's first symbol to a later one.</summary>
    public double PeriodUpTo(int index) => (Symbols[index].Start - Symbols[0].Start) / index;

    /// <summary>The decision at an index. A negative index gives 0, which is no pulse.</summary>
    public int DecisionAt(int index) => index < 0 ? 0 : Symbols[index].Decision;

    /// <summary>The symbols from one position in the frame up to, but not including, another.</summary>
    public SymbolEstimate[] Between(int start, int end) => Symbols[(start - Offset)..(end - Offset)];

    /// <summary>The channel state before each symbol.</summary>
    public SymbolHistory[] Histories(double[] amplitudes)
    {
        var histories = new SymbolHistory[Length];
        histories[0] = Past;
        for (var index = 1; index < Length; index++)
        {
            histories[index] = histories[index - 1].Append(Symbols[index - 1].Decision, amplitudes);
        }

        return histories;
    }

    /// <summary>Drops the oldest symbols.</summary>
    public SymbolWindow Skip(int count, double[] amplitudes) =>
        new(Offset + count, Symbols[count..], Weights[count..], Histories(amplitudes)[count]);

    /// <summary>Delays the first and the last symbol by the given times, and those between them in proportion.</summary>
    public SymbolWindow Delayed(double first, double last)
    {
        double DelayAt(int index) => double.Lerp(first, last, index / (Length - 1.0));
        var delayed = Symbols.Select((symbol, index) => symbol with { Start = symbol.Start + DelayAt(index) });
        return this with { Symbols = [.. delayed] };
    }

    /// <summary>Puts the starts on their least-squares line, if their RMS distance from it is within a tolerance.</summary>
    public SymbolWindow Straightened(double tolerance)
    {
        var starts = Array.ConvertAll(Symbols, symbol => symbol.Start);
        var (first, period) = SimpleRegression.Fit(Search.Linear(0, Length - 1, Length), starts);
        var distance = Vectors.RootMeanSquare(starts.Select((start, index) => start - (first + index * period)));
        var onLine = Symbols.Select((symbol, index) => symbol with { Start = first + index * period });
        return distance <= tolerance ? this with { Symbols = [.. onLine] } : this;
    }

    /// <summary>
    /// Takes new estimates, which may go beyond the window and its weights. Their timing and gain come from a filter,
    /// which is noisy and lags, so both are smoothed. The gain is scaled to a mean of 1.
    /// </summary>
    public SymbolWindow Revised(SymbolEstimate[] symbols, Triple[] weights)
    {
        var starts = Smoothing.TriangularDetrended(Array.ConvertAll(symbols, symbol => symbol.Start), SmoothingRadius);
        var gains = Smoothing.Triangular(Array.ConvertAll(symbols, symbol => symbol.Gain), SmoothingRadius);
        var meanGain = gains.Average();
        var smoothed = symbols.Select((symbol, i) => symbol with { Start = starts[i], Gain = gains[i] / meanGain });

        var recentWeight = Robust.Median(weights.TakeLast(2 * SmoothingRadius).Select(weight => weight.Mean));
        var addedWeights = Enumerable.Repeat(Triple.All(recentWeight), symbols.Length - weights.Length);
        return this with { Symbols = [.. smoothed], Weights = [.. weights, .. addedWeights] };
    }
}
