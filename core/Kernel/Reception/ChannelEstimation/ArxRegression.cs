using MediaMod.Core.Numerics;
using static MediaMod.Core.Reception.ConditionedSignal;

namespace MediaMod.Core.Reception;

/// <summary>A symbol's index in the window, its samples as a fit predicts them, and the errors of that prediction.</summary>
internal readonly record struct Residual(int Index, Triple Predicted, Triple Error);

/// <summary>
/// The weighted least-squares problem that fits a <see cref="ChannelModel"/> to a window. Each sample is a row. The
/// columns, or regressors, are a slowly changing baseline, the samples before it, and the model's inputs.
/// </summary>
internal sealed class ArxRegression
{
    /// <summary>The baseline is piecewise linear, with knots about this many symbols apart.</summary>
    private const int KnotSpacing = 50; // Empirical; not critical.

    /// <summary>A symbol is left out if it and the one before together miss this part of an interval.</summary>
    private const double MaxMissingIntervals = 0.2; // Empirical; varying it changed nothing.

    private readonly SymbolWindow _window;
    private readonly double[] _amplitudes;
    private readonly double[] _samples;
    private readonly Triple[] _rootWeights;
    private readonly double[] _target;
    private readonly int _knots;

    public ArxRegression(ConditionedSignal signal, SymbolWindow window, double[] amplitudes)
    {
        _window = window;
        _amplitudes = amplitudes;
        _samples = SamplesOf(signal, window);
        _knots = 1 + window.Length / KnotSpacing;
        _rootWeights = new Triple[window.Length];
        double MissingAt(int index) => signal.MissingFraction(window.Symbols[index].Start);
        for (var index = window.FirstFitted; index < window.Length; index++)
        {
            var isRecorded = MissingAt(index) + MissingAt(index - 1) < MaxMissingIntervals;
            _rootWeights[index] = isRecorded ? window.Weights[index].Map(Sqrt) : default;
        }

        Rows = SamplesPerSymbol * FittedSymbols.Count();
        _target = LagColumn(0);
    }

    /// <summary>The number of samples that are not left out.</summary>
    public int Rows { get; }

    /// <summary>The channel state before each symbol.</summary>
    public SymbolHistory[] Histories => field ??= _window.Histories(_amplitudes);

    private IEnumerable<int> FittedSymbols =>
        Enumerable.Range(0, _window.Length).Where(index => _rootWeights[index].First > 0);

    public LeastSquares NormalEquations(List<double[]> columns) => new(columns, _target);

    /// <summary>One column for each knot, one for each lag, and then three for each term and each tail.</summary>
    public List<double[]> Columns(ModelOrder order) =>
        [
            .. BaselineAndLagColumns(order.Lags),
            .. order.Terms.SelectMany(TermColumns),
            .. Enumerable.Range(0, order.Tails).SelectMany(TailColumns),
        ];

    /// <summary>The columns of a model that knows no symbols, but only that the signal's mean is periodic.</summary>
    public List<double[]> ColumnsWithoutSymbols(int lags) => [.. BaselineAndLagColumns(lags), .. PhaseColumns(_ => 1)];

    /// <summary>The indices of an order's columns among those of <see cref="ModelOrder.Largest"/>.</summary>
    public int[] ColumnIndices(ModelOrder order)
    {
        var allTerms = ModelOrder.Largest.Terms;
        var terms = order.Terms.Select(term => Array.IndexOf(allTerms, term));
        var inputs = terms.Concat(Enumerable.Range(allTerms.Length, order.Tails));
        var firstTap = _knots + ModelOrder.MaxLags;
        var taps = inputs.SelectMany(input => Enumerable.Range(firstTap + SamplesPerSymbol * input, SamplesPerSymbol));
        return [.. Enumerable.Range(0, _knots + order.Lags), .. taps];
    }

    public ChannelModel ModelOf(ModelOrder order, double[] coefficients)
    {
        var firstTap = _knots + order.Lags;
        var taps = coefficients[firstTap..].Chunk(SamplesPerSymbol).Select(tap => Triple.From(tap));
        return new(new(order, _amplitudes), [.. coefficients[_knots..firstTap].Reverse()], [.. taps]);
    }

    public double BaselineAt(int index, double[] coefficients) =>
        Enumerable.Range(0, _knots).Sum(knot => coefficients[knot] * HatFunction(knot, index));

    /// <summary>The derivative of a model's linear terms and tails with respect to the amplitude of one level.</summary>
    public double[] AmplitudeColumn(ChannelModel model, int level)
    {
        double[] onlyThisLevel = [.. _amplitudes.Select((_, other) => other == level ? 1.0 : 0)];
        var histories = (_window with { Past = default }).Histories(onlyThisLevel);
        return Column(index =>
        {
            var response = default(Triple);
            for (var age = 0; age < model.Structure.Order.PulseLength; age++)
            {
                response += _window.DecisionAt(index - age) == level ? model.Taps[age] : default;
            }

            return GainAt(index) * (response + model.TailResponse(histories[index]));
        });
    }

    /// <summary>The unweighted residuals of the symbols that are not left out.</summary>
    public Residual[] Residuals(List<double[]> columns, double[] coefficients)
    {
        double[] weighted = [.. _target];
        for (var column = 0; column < columns.Count; column++)
        {
            Vectors.AddScaled(weighted, -coefficients[column], columns[column]);
        }

        Residual ResidualOf(int index)
        {
            var error = Triple.From(weighted.AsSpan(SamplesPerSymbol * index)).DividedByEach(_rootWeights[index]);
            return new(index, Predicted: LaggedSamples(index, lag: 0) - error, error);
        }

        return [.. FittedSymbols.Select(ResidualOf)];
    }

    /// <summary>The samples of all symbols, preceded by the <see cref="ModelOrder.MaxLags"/> before the window.</summary>
    private static double[] SamplesOf(ConditionedSignal signal, SymbolWindow window)
    {
        const int Lags = ModelOrder.MaxLags;
        var symbols = window.Symbols;
        var period = window.PeriodUpTo(symbols.Length - 1);
        var samples = new double[Lags + SamplesPerSymbol * symbols.Length];
        var firstTime = symbols[0].Start - Lags * period / SamplesPerSymbol;
        signal.Resample(firstTime, period / SamplesPerSymbol, samples.AsSpan(0, Lags));
        for (var index = 0; index < symbols.Length; index++)
        {
            var start = symbols[index].Start;
            var duration = index + 1 < symbols.Length ? Max(period / 2, symbols[index + 1].Start - start) : period;
            var ofSymbol = samples.AsSpan(Lags + SamplesPerSymbol * index, SamplesPerSymbol);
            signal.Resample(start, duration / SamplesPerSymbol, ofSymbol);
        }

        return samples;
    }

    private double GainAt(int index) => _window.Symbols[index].Gain;

    private double HatFunction(int knot, int index) =>
        Max(0, 1 - Abs((_knots - 1.0) * index / (_window.Length - 1) - knot));

    private IEnumerable<double[]> BaselineAndLagColumns(int lags) =>
        Enumerable.Range(0, _knots).Select(KnotColumn).Concat(Enumerable.Range(1, lags).Select(LagColumn));

    private double[] KnotColumn(int knot) => Column(index => Triple.All(HatFunction(knot, index)));

    private double[] LagColumn(int lag) => Column(index => LaggedSamples(index, lag));

    private Triple LaggedSamples(int index, int lag) =>
        Triple.From(_samples.AsSpan(ModelOrder.MaxLags + SamplesPerSymbol * index - lag));

    private double[][] TermColumns(Term term)
    {
        double Amplitude(int index) => _amplitudes[_window.DecisionAt(index)];
        double OtherFactor(int index) => term.OtherAge is { } age ? Amplitude(index - age) : 1;
        return PhaseColumns(index => GainAt(index) * Amplitude(index - term.Age) * OtherFactor(index));
    }

    private double[][] TailColumns(int tail) => PhaseColumns(index => GainAt(index) * Histories[index].Tails[tail]);

    /// <summary>Three columns for one input, so that each of a symbol's samples has its own coefficient.</summary>
    private double[][] PhaseColumns(Func<int, double> inputAt)
    {
        double[][] columns = [new double[_target.Length], new double[_target.Length], new double[_target.Length]];
        for (var index = 0; index < _window.Length; index++)
        {
            var rows = inputAt(index) * _rootWeights[index];
            columns[0][SamplesPerSymbol * index] = rows.First;
            columns[1][SamplesPerSymbol * index + 1] = rows.Second;
            columns[2][SamplesPerSymbol * index + 2] = rows.Third;
        }

        return columns;
    }

    private double[] Column(Func<int, Triple> rowsOfSymbol)
    {
        var column = new double[SamplesPerSymbol * _window.Length];
        for (var index = 0; index < _window.Length; index++)
        {
            var rows = rowsOfSymbol(index).TimesEach(_rootWeights[index]);
            column[SamplesPerSymbol * index] = rows.First;
            column[SamplesPerSymbol * index + 1] = rows.Second;
            column[SamplesPerSymbol * index + 2] = rows.Third;
        }

        return column;
    }
}
