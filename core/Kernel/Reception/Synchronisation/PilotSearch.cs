using System.Runtime.CompilerServices;
using LanguageExt;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using static MathNet.Numerics.SpecialFunctions;
using static MediaMod.Core.Reception.ConditionedSignal;

namespace MediaMod.Core.Reception;

/// <summary>A start and a symbol period at which the pilot may lie. Both are in nominal symbol intervals.</summary>
/// <remarks>The score is the logarithm of the factor by which knowing the pilot lowers the squared prediction error.</remarks>
internal readonly record struct SyncCandidate(double Start, double Period, double Score);

/// <summary>
/// Frame synchronisation with an unknown pulse, by a generalised likelihood ratio test (Kay 1998, Fundamentals of
/// Statistical Signal Processing: Detection Theory, chapter 6). At every start and period on a grid, each sample is
/// predicted by least squares from the samples before it, once with the pilot's symbols as regressors and once without.
/// Each sampling phase within the symbol has its own mean and its own coefficients of the pilot. Times are in nominal
/// symbol intervals. docs/receiver.md says how the empirical constants were varied, and how bit errors were counted.
/// </summary>
internal sealed class PilotSearch(ConditionedSignal signal, Frame frame)
{
    /// <summary>The search assumes a steady clock, so it uses at most this much of the pilot.</summary>
    public const int MaxSymbols = 96; // Empirical; halving it is not critical.

    /// <summary>The autoregressive order, in samples. These lags absorb coloured noise and the tails of earlier pulses.</summary>
    private const int Lags = 3; // Empirical; not critical.
    private const int MaxCandidates = 10; // Empirical; not critical.

    /// <summary>From one period on the grid to the next, the pilot's end moves by this many intervals.</summary>
    private const double GridStep = 0.2; // Empirical; not critical.

    /// <summary>Two candidates are one peak if their middles and their lengths agree within this many intervals.</summary>
    private const double SamePeak = 0.5; // Empirical. Doubled, it gives 2.4 times the errors.

    private readonly int _length = Min(frame.Pilot.Count, MaxSymbols);

    /// <summary>An orthonormal basis of the pilot's regressors over the fitted symbols. The first vector is constant.</summary>
    private readonly double[][] _basis = BasisOf([.. frame.Pilot.Take(MaxSymbols)]);

    /// <summary>
    /// About how many candidates could match by chance: the starts one symbol apart, times the periods that move the
    /// pilot's end by one symbol.
    /// </summary>
    public double Trials => (LatestStart(1) + Frame.UnfittedSymbols) * (1 + 2 * Frame.ClockTolerance * _length);

    /// <summary>The first symbols have no known predecessors, so they are left out of the fit.</summary>
    private int FittedSymbols => _length - Frame.UnfittedSymbols;

    /// <summary>The highest peaks of the score, best first.</summary>
    public Either<Seq<Problem>, List<SyncCandidate>> Candidates(Func<bool> isCancelled)
    {
        var count = 2 * (int)Ceiling(Frame.ClockTolerance * _length / GridStep) + 1;
        var periods = Search.Linear(1 - Frame.ClockTolerance, 1 + Frame.ClockTolerance, count);
        IEnumerable<SyncCandidate> PeaksAt(double period) => Peaks(Scan(period).TakeWhile(_ => !isCancelled()));
        var peaks = Peaks(periods.TakeWhile(_ => !isCancelled()).SelectMany(PeaksAt)).ToList();
        return isCancelled() ? Cancelled.Problem : peaks;
    }

    /// <summary>The probability that noise scores as high anywhere: Wilks' chi-square tail, with a Bonferroni correction.</summary>
    public double PValue(SyncCandidate candidate)
    {
        var pilotCoefficients = SamplesPerSymbol * (_basis.Length - 1);
        var coefficientsOfBothModels = SamplesPerSymbol + Lags;

        // Bartlett's correction for a short pilot also subtracts half of the tested coefficients.
        var effectiveSamples = SamplesPerSymbol * FittedSymbols - coefficientsOfBothModels - pilotCoefficients / 2.0;
        var chiSquare = Max(0, effectiveSamples * candidate.Score);

        // Every sample is tried as a start, and not only one in each symbol.
        var tests = SamplesPerSymbol * Trials;
        return tests * GammaUpperRegularized(pilotCoefficients / 2.0, chiSquare / 2);
    }

    /// <summary>The searched part of the pilot, timed as a candidate says, with equal weights.</summary>
    public SymbolWindow WindowAt(SyncCandidate candidate)
    {
        SymbolEstimate At(int index) => new(frame.Pilot[index], candidate.Start + index * candidate.Period);
        return new(
            0,
            [.. Enumerable.Range(0, _length).Select(At)],
            [.. Enumerable.Repeat(Triple.All(1), _length)],
            default
        );
    }

    /// <summary>
    /// The regressors are a constant, the last two symbols, and products of neighbours, which allow for a nonlinear
    /// transmitter. They are orthonormalised by the modified Gram-Schmidt process, which drops dependent ones.
    /// </summary>
    private static double[][] BasisOf(int[] pilot)
    {
        const double RoundingLevel = 1e-6;
        var fitted = Enumerable.Range(0, pilot.Length).Skip(Frame.UnfittedSymbols);
        double[] Input(Func<int, double> at) => [.. fitted.Select(at)];
        double[][] inputs =
        [
            Input(_ => 1),
            Input(k => pilot[k]),
            Input(k => pilot[k - 1]),
            Input(k => pilot[k] * pilot[k - 1]),
            Input(k => pilot[k - 1] * pilot[k - 2]),
        ];
        List<double[]> basis = [];
        foreach (var vector in inputs)
        {
            basis.ForEach(known => Vectors.AddScaled(vector, -Vectors.Dot(known, vector), known));
            var norm = Sqrt(Vectors.Dot(vector, vector));
            if (norm > RoundingLevel)
            {
                Vectors.Scale(vector, 1 / norm);
                basis.Add(vector);
            }
        }

        return [.. basis];
    }

    /// <summary>The latest start that leaves room for the frame, if the clock runs at its fastest after the pilot.</summary>
    private double LatestStart(double period) =>
        Max(1, signal.Duration - FittedSymbols * period - (frame.Symbols - _length) * (1 - Frame.ClockTolerance));

    private IEnumerable<SyncCandidate> Peaks(IEnumerable<SyncCandidate> candidates) =>
        candidates.OrderByDescending(candidate => candidate.Score).WithoutDuplicates(AreSamePeak).Take(MaxCandidates);

    private bool AreSamePeak(SyncCandidate a, SyncCandidate b)
    {
        var stretch = (a.Period - b.Period) * _length;
        return Abs(a.Start - b.Start + stretch / 2) < SamePeak && Abs(stretch) < SamePeak;
    }

    /// <summary>Scores every start at one period. Neighbouring starts share their projections.</summary>
    private IEnumerable<SyncCandidate> Scan(double period)
    {
        var spacing = period / SamplesPerSymbol;

        // The first fitted symbol may start at time 0, so the unfitted ones may lie before the recording.
        var earliest = -Frame.UnfittedSymbols * period;
        var starts = (int)((LatestStart(period) - earliest) / spacing) + 1;
        var samples = new double[Lags + starts + SamplesPerSymbol * FittedSymbols];
        signal.Resample(-Lags * spacing, spacing, samples);

        var projections = Projections(samples, Lags + starts + SamplesPerSymbol);
        SyncCandidate At(int offset) => new(earliest + offset * spacing, period, Score(samples, projections, offset));
        return Enumerable.Range(0, starts).Select(At);
    }

    /// <summary>For each sample offset, decimates to one sample per symbol, and projects the result onto the basis.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Projections(double[] samples, int count)
    {
        var projections = new double[count * _basis.Length];
        Span<double> symbolSpaced = stackalloc double[FittedSymbols];
        for (var first = 0; first < count; first++)
        {
            for (var symbol = 0; symbol < symbolSpaced.Length; symbol++)
            {
                symbolSpaced[symbol] = samples[first + SamplesPerSymbol * symbol];
            }

            for (var vector = 0; vector < _basis.Length; vector++)
            {
                projections[first * _basis.Length + vector] = Vectors.Dot(symbolSpaced, _basis[vector]);
            }
        }

        return projections;
    }

    /// <summary>
    /// Builds two Gram matrices of the lagged samples, oldest first: one with the whole basis projected out, and one with
    /// only the constant projected out. The newest sample is the target, so each gives the squared error of an autoregression.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Score(double[] samples, double[] projections, int offset)
    {
        var size = _basis.Length;
        var withoutPilot = new double[Lags + 1][];
        var withPilot = new double[Lags + 1][];
        for (var row = 0; row <= Lags; row++)
        {
            withoutPilot[row] = new double[row + 1];
            withPilot[row] = new double[row + 1];
            var rowSamples = samples.AsSpan(offset + row, SamplesPerSymbol * FittedSymbols);
            var ofRow = projections.AsSpan((offset + row) * size, SamplesPerSymbol * size);
            for (var column = 0; column <= row; column++)
            {
                var product = Vectors.Dot(rowSamples, samples.AsSpan(offset + column));
                var ofColumn = projections.AsSpan((offset + column) * size, SamplesPerSymbol * size);
                withPilot[row][column] = product - Vectors.Dot(ofRow, ofColumn);
                for (var phase = 0; phase < SamplesPerSymbol; phase++)
                {
                    product -= ofRow[phase * size] * ofColumn[phase * size];
                }

                withoutPilot[row][column] = product;
            }
        }

        // Both models predict a flat signal perfectly, and without a floor their rounding errors would set the score.
        var floor = NoiseModel.MinVariance * FittedSymbols;
        double ErrorOf(double[][] gram) => new LeastSquares(gram).Solve().SumOfSquares + floor;
        return Log(ErrorOf(withoutPilot) / ErrorOf(withPilot));
    }
}
