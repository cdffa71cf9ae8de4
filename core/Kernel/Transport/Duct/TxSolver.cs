using System.Runtime.CompilerServices;
using LanguageExt;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Transport;

/// <summary>
/// A pulse as instantaneous flashes between equal transport steps, weighted by the trapezoid rule. If the field is
/// steady before the pulse ends, the flashes after <c>LastFlash</c> repeat it, and are not computed.
/// </summary>
internal sealed record PulsePlan(Pulse Pulse, SplitStep Step, double Steps, int LastFlash);

/// <summary>A pulse with none before it: its plan, the field at its end, and what it switched when.</summary>
internal sealed record IsolatedPulse(PulsePlan Plan, AxialField Field, List<Source> Sources);

/// <summary>
/// Steps pulses in time on a short grid around TX, and returns what they switch as sources for the Green's function.
/// Its state is the field of the switched fraction. A pulse acts only on molecules that are not switched yet, so a
/// molecule that two pulses reach is switched once.
/// </summary>
/// <remarks><c>switchable</c> is the steady fraction in the state that TX acts on, laid out like a state.</remarks>
internal sealed class TxSolver(
    DuctProblem problem,
    Streamlines streamlines,
    TxGrid grid,
    double longestStep,
    double[] switchable
)
{
    /// <summary>The limit on work, in multiplications. It amounts to a few seconds.</summary>
    private const double MaxWork = 2e10;
    private const double WorkPerStep = 2000;

    /// <summary>The most cells on either side of TX. They hold what diffuses out of TX and back.</summary>
    private const double MaxMargin = 1000;

    /// <summary>A field is steady when doubling the time changes it by less than this fraction.</summary>
    private const double SteadyTolerance = 3e-4;
    private const double Negligible = 1e-14;

    public static Either<Limit, TxSolver> Create(
        DuctProblem problem,
        Streamlines streamlines,
        SteadyState steadyState,
        AdjointGrid sources
    )
    {
        var cellLength = problem.TxLength / steadyState.TxCells;
        var crossesOneCell = cellLength / streamlines.MaxVelocity;
        var diffusesTwoCells = 2 * cellLength * cellLength / problem.Diffusion;
        var longestStep = Min(crossesOneCell, diffusesTwoCells);

        var margin = Round(new SplitStep(problem, streamlines, longestStep, cellLength).BackDiffusionCells);
        if (!(margin <= MaxMargin))
        {
            return new Limit.TooMuchBackDiffusion();
        }

        var grid = new TxGrid(streamlines.Count, steadyState.TxCells, (int)margin, sources);
        double Switchable(int streamline, int station) =>
            problem.PulseDarkens ? steadyState.InTx[station][streamline] : 1 - steadyState.InTx[station][streamline];

        return new TxSolver(problem, streamlines, grid, longestStep, grid.Interpolate(Switchable).Values.ToArray());
    }

    public AxialField NewState() => grid.NewField();

    /// <summary>The weight of each value of a state in its norm: the area fraction of its streamline.</summary>
    public double[] StateWeights() =>
        [.. streamlines.Weights.SelectMany(weight => Enumerable.Repeat(weight, switchable.Length / streamlines.Count))];

    /// <summary>Steps a pulse from the zero state until the pulse ends or the field is steady.</summary>
    public Either<Limit, IsolatedPulse> SolveIsolated(Pulse pulse)
    {
        var steps = Ceiling(pulse.Duration / longestStep);
        var step = StepOf(pulse.Duration / steps);
        var affordableSteps = MaxWork / (switchable.Length * step.Cost + WorkPerStep);
        var plan = new PulsePlan(pulse, step, steps, (int)Min(steps, affordableSteps));

        var field = NewState();
        var stepper = new PulseStepper(this, grid, plan, field, switchable);
        double[] atLastCheck = [];
        for (var flash = 0; flash <= plan.LastFlash; flash++)
        {
            stepper.Flash(flash);
            var isSteady = false;
            if (IsCheck(flash))
            {
                isSteady = IsSteady(atLastCheck, field);
                atLastCheck = field.Values.ToArray();
            }

            if (flash == steps || isSteady)
            {
                // The flash at the pulse's end has half the weight of the others.
                var sources = stepper.Finish(flash, repeats: steps - flash - 0.5);
                return new IsolatedPulse(plan with { LastFlash = flash }, field, sources);
            }
        }

        return new Limit.PulseTooLong();
    }

    /// <summary>What an earlier state changes in a pulse's sources. It advances the state to the pulse's end.</summary>
    public List<Source> SolveOnState(PulsePlan plan, AxialField state)
    {
        // The steps are affine in the state. With no switchable molecules, only their linear part is left.
        var stepper = new PulseStepper(this, grid, plan, state, switchable: new double[switchable.Length]);
        for (var flash = 0; flash <= plan.LastFlash; flash++)
        {
            stepper.Flash(flash);
        }

        return stepper.Finish(plan.LastFlash, repeats: 0);
    }

    /// <summary>The total of some sources, as a fraction times a length of duct.</summary>
    public double AmountOf(List<Source> sources)
    {
        // A streamline's values start with the mean fraction in each cell, and the higher moments follow.
        var cells = grid.SourceGrid.TxCells;
        var fractions =
            from source in sources
            from streamline in Enumerable.Range(0, streamlines.Count)
            let means = source.Amount.AsMemory(streamline * AxialField.Moments * cells, cells)
            select streamlines.Weights[streamline] * Vectors.Sum(means.Span);
        return fractions.Sum() * grid.SourceGrid.CellLength;
    }

    /// <summary>Plans a time without a pulse, in steps that double as only slower molecules are left.</summary>
    public Pause PlanPause(double duration)
    {
        List<(Lazy<SplitStep> Step, int Count)> stages = [];
        var remaining = duration;
        for (var longest = longestStep; remaining > 0; longest *= 2)
        {
            var span = Min(remaining, 2 * grid.TxCells * longest);
            var count = (int)Ceiling(span / longest);
            stages.Add((new(() => StepOf(span / count)), count));
            remaining -= span;
        }

        return new(stages);
    }

    public void Wait(Pause pause, AxialField state)
    {
        var spare = NewState();
        foreach (var (step, count) in pause.Stages.TakeWhile(_ => !state.IsEmpty(Negligible)))
        {
            for (var taken = 0; taken < count; taken++)
            {
                Transport(state, spare, step.Value);
            }
        }
    }

    private SplitStep StepOf(double duration) => new(problem, streamlines, duration, problem.TxLength / grid.TxCells);

    /// <summary>Steadiness is checked at powers of 2, once the fastest streamline has crossed TX.</summary>
    private bool IsCheck(int flash) => flash >= grid.TxCells && int.IsPow2(flash);

    private bool IsSteady(double[] earlier, AxialField field)
    {
        var now = field.Values;
        var change = 0.0;
        var size = 0.0;
        for (var i = 0; i < earlier.Length; i++)
        {
            var weight = streamlines.Weights[i / (AxialField.Moments * field.Cells)];
            change += weight * Abs(now[i] - earlier[i]);
            size += weight * Abs(now[i]);
        }

        return earlier.Length > 0 && change <= SteadyTolerance * size;
    }

    private void Transport(AxialField state, AxialField spare, SplitStep step)
    {
        step.Half.Apply(state, spare);
        step.Mix(spare);
        step.Half.Apply(spare, state);

        var decayed = Elementary.OneMinusExp(problem.RelaxationRate * step.Duration);
        Vectors.AddScaled(state.Values, -decayed, state.Values);
    }

    /// <summary>Stages of equal steps. A step is built on first use, since TX may be empty before then.</summary>
    public sealed record Pause(List<(Lazy<SplitStep> Step, int Count)> Stages);

    /// <summary>Applies one pulse to a state, flash by flash, and collects what it switches into sources.</summary>
    private sealed class PulseStepper(
        TxSolver solver,
        TxGrid grid,
        PulsePlan plan,
        AxialField state,
        double[] switchable
    )
    {
        private readonly AxialField _spare = grid.NewField();
        private readonly AxialField _switched = grid.NewField();
        private readonly List<Source> _sources = [];
        private int _spanStart;

        private double StepTime => plan.Step.Duration;

        public void Flash(int flash)
        {
            if (flash > 0)
            {
                solver.Transport(state, _spare, plan.Step);
            }

            var isEnd = flash == 0 || flash == plan.Steps;
            Switch(isEnd ? StepTime / 2 : StepTime);

            // The source changes ever more slowly, so late flashes are summed over ever longer spans.
            var isSpanFull = flash - _spanStart >= flash / (2 * grid.TxCells);
            if (isSpanFull || flash + 1 >= plan.Steps || solver.IsCheck(flash))
            {
                var half = flash == _spanStart ? 0 : StepTime / 2;
                _sources.Add(new(_spanStart * StepTime - half, flash * StepTime + half, grid.ToSource(_switched)));
                _switched.Values.Clear();
                _spanStart = flash + 1;
            }
        }

        /// <summary>Returns the sources. A steady field switches the same in each further step.</summary>
        public List<Source> Finish(int lastFlash, double repeats)
        {
            if (lastFlash < plan.Steps)
            {
                solver.Transport(state, _spare, plan.Step);
                Switch(StepTime);

                var amount = Array.ConvertAll(grid.ToSource(_switched), ofOneStep => ofOneStep * repeats);
                _sources.Add(new(lastFlash * StepTime + StepTime / 2, plan.Pulse.Duration, amount));
            }

            return _sources;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Switch(double time)
        {
            var probability = Elementary.OneMinusExp(plan.Pulse.Rate * time);
            var values = state.Values;
            var switched = _switched.Values;
            for (var start = grid.Margin; start < values.Length; start += state.Cells)
            {
                for (var i = start; i < start + grid.TxCells; i++)
                {
                    var gain = probability * (switchable[i] - values[i]);
                    values[i] += gain;
                    switched[i] += gain;
                }
            }
        }
    }
}
