using MediaMod.Core.Numerics;

namespace MediaMod.Core.Transport;

/// <summary>
/// The long stretch, solved once: how much a molecule written anywhere in TX adds to the share in RX after each delay.
/// It is RX itself, carried back against the flow. Cell 0 starts where TX ends.
/// </summary>
internal sealed class Sensitivity
{
    /// <summary>In multiplications: a few seconds.</summary>
    private const double MaxWork = 4e10;
    private const long MaxBytes = 100 << 20;
    private const double Empty = 1e-12;

    private readonly DuctProblem _problem;
    private readonly Streamlines _streamlines;
    private readonly List<double> _delays = [];
    private readonly List<float[]> _weights = [];
    private AxialField _field;
    private AxialField _spare;
    private double _time;
    private double _work;

    private Sensitivity(DuctProblem problem, Streamlines streamlines, int fineness)
    {
        (_problem, _streamlines) = (problem, streamlines);
        (_field, _spare) = (new(streamlines.Count), new(streamlines.Count));

        // The sharpest thing that reaches RX is the front of the fastest streamline, as far as diffusion has blunted it.
        var time = problem.Distance / streamlines.Fastest;
        var blunting =
            Sqrt(2 * problem.Diffusion * time)
            + Min(problem.Distance * streamlines.MixingRate * time / 4, Sqrt(2 * streamlines.Dispersion * time));
        Coarsening = Floor(Max(1, Max(problem.RxLength, blunting) / problem.TxLength));
        (CellLength, TxCells) = (problem.TxLength / fineness * Coarsening, (int)Ceiling(fineness / Coarsening));
    }

    /// <summary>How many of the writer's cells make one of these.</summary>
    public double Coarsening { get; }

    public double CellLength { get; }

    /// <summary>The cells that cover TX.</summary>
    public int TxCells { get; }

    public double[] Delays { get; private set; } = [];

    public long Bytes => 4L * _weights.Count * _streamlines.Count * AxialField.Moments * TxCells;

    /// <summary>Null where it would take too long or too much memory. The fineness is the number of cells in the shortest feature.</summary>
    public static Sensitivity? Solve(DuctProblem problem, Streamlines streamlines, int fineness) =>
        new Sensitivity(problem, streamlines, fineness) is var solved && solved.Trace(fineness) ? solved : null;

    /// <summary>What a source adds to RX after each delay. It holds, by streamline and moment, a value for each cell of TX.</summary>
    public double[] Read(double[] source)
    {
        var signal = new double[_weights.Count];
        for (var node = 0; node < signal.Length; node++)
        {
            signal[node] = Vectors.Dot(_weights[node], source);
        }

        return signal;
    }

    private bool Trace(int fineness)
    {
        var (fastest, diffusion) = (_streamlines.Fastest, _problem.Diffusion);

        // Nothing can arrive before this, so it is crossed in long steps.
        var clear = Max(0, _problem.Gap - 4 * CellLength);
        var front = _streamlines
            .Velocities.Zip(_streamlines.Spreads, (velocity, spread) => velocity + 4 * spread)
            .Max();
        var quiet = Pow(2 * clear / (Sqrt(98 * diffusion + 4 * front * clear) + Sqrt(98 * diffusion)), 2);

        // A decay that is over before anything arrives need not be resolved.
        var decay = Max(1 / _problem.SpontaneousRate, quiet / 100) / fineness;
        var mixed =
            _streamlines.Count == 1
                ? double.PositiveInfinity
                : Max(4 / _streamlines.MixingRate, _problem.Distance / _problem.Velocity / 100) / fineness;
        var fine = Min(Min(CellLength / fastest, mixed), Min(4 * CellLength * CellLength / diffusion, decay));
        fine = _streamlines.Count == 1 ? fine : Min(fine, _problem.Distance / fastest / (2 * fineness));
        var quietSteps =
            _streamlines.Count == 1 ? 1 : (int)Ceiling(Min(quiet / fine, Max(3 * fineness, quiet / mixed)));

        PlaceRx();

        // A step that the clock rounds away would give two signals at one delay.
        if (
            fine < 1e-14 * quiet
            || (
                quiet > fine
                && !Run(StepOf(quiet / quietSteps, quietSteps), steps => steps < quietSteps, records: false)
            )
        )
        {
            return false;
        }

        Record(null);
        var (peak, peakTime, left) = (0.0, 0.0, 1.0);
        bool IsOver() => _delays.Count > 3 && left * Exp(-_problem.SpontaneousRate * _time) < 1e-7;

        // Past its peak the signal changes ever more slowly, so the steps can double.
        bool MayDouble(double duration) => left <= 0.98 && _time - peakTime >= 3 * fineness * duration;
        for (var duration = fine; !IsOver(); duration *= MayDouble(duration) ? 2 : 1)
        {
            var most = (int)Clamp(0.5 * _time / duration, 8, 1e6);
            bool GoesOn(int steps)
            {
                var signal = Total(_weights[^1]);
                (peak, peakTime, left) = (
                    Max(peak, signal),
                    signal >= peak ? _time : peakTime,
                    steps % 4 == 0 ? Remaining() : left
                );
                return steps < 4 || steps < most && !IsOver() && !MayDouble(duration);
            }

            if (!Run(StepOf(duration, most), GoesOn, records: true))
            {
                return false;
            }
        }

        (Delays, _field, _spare) = ([.. _delays], new(0), new(0));
        return true;
    }

    /// <summary>
    /// A cell's molecules do not all move at its mean velocity. Without their spread, the streamlines would reach a short
    /// TX one by one, like the teeth of a comb. A streamline whose own molecules have long passed needs none.
    /// </summary>
    private TimeStep StepOf(double duration, int steps)
    {
        var growth = Max(0, _streamlines.Unresolved(_time + steps * duration) - _streamlines.Unresolved(_time)) / steps;
        var passed = 2 * (_problem.Gap + _problem.TxLength + _problem.RxLength);
        return new(_problem, _streamlines, duration, -CellLength, streamline =>
            _streamlines.Velocities[streamline] * _time > passed ? 0 : growth * Pow(_streamlines.Spreads[streamline], 2)
        );
    }

    private void PlaceRx()
    {
        var (start, width) = (_problem.Gap / CellLength, _problem.RxLength / CellLength);
        _field.Over((long)start, (int)width + 2);
        for (var cell = 0; cell < _field.Cells; cell++)
        {
            var projection = AxialField.Projection(start - _field.First - cell, width);
            for (var row = 0; row < _streamlines.Count * AxialField.Moments; row++)
            {
                _field.Values[row * _field.Cells + cell] =
                    projection[row % AxialField.Moments * AxialField.Moments] / width;
            }
        }
    }

    /// <summary>Steps of one length. Between them the field rests at mid-step, so that each takes one projection.</summary>
    private bool Run(TimeStep step, Func<int, bool> goesOn, bool records)
    {
        for (var steps = 0; goesOn(steps); steps++)
        {
            if (!Move(step, steps == 0))
            {
                return false;
            }

            step.Mix(_field);
            _time += step.Duration;
            if (records)
            {
                Record(step.Half);
            }
        }

        return Move(step, byHalf: true);
    }

    private bool Move(TimeStep step, bool byHalf)
    {
        if (step.Blur > 1e4)
        {
            return false;
        }

        var drift = byHalf ? step.Half : step.Whole;
        var occupied = _field.Occupied(Empty);
        var from = (long)Max(occupied.From + drift.Least, -TxCells - step.Backflow);
        var cells = Max(1, occupied.To + drift.Most - from);
        var values = (double)AxialField.Moments * _streamlines.Count * (cells + 4 * Vectors.Width);
        _work += values * step.Cost + 2000;
        if (_work > MaxWork || 4 * 8 * values + Bytes > MaxBytes)
        {
            return false;
        }

        drift.Apply(_field, _spare.Over(from, (int)cells));
        (_field, _spare) = (_spare, _field);
        return true;
    }

    private void Record(Drift? half)
    {
        (half ?? new(new double[_streamlines.Count], new double[_streamlines.Count])).Apply(
            _field,
            _spare.Over(-TxCells, TxCells)
        );
        var weights = new float[_streamlines.Count * AxialField.Moments * TxCells];
        var survival = Exp(-_problem.SpontaneousRate * _time);
        for (var row = 0; row < _streamlines.Count * AxialField.Moments; row++)
        {
            var values = _spare.Values.Slice(row * _spare.Cells, TxCells);
            for (var cell = 0; cell < values.Length; cell++)
            {
                weights[row * TxCells + cell] = (float)(
                    survival * _streamlines.Weights[row / AxialField.Moments] * values[cell]
                );
            }
        }

        // Of the delays before anything arrives, only the last two are kept.
        if (_weights is [_, var last] && Abs(Total(last)) < Empty * survival && Abs(Total(weights)) < Empty * survival)
        {
            _weights.RemoveAt(0);
            _delays.RemoveAt(0);
        }

        _weights.Add(weights);
        _delays.Add(_time);
    }

    private double Total(float[] weights)
    {
        var sum = 0.0;
        for (var streamline = 0; streamline < _streamlines.Count; streamline++)
        {
            foreach (var weight in weights.AsSpan(streamline * AxialField.Moments * TxCells, TxCells))
            {
                sum += weight;
            }
        }

        return sum;
    }

    /// <summary>The share of RX's molecules whose way back has not yet passed TX.</summary>
    private double Remaining()
    {
        var sum = 0.0;
        for (var streamline = 0; streamline < _streamlines.Count; streamline++)
        {
            foreach (var value in _field.Row(streamline, 0))
            {
                sum += _streamlines.Weights[streamline] * Abs(value);
            }
        }

        return sum;
    }
}
