using MathNet.Numerics.LinearAlgebra;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Transport;

/// <summary>Finite volumes from a reflecting wall to the centre of the duct, and the modes of diffusion between them.</summary>
internal sealed class TransverseAxis
{
    private const double Negligible = 1e-9;

    /// <summary>Cells grow away from the wall, where the slow molecules are. Lengths are in half heights.</summary>
    public TransverseAxis(int cells, double length, bool isRadial, double diffusionRate)
    {
        var grading = Log(1 + 4 * length);
        Edges = Array.ConvertAll(Search.Linear(0, 1, cells + 1), share =>
            length * (Exp(grading * share) - 1) / (Exp(grading) - 1)
        );
        (Weights, Conductances) = (new double[cells], new double[cells]);
        for (var i = 0; i < cells; i++)
        {
            double Breadth(double fromWall) => isRadial ? 2 * (1 - fromWall) : 1 / length;
            Weights[i] = (Edges[i + 1] - Edges[i]) * Breadth((Edges[i] + Edges[i + 1]) / 2);
            Conductances[i] = i + 1 < cells ? diffusionRate * Breadth(Edges[i + 1]) * 2 / (Edges[i + 2] - Edges[i]) : 0;
        }

        (Rates, Modes) =
            cells == 1
                ? (
                    [0],
                    [
                        [1],
                    ]
                )
                : Decompose(diffusionRate);
    }

    public int Count => Weights.Length;

    public double[] Edges { get; }

    /// <summary>Each cell's share of the whole.</summary>
    public double[] Weights { get; }

    /// <summary>The exchange between each cell and the next, in shares a second.</summary>
    public double[] Conductances { get; }

    /// <summary>Each mode's rate of decay, in 1/s, rising from 0.</summary>
    public double[] Rates { get; }

    /// <summary>Orthonormal under the weights.</summary>
    public double[][] Modes { get; }

    /// <summary>Diffusion over a time, exactly: for each cell, the cells that it draws from and their weights.</summary>
    public (int First, double[] Weights)[] Mixing(double time)
    {
        var rows = new (int, double[])[Count];
        var decay = Array.ConvertAll(Rates, rate => Exp(-rate * time));
        for (var i = 0; i < Count; i++)
        {
            var row = new double[Count];
            for (var mode = 0; mode < Count; mode++)
            {
                Vectors.AddScaled(row, decay[mode] * Modes[mode][i], Modes[mode]);
            }

            for (var j = 0; j < Count; j++)
            {
                row[j] *= Weights[j];
            }

            var first = Array.FindIndex(row, weight => weight > Negligible);
            var band = row[first..(Array.FindLastIndex(row, weight => weight > Negligible) + 1)];
            var sum = band.Sum();
            rows[i] = (first, Array.ConvertAll(band, weight => weight / sum));
        }

        return rows;
    }

    private (double[] Rates, double[][] Modes) Decompose(double scale)
    {
        var symmetric = Matrix<double>.Build.Dense(Count, Count, (i, j) => (
                i == j ? Conductances[i] + (i > 0 ? Conductances[i - 1] : 0)
                : Abs(i - j) == 1 ? -Conductances[Min(i, j)]
                : 0
            )
            / scale
            / Sqrt(Weights[i] * Weights[j]));
        var found = symmetric.Evd(Symmetricity.Symmetric);
        var (rates, modes) = (new double[Count], new double[Count][]);
        for (var mode = 0; mode < Count; mode++)
        {
            // The even mode is known exactly, and must not decay by rounding.
            rates[mode] = mode == 0 ? 0 : Abs(found.EigenValues[mode].Real) * scale;
            modes[mode] = new double[Count];
            for (var i = 0; i < Count; i++)
            {
                modes[mode][i] = mode == 0 ? 1 : found.EigenVectors[i, mode] / Sqrt(Weights[i]);
            }
        }

        return (rates, modes);
    }
}
