using MediaMod.Core.Numerics;

namespace MediaMod.Core.Transport;

/// <summary>The state-A fraction in the duct before any pulse.</summary>
/// <param name="InTx">The fraction on each streamline, by station: the edges and midpoints of TX's cells.</param>
/// <param name="InRx">The mean fraction in RX.</param>
/// <param name="Erasure">How fast EX switches molecules, as a fraction times a velocity.</param>
internal sealed record SteadyState(double[][] InTx, double InRx, double Erasure)
{
    public int TxCells => InTx.Length / 2;
}

/// <summary>
/// Finds the steady state by marching downstream from EX's entrance to RX's end, with the position z in the role of
/// time. A step is the two-stage, L-stable SDIRK method (Alexander 1977, "Diagonally implicit Runge-Kutta methods for
/// stiff O.D.E.'s"). Axial diffusion enters only as a correction to the velocity. The symbols are those of
/// <see cref="DuctProblem"/>: a is the state-A fraction, u the velocity, and D the diffusion coefficient.
/// </summary>
internal sealed class SteadyStateSolver(DuctProblem problem, Streamlines streamlines, Resolution resolution)
{
    private const int CoarsestStepsInSegment = 4;

    /// <summary>The natural logarithm of a fraction that is too small to show in any result.</summary>
    private const double LogNegligible = -80;

    /// <summary>The diagonal coefficient of the SDIRK method.</summary>
    private static readonly double Gamma = 1 - Sqrt(0.5);

    private readonly int _stepsInSegment = resolution.Scale(CoarsestStepsInSegment);

    private delegate double[] Step(double[] fractions);

    public SteadyState Solve(int txCells)
    {
        var halfCell = UnlitStep(problem.TxLength / (2 * txCells));
        var inTx = new double[2 * txCells + 1][];
        inTx[0] = AtExExit();
        for (var station = 1; station < inTx.Length; station++)
        {
            inTx[station] = halfCell(inTx[station - 1]);
        }

        var gap = MarchUnlit(inTx[^1], problem.TxLength, problem.Gap);
        var rx = MarchUnlit(gap.AtEnd, problem.TxLength + problem.Gap, problem.RxLength);
        return new(inTx, Clamp(rx.Integral / problem.RxLength, 0, 1), Erasure(atExExit: inTx[0]));
    }

    private double Erasure(double[] atExExit)
    {
        var kinetics = problem.Kinetics;
        var riseOfFlux = 0.0;
        for (var cell = 0; cell < atExExit.Length; cell++)
        {
            var rise = kinetics.Converted(atExExit[cell]) - kinetics.Converted(kinetics.InitialA);
            riseOfFlux += streamlines.Weights[cell] * streamlines.Velocities[cell] * rise;
        }

        return kinetics.SteadyErasure(riseOfFlux);
    }

    /// <summary>The spatial decay rate x that a switching rate k causes, in 1/m: the root of D x² + u x = k.</summary>
    private double Attenuation(double rate, double velocity) =>
        2 * rate / (velocity + Sqrt(velocity * velocity + 4 * problem.Diffusion * rate));

    /// <summary>The state-A fraction at EX's exit: the initial one where it survives, else EX's equilibrium.</summary>
    private double[] AtExExit()
    {
        var kinetics = problem.Kinetics;
        var rate = kinetics.ExRate + kinetics.RelaxationRate;
        var equilibrium = kinetics.RestsInStableState ? kinetics.StableFraction : kinetics.RelaxationRate / rate;
        return Array.ConvertAll(SurvivalInEx(rate), survival =>
            equilibrium * (1 - survival) + kinetics.InitialA * survival
        );
    }

    /// <summary>
    /// The fraction on each streamline that passes EX without a switching event. The exponential decay is factored out
    /// of the march, so that a leak of 1e-22 keeps its digits.
    /// </summary>
    private double[] SurvivalInEx(double rate)
    {
        var profile = Array.ConvertAll(streamlines.Weights, _ => 1.0);
        var velocity = problem.Velocity;
        var attenuation = Attenuation(rate, velocity);
        var logScale = 0.0;
        var z = 0.0;
        while (z < problem.Kinetics.ExLength && logScale > LogNegligible)
        {
            // Segments start short, since slow molecules at the walls go first, and double up to two decay lengths.
            var firstSegment = Min(problem.Kinetics.ExLength, 1 / attenuation) / 16;
            var end = Min(problem.Kinetics.ExLength, z + Min(2 / attenuation, Max(z, firstSegment)));
            var step = StepOf((end - z) / _stepsInSegment, rate, source: 0, attenuation, factored: attenuation);
            for (var taken = 0; taken < _stepsInSegment; taken++)
            {
                profile = step(profile);
            }

            logScale -= attenuation * (end - z);
            z = end;

            double[] survivors = [.. profile.Zip(streamlines.Weights, (value, weight) => Abs(value) * weight)];
            velocity = Vectors.Dot(survivors, streamlines.Velocities) / survivors.Sum();
            attenuation = Attenuation(rate, velocity);
        }

        // At the exit the decay rate drops, and continuity of the total flux scales the fraction by this factor.
        var attenuationBeyond = Attenuation(problem.RelaxationRate, velocity);
        var exitFactor =
            (velocity + 2 * problem.Diffusion * attenuation)
            / (velocity + problem.Diffusion * (attenuation + attenuationBeyond));
        var scale = exitFactor * Exp(logScale - attenuation * (problem.Kinetics.ExLength - z));
        return Array.ConvertAll(profile, value => Clamp(value * scale, 0, 1));
    }

    /// <summary>Marches through an unlit length. Returns the final fractions and the integral of their mean.</summary>
    private (double[] AtEnd, double Integral) MarchUnlit(double[] fractions, double start, double length)
    {
        var integral = 0.0;
        var covered = 0.0;
        while (covered < length)
        {
            // The profile changes ever more slowly, so each segment doubles the distance from EX.
            var end = Min(length, start + 2 * covered);
            var stepLength = (end - covered) / _stepsInSegment;
            var step = UnlitStep(stepLength);
            for (var taken = 0; taken < _stepsInSegment; taken++)
            {
                var meanBefore = Vectors.Dot(fractions, streamlines.Weights);
                fractions = step(fractions);
                integral += stepLength * (meanBefore + Vectors.Dot(fractions, streamlines.Weights)) / 2;
            }

            covered = end;
        }

        return (fractions, integral);
    }

    /// <summary>A step outside EX, where only relaxation acts.</summary>
    private Step UnlitStep(double length)
    {
        var rate = problem.RelaxationRate;
        var source = rate * problem.Kinetics.StableFraction;
        return StepOf(length, rate, source, Attenuation(rate, problem.Velocity), factored: 0);
    }

    /// <summary>A step of (u + D × attenuation) ∂a/∂z = D ∇²a − rate × a + source, for a × e^(factored × z).</summary>
    private Step StepOf(double length, double rate, double source, double attenuation, double factored)
    {
        var weights = streamlines.Weights;
        var stageLength = Gamma * length;
        var flux = new double[weights.Length];
        var diagonal = new double[weights.Length];
        for (var cell = 0; cell < weights.Length; cell++)
        {
            flux[cell] = weights[cell] * (streamlines.Velocities[cell] + problem.Diffusion * attenuation);
            diagonal[cell] = flux[cell] * (1 - stageLength * factored) + weights[cell] * stageLength * rate;
        }

        var system = new CrossSectionSystem(streamlines, diagonal, stageLength);
        double[] Stage(double[] start, double[] towards, double extrapolation)
        {
            var right = new double[start.Length];
            for (var cell = 0; cell < right.Length; cell++)
            {
                var explicitPart = start[cell] + extrapolation * (towards[cell] - start[cell]);
                right[cell] = flux[cell] * explicitPart + weights[cell] * stageLength * source;
            }

            return system.Solve(right);
        }

        return start =>
        {
            var firstStage = Stage(start, start, 0);
            return Stage(start, firstStage, (1 - Gamma) / Gamma);
        };
    }
}
