using LanguageExt;

namespace MediaMod.Core.Transport;

/// <summary>
/// Computes the duct's <see cref="GreensFunction"/> by the adjoint method (Marchuk 1995, "Adjoint Equations and
/// Analysis of Complex Systems"). A field that starts uniform in RX is carried upstream, against the flow. Its value at
/// a point of TX after a time t is what a molecule switched there adds to RX after the delay t, so one run serves every
/// source. The run first crosses the dead time, in which nothing can reach TX, and then records the field in TX at each
/// step. As the field gets smoother, steps are doubled and cells are merged.
/// </summary>
/// <remarks>
/// TX and RX are sections of the duct. Cell 0 starts at TX's downstream edge, so TX has the negative indices. The field
/// holds three Legendre moments for each cell and each streamline, which is a finite volume of the cross-section.
/// </remarks>
internal sealed class AdjointSolver(DuctProblem problem, Streamlines streamlines, AdjointGrid grid)
{
    /// <summary>The limit on work, in multiplications. It amounts to a few seconds.</summary>
    private const double MaxWork = 4e10;
    private const double OverheadPerStep = 2000;
    private const long MaxBytes = 100 << 20;

    /// <summary>There are two fields, and each may have room for twice its size.</summary>
    private const int FieldsInMemory = 4;

    /// <summary>The limit on the standard deviation of one step's axial kernel.</summary>
    private const double MaxDeviationInCells = 1e4;

    /// <summary>A step below this fraction of the time would be lost in rounding.</summary>
    private const double MinRelativeStep = 1e-14;

    /// <summary>A value of the field below this counts as 0.</summary>
    private const double Negligible = 1e-12;

    /// <summary>The run ends when the field's remaining mass, times the survival, is below this.</summary>
    private const double FinalMass = 1e-7;

    /// <summary>Until the remaining mass has fallen to this, the peak may still be to come, so the step is not doubled.</summary>
    private const double RemainingMassAfterPeak = 0.98;

    /// <summary>The remaining mass is measured once in this many steps. Each step size is used at least that often.</summary>
    private const int StepsPerCheck = 4;

    /// <summary>A cubic spline needs more knots than this, and this many past the last delay that is read.</summary>
    private const int KnotsOfSpline = 3;

    private readonly GreensFunctionBuilder _builder = new(grid, streamlines);
    private readonly AxialField _inTx = new AxialField(streamlines.Count).SetWindow(
        first: -grid.TxCells,
        cells: grid.TxCells
    );

    private AxialField _field = new(streamlines.Count);
    private AxialField _spare = new(streamlines.Count);
    private double _time;
    private double _work;
    private double _peak;
    private double _peakTime;

    /// <summary>The number of cells of the grid that make one cell of the field: a power of 2.</summary>
    private double _coarsening = 1;

    /// <summary>A lower bound on the variance by which each streamline has been smoothed so far, in m².</summary>
    private double _smoothingVariance;

    /// <summary>The mass of the field that has not yet passed TX. It starts at 1.</summary>
    private double _remainingMass = 1;

    private int Rows => streamlines.Count * AxialField.Moments;

    private double CellLength => _coarsening * grid.CellLength;

    /// <summary>The number of cells of the field that cover TX.</summary>
    private int TxCells => (int)Ceiling(grid.TxCells / _coarsening);

    /// <summary>The probability that a molecule has not relaxed so far.</summary>
    private double Survival => Exp(-problem.RelaxationRate * _time);

    private bool IsFinished => _builder.Delays.Count > KnotsOfSpline && (HasPassedTx || IsPastLastDelay);

    private bool HasPassedTx => _remainingMass * Survival < FinalMass;

    private bool IsPastLastDelay => _builder.Delays[^KnotsOfSpline] > problem.LastDelay;

    public Either<Limit, GreensFunction> Solve()
    {
        var plan = AdjointStepPlan.For(problem, streamlines, grid);
        StartInRx();
        return from deadTime in CrossDeadTime(plan)
            from passage in RecordPassage(plan.FirstStep)
            select _builder.Build();
    }

    /// <summary>Sets the initial condition: a field of unit mass that is uniform in RX.</summary>
    private void StartInRx()
    {
        var start = problem.Gap / grid.CellLength;
        var width = problem.RxLength / grid.CellLength;
        const int PartialCellsAtEnds = 2;
        _field.SetWindow(first: (long)start, cells: (int)width + PartialCellsAtEnds);
        for (var cell = 0; cell < _field.Cells; cell++)
        {
            // This 3 × 3 matrix maps RX's moments to the cell's. A uniform field needs only its first column.
            var projection = AxialField.Projection(start - _field.First - cell, width);
            for (var row = 0; row < Rows; row++)
            {
                var moment = row % AxialField.Moments;
                _field.Values[row * _field.Cells + cell] = projection[moment * AxialField.Moments] / width;
            }
        }
    }

    private Either<Limit, Unit> CrossDeadTime(AdjointStepPlan plan)
    {
        if (plan.FirstStep < MinRelativeStep * plan.DeadTime)
        {
            return new Limit.StepBelowRounding();
        }

        if (!(plan.DeadTime > plan.FirstStep))
        {
            return Unit.Default;
        }

        var step = StepOf(plan.DeadTime / plan.DeadTimeSteps, plan.DeadTimeSteps);
        return Repeat(step, taken => taken < plan.DeadTimeSteps, records: false);
    }

    private Either<Limit, Unit> RecordPassage(double firstStep)
    {
        // The first knot is the field as it is: a step with no shift and no variance.
        var noMotion = new double[streamlines.Count];
        Record(new AxialPropagator(noMotion, noMotion));

        var duration = firstStep;
        while (!IsFinished)
        {
            CoarsenWhileSmooth();
            var run = RecordEqualSteps(duration);
            if (run.IsLeft)
            {
                return run;
            }

            duration *= MayDoubleStep(duration) ? 2 : 1;
        }

        return Unit.Default;
    }

    private Either<Limit, Unit> RecordEqualSteps(double duration)
    {
        // The spreading that StepOf adds changes with time, so the step is rebuilt when the time has grown by about half.
        var maxSteps = (int)Clamp(0.5 * _time / duration, 2 * StepsPerCheck, 1e6);
        bool TrackAndContinue(int taken)
        {
            TrackPeakAndMass(taken);
            var isStepOutdated = taken >= maxSteps || MayDoubleStep(duration);
            return taken < StepsPerCheck || !(isStepOutdated || IsFinished);
        }

        return Repeat(StepOf(duration, maxSteps), TrackAndContinue, records: true);
    }

    /// <summary>Merges cells in pairs, since a wide, smooth tail would cost most of the work on fine cells.</summary>
    private void CoarsenWhileSmooth()
    {
        while (Sqrt(_smoothingVariance) >= grid.CellsPerFeature * CellLength)
        {
            _spare.SetWindow(_field.First >> 1, _field.Cells / 2 + 1);
            _field.ProjectOnto(_spare, width: 0.5);
            SwapFields();
            _coarsening *= 2;
        }
    }

    /// <summary>Whether the peak is so long past that the signal is smooth enough for twice the step.</summary>
    private bool MayDoubleStep(double duration) =>
        _remainingMass <= RemainingMassAfterPeak && _time - _peakTime >= 3 * grid.CellsPerFeature * duration;

    private void TrackPeakAndMass(int stepsTaken)
    {
        var signal = _builder.LatestSignal;
        if (signal >= _peak)
        {
            _peak = signal;
            _peakTime = _time;
        }

        if (stepsTaken % StepsPerCheck == 0)
        {
            _remainingMass = _coarsening * _field.Mass(streamlines.Weights);
        }
    }

    /// <summary>
    /// A step to repeat a number of times. It spreads each streamline by the velocity differences inside it, or the
    /// streamlines would reach a short TX as separate spikes. A streamline that has long passed TX needs no spreading.
    /// </summary>
    private SplitStep StepOf(double duration, int steps)
    {
        var growthOverSteps =
            streamlines.SubgridVariance(_time + steps * duration) - streamlines.SubgridVariance(_time);
        var growth = Max(0, growthOverSteps) / steps;

        // The growth is in s², and the squared deviation of the velocity turns it into m².
        double AddedVariance(int streamline) =>
            HasLongPassed(streamline) ? 0 : growth * Pow(streamlines.VelocityDeviations[streamline], 2);

        // A negative cell length reverses the flow.
        var upstreamCellLength = -CellLength;
        return new(problem, streamlines, duration, upstreamCellLength, AddedVariance);
    }

    private bool HasLongPassed(int streamline) =>
        streamlines.Velocities[streamline] * _time > 2 * (problem.Gap + problem.TxLength + problem.RxLength);

    /// <summary>
    /// Repeats a step while a condition holds. The closing half of each step's axial motion is merged with the opening
    /// half of the next, so between steps the field is half a step of axial motion behind the time.
    /// </summary>
    private Either<Limit, Unit> Repeat(SplitStep step, Func<int, bool> shouldContinue, bool records)
    {
        if (step.MaxDeviation > MaxDeviationInCells)
        {
            return new Limit.KernelTooWide();
        }

        for (var taken = 0; shouldContinue(taken); taken++)
        {
            var moved = Move(step, taken == 0 ? step.Half : step.Whole);
            if (moved.IsLeft)
            {
                return moved;
            }

            step.Mix(_field);
            _time += step.Duration;
            _smoothingVariance += step.MinVariance;
            if (records)
            {
                Record(step.Half);
            }
        }

        return Move(step, step.Half);
    }

    /// <summary>Moves the field axially, and drops what is too far upstream of TX to diffuse back.</summary>
    private Either<Limit, Unit> Move(SplitStep step, AxialPropagator propagator)
    {
        var support = _field.Support(Negligible);
        var first = (long)Max(support.From + propagator.MinShift, -TxCells - step.BackDiffusionCells);
        var cells = Max(1, support.To + propagator.MaxShift - first);

        // Each row has an overhead of about four SIMD vectors.
        var values = (double)Rows * (cells + 4 * Numerics.Vectors.Width);
        _work += values * step.Cost + OverheadPerStep;
        if (_work > MaxWork)
        {
            return new Limit.PathTooLong("work");
        }

        if (FieldsInMemory * sizeof(double) * values + _builder.Bytes > MaxBytes)
        {
            return new Limit.PathTooLong("memory");
        }

        propagator.Apply(_field, _spare.SetWindow(first, (int)cells), Negligible);
        SwapFields();
        return Unit.Default;
    }

    private void SwapFields()
    {
        var previous = _field;
        _field = _spare;
        _spare = previous;
    }

    /// <summary>Records the field in TX, after completing the current step's axial motion on a copy.</summary>
    private void Record(AxialPropagator toEndOfStep)
    {
        if (_coarsening == 1)
        {
            toEndOfStep.Apply(_field, _inTx);
        }
        else
        {
            toEndOfStep.Apply(_field, _spare.SetWindow(-TxCells, TxCells));
            _spare.ProjectOnto(_inTx, _coarsening);
        }

        _builder.Add(_inTx, _time, Survival);
    }
}
