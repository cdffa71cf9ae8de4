using MediaMod.Core.Numerics;

namespace MediaMod.Core.Transport;

/// <summary>
/// Steps the switched fraction c in TX, and in margins as far as dispersion reaches. It obeys ∂c/∂t + v ∂c/∂z =
/// K ∂²c/∂z² + r (c_max − c) − k c. Here v is the velocity, K the dispersion, r the rate of TX's pulse, c_max the
/// switchable fraction, and k the rate of switching back. The cells are finite volumes (LeVeque 2002, "Finite Volume
/// Methods for Hyperbolic Problems", chapter 4). Advection is upwind at a Courant number of 1, which adds no numerical
/// diffusion. Switching and dispersion act for half a step before and after it (Strang splitting).
/// </summary>
internal sealed class TxZone
{
    /// <summary>The margin, in units of K / v. Less than 1e-6 disperses further against the flow.</summary>
    private const double Margin = 14;

    /// <summary>The largest K Δt / Δz² of an explicit substep. At this value its leading error term vanishes.</summary>
    private const double MaxDiffusionNumber = 1.0 / 6;

    private readonly DispersionProblem _model;
    private readonly double[] _switchable;
    private readonly double _switchableSum;
    private readonly int _firstInTx;
    private readonly int _firstBehindTx;

    public TxZone(DispersionProblem model, DispersionSteadyState steadyState, int cellsInTx)
    {
        _model = model;
        CellLength = model.TxLength / cellsInTx;
        var margin = Margin * model.UpstreamLength + CellLength;
        _firstInTx = (int)(Min(margin, model.Kinetics.ExLength) / CellLength);
        _firstBehindTx = _firstInTx + cellsInTx;
        Cells = _firstBehindTx + (int)Round(Min(margin, model.LengthBehindTx) / CellLength);
        _switchable =
        [
            .. Enumerable.Range(0, cellsInTx).Select(cell => steadyState.Switchable(cell * CellLength, CellLength)),
        ];
        _switchableSum = Vectors.Sum(_switchable);
    }

    public int Cells { get; }

    public double CellLength { get; }

    public double TimeStep => CellLength / _model.Velocity;

    /// <summary>The length of the upstream margin, which lies in EX, in m.</summary>
    public double LengthInEx => _firstInTx * CellLength;

    /// <summary>The number of cell updates that it takes to cover a time.</summary>
    public double WorkFor(double time) => Ceiling(time / TimeStep) * Cells * 2 * Plan(0, TimeStep).Substeps;

    /// <summary>Plans a step of at most <see cref="TimeStep"/>, while TX switches at a rate in 1/s.</summary>
    public Step Plan(double rate, double duration)
    {
        var diffusion = _model.Dispersion * duration / 2 / (CellLength * CellLength);
        var substeps = (int)Max(1, Ceiling(diffusion / MaxDiffusionNumber));
        var substep = duration / 2 / substeps;
        var exponentInTx = (rate + _model.RelaxationRate) * substep;
        return new(
            Duration: duration,
            Substeps: substeps,
            DiffusionNumber: diffusion / substeps,
            SurvivalInEx: Exp(-_model.ExSegment.DecayRate * substep),
            SurvivalInTx: Exp(-exponentInTx),
            SurvivalBehindTx: Exp(-_model.RelaxationRate * substep),
            SwitchedInTx: rate * substep * Elementary.MeanDecay(exponentInTx),
            PulseFraction: rate > 0 ? rate / (rate + _model.RelaxationRate) : 0,
            RelaxedInTx: _model.RelaxationRate * substep * _switchableSum
        );
    }

    /// <summary>
    /// Advances the cells, given the fraction flowing in, and adds what is switched in the zone to a total. Returns
    /// fraction × length that left TX.
    /// </summary>
    public double Advance(Span<double> fractions, in Step step, double inflow, ref SwitchedAmounts total)
    {
        var crossed = 0.0;
        for (var substep = 0; substep < step.Substeps; substep++)
        {
            total += Switch(fractions, step);
            crossed += Disperse(fractions, step.DiffusionNumber);
        }

        crossed += Advect(fractions, Min(1, step.Duration / TimeStep), inflow);
        for (var substep = 0; substep < step.Substeps; substep++)
        {
            crossed += Disperse(fractions, step.DiffusionNumber);
            total += Switch(fractions, step);
        }

        return crossed * CellLength;
    }

    private SwitchedAmounts Switch(Span<double> fractions, in Step step)
    {
        var inEx = fractions[.._firstInTx];
        var inTx = fractions[_firstInTx.._firstBehindTx];
        var amounts = new SwitchedAmounts(SwitchedByPulse(inTx, step), Erased(inEx, step));

        Vectors.Scale(inEx, step.SurvivalInEx);
        Vectors.Scale(inTx, step.SurvivalInTx);
        Vectors.Scale(fractions[_firstBehindTx..], step.SurvivalBehindTx);
        if (step.SwitchedInTx > 0)
        {
            Vectors.AddScaled(inTx, step.SwitchedInTx, _switchable);
        }

        return CellLength * amounts;
    }

    /// <summary>The integral of r (c_max − c) over a substep, which is r / (r + k) · (Δc + k c_max Δt).</summary>
    private double SwitchedByPulse(ReadOnlySpan<double> inTx, in Step step)
    {
        if (step.PulseFraction == 0)
        {
            return 0;
        }

        var rise = step.SwitchedInTx * _switchableSum - (1 - step.SurvivalInTx) * Vectors.Sum(inTx);
        return step.PulseFraction * (rise + step.RelaxedInTx);
    }

    private double Erased(ReadOnlySpan<double> inEx, in Step step) =>
        _model.Kinetics.ErasedFraction * (1 - step.SurvivalInEx) * Vectors.Sum(inEx);

    /// <summary>An explicit central difference. Returns the fraction of one cell that crossed TX's end.</summary>
    private double Disperse(Span<double> fractions, double diffusionNumber)
    {
        var crossed =
            _firstBehindTx < Cells ? diffusionNumber * (fractions[_firstBehindTx - 1] - fractions[_firstBehindTx]) : 0;
        var entering = 0.0;
        for (var cell = 0; cell < fractions.Length - 1; cell++)
        {
            var leaving = diffusionNumber * (fractions[cell] - fractions[cell + 1]);
            fractions[cell] += entering - leaving;
            entering = leaving;
        }

        fractions[^1] += entering;
        return crossed;
    }

    /// <summary>Upwind advection. The Courant number is below 1 only in the last step of a pulse or pause.</summary>
    private double Advect(Span<double> fractions, double courantNumber, double inflow)
    {
        var crossed = courantNumber * fractions[_firstBehindTx - 1];
        var upstream = inflow;
        foreach (ref var fraction in fractions)
        {
            var before = fraction;
            fraction = courantNumber * upstream + (1 - courantNumber) * before;
            upstream = before;
        }

        return crossed;
    }

    /// <summary>A time step. Each half has several substeps, and the other values apply to one substep.</summary>
    /// <remarks>
    /// <c>PulseFraction</c> is r / (r + k), the probability that an event in TX is due to the pulse. <c>RelaxedInTx</c> is
    /// what would relax there if all were switched, summed over the cells.
    /// </remarks>
    public readonly record struct Step(
        double Duration,
        int Substeps,
        double DiffusionNumber,
        double SurvivalInEx,
        double SurvivalInTx,
        double SurvivalBehindTx,
        double SwitchedInTx,
        double PulseFraction,
        double RelaxedInTx
    );
}
