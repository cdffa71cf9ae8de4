namespace MediaMod.Core.Transport;

/// <summary>Collects a <see cref="GreensFunction"/> from the adjoint field in TX, one delay at a time.</summary>
internal sealed class GreensFunctionBuilder(AdjointGrid grid, Streamlines streamlines)
{
    /// <summary>A signal below this counts as 0.</summary>
    private const double Negligible = 1e-12;

    private readonly List<double> _delays = [];
    private readonly List<float[]> _weights = [];

    public IReadOnlyList<double> Delays => _delays;

    public long Bytes => (long)sizeof(float) * _weights.Count * Rows * grid.TxCells;

    /// <summary>The signal in RX after the latest delay, for a source that fills TX uniformly.</summary>
    public double LatestSignal => SignalOf(_weights[^1]);

    private int Rows => streamlines.Count * AxialField.Moments;

    /// <summary>Adds the field in TX after a delay, scaled by the fraction that has not relaxed.</summary>
    public void Add(AxialField inTx, double delay, double survival)
    {
        var weights = new float[Rows * grid.TxCells];
        for (var row = 0; row < Rows; row++)
        {
            var scale = survival * streamlines.Weights[row / AxialField.Moments];
            var values = inTx.Values.Slice(row * inTx.Cells, grid.TxCells);
            for (var cell = 0; cell < values.Length; cell++)
            {
                weights[row * values.Length + cell] = (float)(scale * values[cell]);
            }
        }

        // Of the delays before anything arrives, only the last two are kept.
        bool IsEmpty(float[] recorded) => Abs(SignalOf(recorded)) < Negligible * survival;
        if (_weights is [_, var last] && IsEmpty(last) && IsEmpty(weights))
        {
            _weights.RemoveAt(0);
            _delays.RemoveAt(0);
        }

        _weights.Add(weights);
        _delays.Add(delay);
    }

    public GreensFunction Build() => new([.. _delays], [.. _weights]);

    private double SignalOf(float[] weights)
    {
        var sum = 0.0;
        for (var row = 0; row < Rows; row += AxialField.Moments)
        {
            foreach (var weight in weights.AsSpan(row * grid.TxCells, grid.TxCells))
            {
                sum += weight;
            }
        }

        return sum;
    }
}
