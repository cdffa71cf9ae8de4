using MediaMod.Core.Numerics;

namespace MediaMod.Core.Reception;

/// <summary>Refines and rates the timing of a window by how well its decisions explain the signal.</summary>
internal static class Alignment
{
    /// <summary>The step sizes of the search, in intervals.</summary>
    private static readonly double[] Steps = [0.12, 0.05]; // Empirical; not critical.

    /// <summary>A longer window is left as it is, since the tracker times it better.</summary>
    private const int MaxRefinedLength = 110; // Empirical.

    /// <summary>The one model that rates all windows. Empirical. A larger one gave 1.6 times the errors.</summary>
    private static readonly ModelOrder RatingOrder = new(Lags: 8, PulseLength: 4, Products: 2);

    /// <summary>A pilot of this many symbols or more can also support a model of the longest pulse.</summary>
    private const int LongPilot = 96;

    /// <summary>Squared errors are averaged over this many symbols to either side.</summary>
    private const int ErrorRadius = 12; // Empirical; varying it changed nothing.

    /// <summary>Shifts and stretches a window to the least mean squared error, by a compass search.</summary>
    public static SymbolWindow Refine(ConditionedSignal signal, SymbolWindow window, ModelStructure structure)
    {
        (SymbolWindow Window, double Error) Rated(SymbolWindow tried)
        {
            var regression = new ArxRegression(signal, tried, structure.Amplitudes);
            var fit = regression.NormalEquations(regression.Columns(structure.Order)).Solve();
            return (tried, fit.SumOfSquares / Max(1, regression.Rows));
        }

        if (window.Length > MaxRefinedLength)
        {
            return window;
        }

        var best = Rated(window);
        foreach (var step in Steps)
        {
            (double First, double Last)[] delays = [(step, step), (-step, -step), (-step, step), (step, -step)];
            var neighbours = delays.Select(delay => Rated(best.Window.Delayed(delay.First, delay.Last)));
            best = neighbours.Prepend(best).MinBy(rated => rated.Error);
        }

        return best.Window;
    }

    /// <summary>
    /// The logarithm of the factor by which knowing a window's decisions lowers the squared prediction error. Windows
    /// with different timing have different samples, so their likelihoods cannot be compared, but their gains can.
    /// </summary>
    public static double PredictionGain(
        ConditionedSignal signal,
        SymbolWindow window,
        double[] amplitudes,
        int pilotLength
    )
    {
        var regression = new ArxRegression(signal, window, amplitudes);

        // The fit's weights would hide a run of wrong decisions, so the unweighted error is averaged locally.
        double MeanLogError(List<double[]> columns)
        {
            var residuals = regression.Residuals(columns, regression.NormalEquations(columns).Solve().Coefficients);
            var squares = residuals.Select(residual => residual.Error.Dot(residual.Error) + NoiseModel.MinVariance);
            return Smoothing.Triangular([.. squares.DefaultIfEmpty(1)], ErrorRadius).Average(Log);
        }

        var withoutSymbols = MeanLogError(regression.ColumnsWithoutSymbols(RatingOrder.Lags));
        var shortColumns = regression.Columns(RatingOrder);
        var gain = withoutSymbols - MeanLogError(shortColumns);
        if (pilotLength < LongPilot)
        {
            return gain;
        }

        // A pulse that lasts many symbols has half of its timing information in its trailing edge.
        var longColumns = regression.Columns(RatingOrder with { PulseLength = ModelOrder.MaxPulseLength });
        var penalty =
            ChannelEstimate.ShortWindowPenalty * (longColumns.Count - shortColumns.Count) / Max(1, regression.Rows);
        return Max(gain, withoutSymbols - MeanLogError(longColumns) - penalty);
    }
}
