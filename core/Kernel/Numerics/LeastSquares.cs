using System.Runtime.CompilerServices;

namespace MediaMod.Core.Numerics;

/// <summary>
/// Linear least squares on any subset of columns, by Cholesky factorisation of the normal equations (Golub and Van
/// Loan, Matrix Computations, section 5.3). A column that depends linearly on earlier ones gets a coefficient of 0,
/// where MathNet's factorisations throw or return NaN.
/// </summary>
internal sealed class LeastSquares
{
    /// <summary>A column is dependent if the earlier ones leave less than this fraction of its energy.</summary>
    private const double RankTolerance = 1e-9;

    /// <summary>The lower triangle of the Gram matrix of the columns, with the target as the last column.</summary>
    private readonly double[][] _gram;

    public LeastSquares(IReadOnlyList<double[]> columns, double[] target)
    {
        double[][] all = [.. columns, target];
        _gram = new double[all.Length][];
        for (var row = 0; row < all.Length; row++)
        {
            var products = new double[row + 1];
            var column = 0;
            for (; column + 2 <= row; column += 3)
            {
                (products[column], products[column + 1], products[column + 2]) = Vectors.Dots(
                    all[row],
                    all[column],
                    all[column + 1],
                    all[column + 2]
                );
            }

            for (; column <= row; column++)
            {
                products[column] = Vectors.Dot(all[row], all[column]);
            }

            _gram[row] = products;
        }
    }

    /// <summary>Takes the lower triangle of a known Gram matrix, whose last row belongs to the target.</summary>
    public LeastSquares(double[][] products) => _gram = products;

    public Solution Solve() => Solve([.. Enumerable.Range(0, _gram.Length - 1)]);

    /// <summary>Fits the target with the chosen columns, whose indices must be in ascending order.</summary>
    public Solution Solve(int[] chosen)
    {
        var factor = Cholesky([.. chosen, _gram.Length - 1]);
        var targetRow = factor[^1];
        double[] coefficients = [.. targetRow[..^1]];
        var rank = 0;
        for (var row = chosen.Length - 1; row >= 0; row--)
        {
            var pivot = factor[row][row];
            rank += pivot > 0 ? 1 : 0;
            coefficients[row] = pivot > 0 ? coefficients[row] / pivot : 0;
            Vectors.AddScaled(coefficients, -coefficients[row], factor[row].AsSpan(0, row));
        }

        return new(coefficients, Max(targetRow[^1] * targetRow[^1], RankTolerance * _gram[^1][^1]), rank);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[][] Cholesky(int[] chosen)
    {
        var factor = new double[chosen.Length][];
        for (var row = 0; row < chosen.Length; row++)
        {
            var products = _gram[chosen[row]];
            var entries = new double[row + 1];
            for (var column = 0; column < row; column++)
            {
                var pivot = factor[column][column];
                var unexplained = products[chosen[column]] - Vectors.Dot(entries.AsSpan(0, column), factor[column]);
                entries[column] = pivot > 0 ? unexplained / pivot : 0;
            }

            var energy = products[chosen[row]];
            var residualEnergy = energy - Vectors.Dot(entries, entries);
            entries[row] = residualEnergy > RankTolerance * energy ? Sqrt(residualEnergy) : 0;
            factor[row] = entries;
        }

        return factor;
    }

    /// <summary>A coefficient for each chosen column, the residual sum of squares, and the rank.</summary>
    public sealed record Solution(double[] Coefficients, double SumOfSquares, int Rank);
}
