using LanguageExt;
using MathNet.Numerics.RootFinding;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Transport;

/// <summary>The switching rate and the pulse response of each symbol level, from level 0 (no pulse) up.</summary>
internal sealed record PulseLevels(ImmutableArray<double> Rates, ImmutableArray<PulseResponse> Responses)
{
    private const double RateTolerance = 1e-7;
    private const int MaxSteps = 60;

    public int Count => Rates.Length;

    public long Bytes => Responses.Sum(response => response.Bytes);

    public double[] SwitchedAt(double time) => [.. Responses.Select(response => response.At(time))];

    /// <summary>Each level's value of a quantity that is proportional to the rate, given that of the full pulse.</summary>
    public ImmutableArray<double> Scale(double ofFullPulse)
    {
        double FractionOfFull(double rate, int symbol) => Rates[^1] > 0 ? rate / Rates[^1] : symbol / (Count - 1.0);

        return [.. Rates.Select((rate, symbol) => ofFullPulse * FractionOfFull(rate, symbol))];
    }

    /// <summary>Solves the intermediate levels. The first rate is 0, and the last is that of the full pulse.</summary>
    public static Either<Limit, PulseLevels> Of(
        ImmutableArray<double> rates,
        PulseSolution full,
        Func<double, Either<Limit, PulseResponse>> responseAt
    ) =>
        from intermediate in rates[1..^1].Select(responseAt).AllOrFirstFailure()
        select new PulseLevels(rates, [PulseResponse.None, .. intermediate, full.PulseResponse]);

    /// <summary>
    /// Finds the rates that switch the given fractions at a time. Switching saturates, so each rate is a root, found by
    /// Brent's method (Brent 1973, "Algorithms for Minimization without Derivatives", chapter 4).
    /// </summary>
    public static Either<Limit, PulseLevels> Find(
        Pulse fullPulse,
        PulseSolution full,
        double[] intermediateFractions,
        double time,
        Func<double, Either<Limit, PulseResponse>> responseAt
    )
    {
        double RateOf(double target, int index)
        {
            // The switched fraction is concave in the rate, so this rate lies below the root.
            var lowest = Min(fullPulse.Rate, 1 / fullPulse.Duration) * target / full.SwitchedAt(time) / 10;
            var canBeSearched = lowest > 0 && fullPulse.Rate / lowest < 1e300;

            // A rate that hits a solver limit counts as too high. If it is chosen, the limit is returned below.
            double Excess(double logRate) =>
                responseAt(lowest * Exp(logRate)).IfLeft(full.PulseResponse).At(time) / target - 1;

            var logRange = Log(fullPulse.Rate / lowest);
            if (canBeSearched && Brent.TryFindRoot(Excess, 0, logRange, RateTolerance, MaxSteps, out var found))
            {
                return lowest * Exp(found);
            }

            // Nothing of the pulse reaches the sample, so any spacing of the rates is as good as an even one.
            return fullPulse.Rate * (index + 1) / (intermediateFractions.Length + 1);
        }

        return Of([0, .. intermediateFractions.Select(RateOf), fullPulse.Rate], full, responseAt);
    }
}
