using MediaMod.Core.Detection;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Reception;

/// <summary>The posterior probability of each level of one symbol, and what follows for its bits under the Gray code.</summary>
internal readonly record struct SoftDecision(double[] Posteriors)
{
    /// <summary>The beam search drops paths that are a million times less likely, so it cannot be surer than this.</summary>
    public const double MinErrorProbability = 1e-6;

    /// <summary>The level whose bits are each the likelier one, which gives the fewest bit errors.</summary>
    public int Decision =>
        Gray.SymbolOf(LogLikelihoodRatios().Aggregate(0, (bits, ratio) => 2 * bits + (ratio < 0 ? 1 : 0)));

    /// <summary>A symbol of the pilot.</summary>
    public static SoftDecision Known(int symbol, int levels) =>
        new([.. Enumerable.Range(0, levels).Select(level => level == symbol ? 1.0 : 0)]);

    /// <summary>The mean of several hypotheses' posteriors, under weights that sum to 1.</summary>
    public static SoftDecision Average(IEnumerable<double[]> posteriors, double[] weights, int levels)
    {
        var average = new double[levels];
        foreach (var (hypothesis, ofHypothesis) in posteriors.Index())
        {
            Vectors.AddScaled(average, weights[hypothesis], ofHypothesis);
        }

        return new(average);
    }

    /// <summary>The probability that a level was sent.</summary>
    public double ConfidenceIn(int level) => Min(Posteriors[level], 1 - MinErrorProbability);

    /// <summary>Allows for the chance that the clock has slipped, after which the symbol at this place is any other.</summary>
    public SoftDecision AfterSlip(double probability)
    {
        var guess = 1.0 / Posteriors.Length;
        return new(Array.ConvertAll(Posteriors, posterior => double.Lerp(posterior, guess, probability)));
    }

    /// <summary>ln(P(0) / P(1)) for each bit, the highest first.</summary>
    public double[] LogLikelihoodRatios()
    {
        var ratios = new double[Gray.BitsPerSymbol(Posteriors.Length)];
        for (var bit = 0; bit < ratios.Length; bit++)
        {
            var mask = 1 << (ratios.Length - 1 - bit);
            var ofZero = 0.0;
            var ofOne = 0.0;
            for (var level = 0; level < Posteriors.Length; level++)
            {
                var isOne = (Gray.BitsOf(level) & mask) != 0;
                ofZero += isOne ? 0 : Posteriors[level];
                ofOne += isOne ? Posteriors[level] : 0;
            }

            ratios[bit] = Log(Bounded(ofZero) / Bounded(ofOne));
        }

        return ratios;
    }

    private static double Bounded(double probability) =>
        Clamp(probability, MinErrorProbability, 1 - MinErrorProbability);
}
