using MathNet.Numerics.LinearAlgebra;

namespace MediaMod.Core.Transport;

/// <summary>
/// The averages over an endless stream of random symbols. A symbol is independent of the channel state before it, and its
/// effect is affine in that state. So the mean state is exactly the fixed point of the mean of the levels' maps.
/// </summary>
/// <param name="State">The mean channel state, as coefficients of the reduced basis.</param>
/// <param name="Amounts">What TX and EX switch in one symbol interval.</param>
internal sealed record StreamAverage(double[] State, SwitchedAmounts Amounts)
{
    public static StreamAverage Of(PulseTrain train)
    {
        var state = train.BasisSize == 0 ? [] : FixedPoint(train);
        var amounts = MeanAmounts(train.ZeroStateEffects);
        foreach (var (coefficient, effects) in state.Zip(train.BasisEffects))
        {
            amounts += coefficient * MeanAmounts(effects);
        }

        return new(state, amounts);
    }

    /// <summary>The mean over the levels.</summary>
    private static SwitchedAmounts MeanAmounts(SymbolEffect[] levels) =>
        1.0 / levels.Length * levels.Aggregate(default(SwitchedAmounts), (sum, effect) => sum + effect.Amounts);

    /// <summary>Solves x = A x + b, where A and b are the mean transition matrix and the mean zero-state effect.</summary>
    private static double[] FixedPoint(PulseTrain train)
    {
        // An effect has no coefficients for the basis vectors that were found after it.
        Vector<double> MeanNextState(SymbolEffect[] levels) =>
            CreateVector.Dense(train.BasisSize, row =>
                levels.Average(effect => effect.NextState.ElementAtOrDefault(row))
            );

        var transition = CreateMatrix.DenseOfColumnVectors(train.BasisEffects.Select(MeanNextState));
        var identity = CreateMatrix.DenseIdentity<double>(train.BasisSize);
        return (identity - transition).Solve(MeanNextState(train.ZeroStateEffects)).ToArray();
    }
}
