namespace MediaMod.Core.Reception;

/// <summary>The state from which tracking starts, at a window's first fitted symbol.</summary>
internal sealed record InitialState(double Start, double Period, double Gain, double Baseline, SymbolHistory History);

/// <summary>The channel and its noise, fitted by least squares to a window whose decisions are taken as right.</summary>
internal sealed record ChannelEstimate(ChannelModel Model, NoiseModel Noise, InitialState Initial)
{
    /// <summary>The initial period is the mean over this many symbols.</summary>
    private const int PeriodSymbols = 120; // Empirical; not critical.

    // What a coefficient must gain in twice the log-likelihood: below this many samples, and from there on.
    private const int MinRowsForAic = 900; // Empirical; not critical.
    public const double ShortWindowPenalty = 3; // Empirical; 2 to 3.5 do as well. BIC's 5 to 7 cuts long pulses short.
    private const double AicPenalty = 2;

    // In units of an even level spacing: how far a level may move in one fit, and how close it may come to the next.
    private const double MaxLevelStep = 0.6; // Empirical; varying it changed nothing.
    private const double MinLevelDistance = 0.15; // Empirical; varying it changed nothing.

    /// <summary>The coefficients per fitted sample: how far, on average, a sample pulls the model towards itself.</summary>
    public double Leverage { get; private init; }

    /// <summary>Revises the order and the amplitudes of the previous fit, and then fits the coefficients.</summary>
    public static ChannelEstimate Of(ConditionedSignal signal, SymbolWindow window, ModelStructure previous)
    {
        var withOldAmplitudes = new ArxRegression(signal, window, previous.Amplitudes);
        var order = SelectOrder(withOldAmplitudes, previous.Order);
        var amplitudes = RefineAmplitudes(withOldAmplitudes, order, previous.Amplitudes);

        var regression = new ArxRegression(signal, window, amplitudes);
        var columns = regression.Columns(order);
        var fit = regression.NormalEquations(columns).Solve();
        var biasCorrection = (regression.Rows + 1.0) / Max(1, regression.Rows - fit.Rank);
        var residuals = regression.Residuals(columns, fit.Coefficients);
        var noise = new NoiseModel(window, amplitudes.Length, residuals, biasCorrection);

        var first = window.Symbols[window.FirstFitted];
        var period = window.PeriodUpTo(Min(window.Length - 1, PeriodSymbols));
        var baseline = regression.BaselineAt(window.FirstFitted, fit.Coefficients);
        var history = regression.Histories[window.FirstFitted];
        var initial = new InitialState(first.Start, period, first.Gain, baseline, history);
        return new(regression.ModelOf(order, fit.Coefficients), noise, initial)
        {
            Leverage = fit.Rank / (regression.Rows + 1.0),
        };
    }

    /// <summary>
    /// A long window gets AIC (Akaike 1974, A new look at the statistical model identification). A large model would learn
    /// the wrong decisions of a short window, so that gets a higher penalty. Each coefficient needs more than two samples.
    /// </summary>
    private static ModelOrder SelectOrder(ArxRegression regression, ModelOrder previous)
    {
        var equations = regression.NormalEquations(regression.Columns(ModelOrder.Largest));
        var rows = regression.Rows;
        var penalty = rows < MinRowsForAic ? ShortWindowPenalty : AicPenalty;
        return previous.Best(order =>
        {
            var fit = equations.Solve(regression.ColumnIndices(order));
            return 2 * fit.Rank < rows ? rows * Log(fit.SumOfSquares) + fit.Rank * penalty : double.PositiveInfinity;
        });
    }

    /// <summary>Takes one Gauss-Newton step for the inner levels. The lowest stays at 0 and the highest at 1.</summary>
    private static double[] RefineAmplitudes(ArxRegression regression, ModelOrder order, double[] previous)
    {
        var highest = previous.Length - 1;
        if (highest == 1)
        {
            return previous;
        }

        // A term for a pulse's own saturation would absorb the uneven spacing of the levels, so this fit has none.
        var unsaturated = order with { Products = ModelOrder.Initial.Products };
        var columns = regression.Columns(unsaturated);
        var model = regression.ModelOf(unsaturated, regression.NormalEquations(columns).Solve().Coefficients);
        var derivatives = Enumerable.Range(1, highest - 1).Select(level => regression.AmplitudeColumn(model, level));
        var steps = regression.NormalEquations([.. columns, .. derivatives]).Solve().Coefficients[columns.Count..];

        double[] amplitudes = [.. previous];
        var maxStep = MaxLevelStep / highest;
        var minDistance = MinLevelDistance / highest;
        for (var level = 1; level < highest; level++)
        {
            var moved = amplitudes[level] + Clamp(steps[level - 1], -maxStep, maxStep);
            var ceiling = 1 - (highest - level) * minDistance;
            amplitudes[level] = Min(Max(moved, amplitudes[level - 1] + minDistance), ceiling);
        }

        return amplitudes;
    }
}
