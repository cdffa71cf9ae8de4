using MediaMod.Core.Detection;

namespace MediaMod.Core.Reception;

/// <summary>The posterior probability of each level of one symbol, and what follows for its bits under the Gray code.</summary>
internal readonly record struct SoftDecision(double[] Posteriors)
{
    /// <summary>The beam search drops paths that are a million times less likely, so it cannot be surer than this.</summary>
    public const double MinErrorProbability = 1e-6;

    /// <summary>The level whose bits are each the likelier one, which gives the fewest bit errors.</summary>
    public int Decision =>
        Gray.SymbolOf(LogLikelihoodRatios().Aggregate(0, (bits, ratio) => 2 * bits + (ratio < 0 ? 1 : 0)));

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
            var ofZero = Posteriors.Where((_, level) => (Gray.BitsOf(level) & mask) == 0).Sum();
            var ofOne = Posteriors.Where((_, level) => (Gray.BitsOf(level) & mask) != 0).Sum();
            ratios[bit] = Log(Bounded(ofZero) / Bounded(ofOne));
        }

        return ratios;
    }

    private static double Bounded(double probability) =>
        Clamp(probability, MinErrorProbability, 1 - MinErrorProbability);
}
