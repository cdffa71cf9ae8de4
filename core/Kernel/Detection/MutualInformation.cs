using MediaMod.Core.Numerics;

namespace MediaMod.Core.Detection;

/// <summary>
/// Estimates the generalised mutual information (GMI) between sent bits and their log-likelihood ratios. A long enough code
/// can reach that rate with these ratios, even if they are not calibrated (Alvarado, Agrell, Lavery, Maher and Bayvel 2015,
/// Replacing the soft-decision FEC limit paradigm in the design of optical communication systems).
/// </summary>
/// <param name="Bits">The number of bits so far.</param>
/// <param name="Uncertainty">The sum of −log2 of the probability that each bit's ratio gave to its true value.</param>
internal readonly record struct MutualInformation(long Bits, double Uncertainty)
{
    /// <summary>The information of a bit, from 0 to 1.</summary>
    public double PerBit => Bits == 0 ? 0 : Max(0, 1 - Uncertainty / Bits);

    /// <summary>The information in bit/s, at one symbol in each interval.</summary>
    public double Rate(int levels, double interval) => PerBit * Gray.BitsPerSymbol(levels) / interval;

    /// <summary>Adds symbols, with ln(P(0) / P(1)) for each of their bits under the Gray code.</summary>
    public MutualInformation Add(IEnumerable<int> sent, int levels, IEnumerable<double> ratios)
    {
        static double UncertaintyOf(int bit, double ratio) => Elementary.Log1P(Exp(bit == 0 ? -ratio : ratio)) / Log(2);

        var bits = Gray.BitsOf(sent, levels);
        return new(Bits + bits.Length, Uncertainty + Enumerable.Zip(bits, ratios, UncertaintyOf).Sum());
    }
}
