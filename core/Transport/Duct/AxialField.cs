using MediaMod.Core.Numerics;

namespace MediaMod.Core.Transport;

/// <summary>
/// A function on every streamline, over a window of equal cells along the duct. In each cell it is a quadratic, held as
/// three Legendre coefficients. Projecting onto those keeps mass, mean and variance, so moving it diffuses nothing.
/// </summary>
internal sealed class AxialField(int streamlines)
{
    public const int Moments = 3;

    /// <summary>Streamlines are mixed this many values at a time, which fits the cache and needs no second field.</summary>
    private const int Strip = 96;

    private double[] _values = [];
    private double[] _strip = [];

    /// <summary>The index of the window's first cell.</summary>
    public long First { get; private set; }

    /// <summary>The number of cells, padded to whole vectors.</summary>
    public int Cells { get; private set; }

    public Span<double> Values => _values.AsSpan(0, streamlines * Moments * Cells);

    /// <summary>
    /// ∫ basis p of the unit cell × basis q of a source cell, over their overlap: the matrix, by rows, that projects the
    /// source onto the unit cell.
    /// </summary>
    public static double[] Projection(double sourceStart, double sourceWidth)
    {
        var matrix = new double[Moments * Moments];
        var from = Max(0, sourceStart);
        var overlap = Min(1, sourceStart + sourceWidth) - from;
        if (overlap <= 0)
        {
            return matrix;
        }

        foreach (var (node, weight) in GaussRule.Three)
        {
            var inUnitCell = from + node * overlap;
            var inSource = (inUnitCell - sourceStart) / sourceWidth;
            for (var entry = 0; entry < matrix.Length; entry++)
            {
                matrix[entry] +=
                    weight * overlap * Basis(entry / Moments, inUnitCell) * Basis(entry % Moments, inSource);
            }
        }

        return matrix;
    }

    public Span<double> Row(int streamline, int moment) =>
        _values.AsSpan((streamline * Moments + moment) * Cells, Cells);

    /// <summary>All moments of one streamline.</summary>
    public Span<double> Rows(int streamline) => _values.AsSpan(streamline * Moments * Cells, Moments * Cells);

    /// <summary>Moves the window, and leaves its values unspecified unless it is new.</summary>
    public AxialField Over(long first, int cells)
    {
        First = first;
        Cells = Vectors.Padded(cells);
        if (_values.Length < streamlines * Moments * Cells)
        {
            // A window that has grown once will grow again.
            var room = _values.Length == 0 ? Cells : Cells + Cells / 2;
            _values = new double[streamlines * Moments * room];
        }

        return this;
    }

    /// <summary>Mixes streamlines that lie a stride apart, and so belong to one transverse axis.</summary>
    public void Mix(MixingRow[] mixing, int stride)
    {
        if (mixing.Length == 1)
        {
            return;
        }

        if (_strip.Length == 0)
        {
            _strip = new double[streamlines * Strip];
        }

        var length = Moments * Cells;
        for (var start = 0; start < length; start += Strip)
        {
            var width = Min(Strip, length - start);
            for (var streamline = 0; streamline < streamlines; streamline++)
            {
                Rows(streamline).Slice(start, width).CopyTo(_strip.AsSpan(streamline * width));
            }

            for (var streamline = 0; streamline < streamlines; streamline++)
            {
                var place = streamline / stride % mixing.Length;
                var row = mixing[place];
                var firstDrawnFrom = streamline + (row.First - place) * stride;
                Vectors.Combine(
                    row.Weights,
                    _strip.AsSpan(firstDrawnFrom * width),
                    stride * width,
                    Rows(streamline).Slice(start, width)
                );
            }
        }
    }

    /// <summary>The cells outside which nothing exceeds a floor.</summary>
    public (long From, long To) Occupied(double floor)
    {
        var from = 0;
        while (from < Cells && IsEmpty(from, floor))
        {
            from++;
        }

        var to = Cells;
        while (from < to && IsEmpty(to - 1, floor))
        {
            to--;
        }

        return (First + from, First + to);
    }

    public bool IsEmpty(double floor) => Enumerable.Range(0, Cells).All(cell => IsEmpty(cell, floor));

    /// <summary>The integral of its size over the window, in cells, given each streamline's share of the duct.</summary>
    public double Mass(double[] weights)
    {
        var sum = 0.0;
        for (var streamline = 0; streamline < streamlines; streamline++)
        {
            foreach (var mean in Row(streamline, 0))
            {
                sum += weights[streamline] * Abs(mean);
            }
        }

        return sum;
    }

    /// <summary>The Legendre polynomials, orthonormal on [0, 1].</summary>
    private static double Basis(int moment, double x) =>
        moment switch
        {
            0 => 1,
            1 => Sqrt(3) * (2 * x - 1),
            _ => Sqrt(5) * (6 * x * (x - 1) + 1),
        };

    private bool IsEmpty(int cell, double floor)
    {
        for (var streamline = 0; streamline < streamlines; streamline++)
        {
            if (Abs(_values[streamline * Moments * Cells + cell]) > floor)
            {
                return false;
            }
        }

        return true;
    }
}
