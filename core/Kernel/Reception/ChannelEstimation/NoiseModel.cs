using System.Runtime.CompilerServices;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Reception;

/// <summary>
/// The variance of a fit's residuals, as a product of three parts. The local variance changes slowly along the window.
/// The <see cref="VarianceFunction"/> follows the signal. The last factor is for each sample of a symbol and each of four
/// patterns: whether the symbol is high or low, and whether the one before is.
/// </summary>
internal sealed class NoiseModel
{
    /// <summary>A floor, at an SNR of 80 dB, which keeps the weights and metrics of a noiseless signal finite.</summary>
    public const double MinVariance = 1e-8;

    /// <summary>A squared residual counts as at most this many times its expected value.</summary>
    public const double MaxSquare = 10; // Empirical; not critical.

    private const int Patterns = 4;

    /// <summary>The local variance is averaged over this many symbols to either side.</summary>
    private const int VarianceRadius = 28; // Empirical; not critical.

    /// <summary>The patterns' factors are shrunk towards 1 by a prior that counts as this many symbols.</summary>
    private const double PriorSymbols = 8; // Empirical; not critical.

    /// <summary>The degrees of freedom of the Student's t distribution behind the weights.</summary>
    private const double WeightDegrees = 6; // Empirical; not critical.

    private readonly int _levels;
    private readonly VarianceFunction _bySignal;
    private readonly Triple[] _byPattern;

    /// <summary>A fit's residuals are smaller than the noise, so their squares are multiplied by a bias correction.</summary>
    public NoiseModel(SymbolWindow window, int levels, Residual[] residuals, double biasCorrection)
    {
        _levels = levels;
        Squared SquaredOf(Residual residual) =>
            new(
                residual.Index,
                PatternOf(window.DecisionAt(residual.Index), window.DecisionAt(residual.Index - 1)),
                residual.Predicted,
                biasCorrection * residual.Error.TimesEach(residual.Error) + Triple.All(MinVariance)
            );
        var squares = Array.ConvertAll(residuals, SquaredOf);

        // The local variance and the variance function can each explain a part of the other, so they are fitted in turn.
        var local = LocalVariances(window.Length, squares, _ => Triple.All(1));
        local = LocalVariances(window.Length, squares, FitVarianceFunction(squares, local).At);
        _bySignal = FitVarianceFunction(squares, local);
        local = LocalVariances(window.Length, squares, _bySignal.At);
        _byPattern = PatternFactors(squares, local);

        InitialVariance = local[window.FirstFitted];
        Weights = Array.ConvertAll(local, variance => Triple.All(1 / variance));
        foreach (var symbol in squares)
        {
            var expected = local[symbol.Index] * _byPattern[symbol.Pattern].TimesEach(_bySignal.At(symbol.Predicted));
            var robustWeight = (WeightDegrees + 1) / (WeightDegrees + symbol.Errors.DividedByEach(expected).Mean);
            Weights[symbol.Index] = Triple.All(robustWeight).DividedByEach(expected);
        }
    }

    /// <summary>The local variance at the window's first fitted symbol.</summary>
    public double InitialVariance { get; }

    /// <summary>
    /// Each sample's weight in the next fit: the inverse of its variance, and less in a symbol that is an outlier (Lange,
    /// Little and Taylor 1989, Robust statistical modeling using the t distribution).
    /// </summary>
    public Triple[] Weights { get; }

    /// <summary>The variances of a symbol's three samples, relative to the local variance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Triple Factors(int symbol, int previous, in Triple predicted) =>
        _byPattern[PatternOf(symbol, previous)].TimesEach(_bySignal.At(predicted));

    /// <summary>A symbol that was left out of the fit counts with the mean of the others.</summary>
    private static double[] LocalVariances(int length, Squared[] squares, Func<Triple, Triple> factorsAt)
    {
        var relative = Array.ConvertAll(squares, symbol =>
            symbol.Errors.DividedByEach(factorsAt(symbol.Predicted)).Mean
        );
        var variances = Enumerable.Repeat(relative.DefaultIfEmpty(1).Average(), length).ToArray();
        foreach (var (index, symbol) in squares.Index())
        {
            variances[symbol.Index] = relative[index];
        }

        return Smoothing.Triangular(variances, VarianceRadius);
    }

    private static VarianceFunction FitVarianceFunction(Squared[] squares, double[] local) =>
        new(
            [.. squares.SelectMany(symbol => symbol.Predicted.ToArray())],
            [.. squares.SelectMany(symbol => (1 / local[symbol.Index] * symbol.Errors).ToArray())]
        );

    private Triple[] PatternFactors(Squared[] squares, double[] local)
    {
        var sums = Enumerable.Repeat(Triple.All(PriorSymbols), Patterns).ToArray();
        var counts = Enumerable.Repeat(PriorSymbols, Patterns).ToArray();
        foreach (var symbol in squares)
        {
            var expected = local[symbol.Index] * _bySignal.At(symbol.Predicted);
            sums[symbol.Pattern] += symbol.Errors.DividedByEach(expected).Map(ratio => Min(MaxSquare, ratio));
            counts[symbol.Pattern]++;
        }

        return [.. sums.Select((sum, pattern) => 1 / counts[pattern] * sum)];
    }

    private int PatternOf(int symbol, int previous) => (IsHigh(symbol) ? 2 : 0) + (IsHigh(previous) ? 1 : 0);

    private bool IsHigh(int symbol) => 2 * symbol >= _levels;

    /// <summary>A fitted symbol's place in the window, its pattern, its predicted samples and their squared errors.</summary>
    private sealed record Squared(int Index, int Pattern, Triple Predicted, Triple Errors);
}
