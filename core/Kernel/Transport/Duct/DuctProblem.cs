using LanguageExt;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Transport;

/// <summary>
/// An endless duct with plug or laminar flow, which a molecule passes once. EX, TX, a gap and RX lie in turn along
/// z. The state-A fraction a obeys ∂a/∂t + u ∂a/∂z = D ∇²a + k_on (1 − a) − k_off a, with the velocity profile u, the
/// diffusion coefficient D and the switching rates k. Lengths are in m, and rates in 1/s. The solution has three parts:
/// the steady state, the Green's function from TX to RX, and a solver that steps each pulse inside TX.
/// </summary>
internal sealed record DuctProblem(DuctSection Section, Kinetics Kinetics, double TxLength, double Gap, double RxLength)
    : ITransport
{
    private const double MinPeclet = 10;
    private const int MaxCellsOnAxis = 240;
    private const int MaxStreamlines = 6000;

    /// <summary>Cells in TX at the coarsest resolution. Plug flow has sharp edges, but only one streamline.</summary>
    private const int LaminarCellsInTx = 4;
    private const int PlugCellsInTx = 48;

    /// <summary>From this many lengths of TX or RX on, the tail of the response costs most of the work.</summary>
    private const double LongDistance = 20;

    /// <summary>The length of a response's front, in mean transit times from TX's start to RX's end.</summary>
    private const double FrontInTransitTimes = 1.25;

    /// <summary>The longest delay for which the Green's function is computed, in s.</summary>
    public double LastDelay { get; private init; } = double.PositiveInfinity;

    public bool PulseDarkens => Kinetics.PulseDarkens;

    public double RelaxationRate => Kinetics.RelaxationRate;

    public double Velocity => Section.Velocity;

    public double Diffusion => Section.Diffusion;

    /// <summary>The distance from TX's centre to RX's centre.</summary>
    public double Distance => Gap + (TxLength + RxLength) / 2;

    public SolverCost Cost => Section is { IsLaminar: true, IsTube: false } ? SolverCost.High : SolverCost.Moderate;

    /// <summary>Richardson's 1 / (1.5^order − 1): 0.8 for second order, and 2 on the edges of plug flow.</summary>
    public double ErrorPerDifference => Section.IsLaminar ? 1 : 2;

    /// <summary>The fraction of the switched molecules that diffuse back into EX and are erased there.</summary>
    public double ModelError => Min(1, Kinetics.ExRate * UpstreamLength / Velocity) * Min(1, UpstreamLength / TxLength);

    public Option<ITransport> SinglePass => Option<ITransport>.None;

    /// <summary>Whether the tail may stay unsolved until it is asked for. A stream always needs it.</summary>
    private bool MayDeferTail { get; init; }

    /// <summary>D / v: how far diffusion reaches against the flow.</summary>
    private double UpstreamLength => Diffusion / Velocity;

    public static DuctProblem Of(Scenario s)
    {
        var problem = new DuctProblem(DuctSection.Of(s), s.Transmitter.Kinetics, s.TxLength, s.RxGap, s.RxLength);
        var isLong = problem.Distance > LongDistance * Max(s.TxLength, s.RxLength);
        return problem with
        {
            MayDeferTail = isLong && problem.Cost == SolverCost.High && s.ModulationInterval is null,
        };
    }

    public double Horizon(Pulse pulse, double wanted)
    {
        var transitTime = (TxLength + Gap + RxLength) / Velocity;
        var front = FrontInTransitTimes * transitTime;
        var latestPeak = transitTime + pulse.Duration;
        return MayDeferTail && Max(wanted, latestPeak) <= front ? front : double.PositiveInfinity;
    }

    public ITransport UpTo(double horizon) => this with { LastDelay = horizon };

    public Either<Limit, ISolvedTransport> Solve(Resolution resolution)
    {
        if (Kinetics.ExLength * Velocity / Diffusion < MinPeclet)
        {
            return new Limit.LowPeclet();
        }

        var (rows, columns) = Streamlines.Cells(Section, resolution);
        if (Max(rows, columns) > MaxCellsOnAxis || rows * columns > MaxStreamlines)
        {
            return new Limit.TooManyStreamlines();
        }

        var streamlines = new Streamlines(Section, resolution);
        var cellsInTx = resolution.Scale(Section.IsLaminar ? LaminarCellsInTx : PlugCellsInTx);
        var grid = AdjointGrid.For(this, streamlines, cellsInTx);
        return from greensFunction in new AdjointSolver(this, streamlines, grid).Solve()
            let steadyState = new SteadyStateSolver(this, streamlines, resolution).Solve(cellsInTx)
            from tx in TxSolver.Create(this, streamlines, steadyState, grid)
            select (ISolvedTransport)new SolvedDuct(steadyState.InRx, steadyState.Erasure, tx, greensFunction);
    }
}
