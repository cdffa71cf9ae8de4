using MediaMod.Core.Numerics;

namespace MediaMod.Core.Transport;

/// <summary>
/// A function on every streamline, over a window of equal cells along the duct. In each cell it is a quadratic, held as
/// three Legendre coefficients. Projecting onto those keeps mass, mean and variance, so moving it diffuses nothing.
/// </summary>
internal sealed class AxialField(int streamlines)
{
    public const int Moments = 3;

    private double[] _values = [];
    private double[] _strip = [];

    public int Streamlines { get; } = streamlines;

    /// <summary>The index of the window's first cell.</summary>
    public long First { get; private set; }

    /// <summary>The number of cells, padded to whole vectors.</summary>
    public int Cells { get; private set; }

    public Span<double> Values => _values.AsSpan(0, Streamlines * Moments * Cells);

    /// <summary>
    /// ∫ basis p of the unit cell × basis q of a source cell, over their overlap: the matrix, by rows, that projects the
    /// source onto the unit cell.
    /// </summary>
    public static double[] Projection(double sourceStart, double sourceWidth)
    {
        var (from, to, matrix) = (
            Max(0, sourceStart),
            Min(1, sourceStart + sourceWidth),
            new double[Moments * Moments]
        );
        foreach (var (node, weight) in to > from ? GaussRule.Three : [])
        {
            var x = from + node * (to - from);
            for (var entry = 0; entry < matrix.Length; entry++)
            {
                matrix[entry] +=
                    weight
                    * (to - from)
                    * Basis(entry / Moments, x)
                    * Basis(entry % Moments, (x - sourceStart) / sourceWidth);
            }
        }

        return matrix;
    }

    public Span<double> Row(int streamline, int moment) =>
        _values.AsSpan((streamline * Moments + moment) * Cells, Cells);

    /// <summary>Moves the window, and leaves its values unspecified unless it is new.</summary>
    public AxialField Over(long first, int cells)
    {
        (First, Cells) = (first, Vectors.Padded(cells));
        if (_values.Length < Streamlines * Moments * Cells)
        {
            _values = new double[Streamlines * Moments * (_values.Length == 0 ? Cells : Cells + Cells / 2)];
        }

        return this;
    }

    /// <summary>Mixes streamlines that lie a stride apart, and so belong to one transverse axis.</summary>
    public void Mix((int First, double[] Weights)[] mixing, int stride)
    {
        if (mixing.Length == 1)
        {
            return;
        }

        // A strip at a time, which fits the cache and needs no second field.
        const int Strip = 96;
        var length = Moments * Cells;
        _strip = _strip.Length > 0 ? _strip : new double[Streamlines * Strip];
        for (var start = 0; start < length; start += Strip)
        {
            var width = Min(Strip, length - start);
            for (var streamline = 0; streamline < Streamlines; streamline++)
            {
                _values.AsSpan(streamline * length + start, width).CopyTo(_strip.AsSpan(streamline * width));
            }

            for (var streamline = 0; streamline < Streamlines; streamline++)
            {
                var place = streamline / stride % mixing.Length;
                var (first, weights) = mixing[place];
                Vectors.Combine(
                    weights,
                    _strip.AsSpan((streamline + (first - place) * stride) * width),
                    stride * width,
                    _values.AsSpan(streamline * length + start, width)
                );
            }
        }
    }

    /// <summary>The cells outside which nothing exceeds a floor.</summary>
    public (long From, long To) Occupied(double floor)
    {
        var (from, to) = (0, Cells);
        while (from < to && IsEmpty(from, floor))
        {
            from++;
        }

        while (from < to && IsEmpty(to - 1, floor))
        {
            to--;
        }

        return (First + from, First + to);
    }

    private static double Basis(int moment, double x) =>
        moment switch
        {
            0 => 1,
            1 => Sqrt(3) * (2 * x - 1),
            _ => Sqrt(5) * (6 * x * (x - 1) + 1),
        };

    private bool IsEmpty(int cell, double floor)
    {
        for (var streamline = 0; streamline < Streamlines; streamline++)
        {
            if (Abs(_values[streamline * Moments * Cells + cell]) > floor)
            {
                return false;
            }
        }

        return true;
    }
}
