using MediaMod.Core.Numerics;

namespace MediaMod.Core.Transport;

/// <summary>The stationary state-A share before any pulse, marched from the eraser's entrance to the end of RX.</summary>
internal sealed class Background
{
    /// <summary>The weight of the two-stage implicit Runge-Kutta step that is second order and damps every stiff mode.</summary>
    private static readonly double Gamma = 1 - Sqrt(0.5);

    private readonly DuctProblem _problem;
    private readonly Streamlines _streamlines;
    private readonly int _stepsInSegment;

    public Background(DuctProblem problem, Streamlines streamlines, Resolution resolution, int txCells)
    {
        (_problem, _streamlines, _stepsInSegment) = (problem, streamlines, resolution.Of(4));
        var share = LeavingEraser();
        var inTx = Marcher(problem.TxLength / (2 * txCells));
        InTx = new double[2 * txCells + 1][];
        for (var station = 0; station < InTx.Length; station++)
        {
            InTx[station] = share = station == 0 ? share : inTx(share);
        }

        Advance(ref share, problem.TxLength, problem.Gap);
        InRx = Clamp(Advance(ref share, problem.TxLength + problem.Gap, problem.RxLength) / problem.RxLength, 0, 1);
    }

    /// <summary>The share on each streamline, at the edges and middles of TX's cells.</summary>
    public double[][] InTx { get; }

    /// <summary>The mean share in RX.</summary>
    public double InRx { get; }

    /// <summary>The rate of decay along the duct, in 1/m: the root of D x² + u x = k.</summary>
    private double Falloff(double rate, double velocity) =>
        2 * rate / (velocity + Sqrt(velocity * velocity + 4 * _problem.Diffusion * rate));

    /// <summary>
    /// Marches what is remembered of the entrance. Its falloff is factored out, so a leak of 1e-22 keeps its digits,
    /// and diffusion along the duct adds D × falloff to the velocity.
    /// </summary>
    private double[] LeavingEraser()
    {
        const double Forgotten = -80;
        var rate = _problem.ExRate + _problem.SpontaneousRate;
        var (memory, logScale, z) = (Array.ConvertAll(_streamlines.Weights, _ => 1.0), 0.0, 0.0);
        var (velocity, falloff) = (_problem.Velocity, Falloff(rate, _problem.Velocity));
        while (z < _problem.ExLength && logScale > Forgotten)
        {
            var end = Min(_problem.ExLength, z + Min(2 / falloff, Max(z, Min(_problem.ExLength, 1 / falloff) / 16)));
            var step = Marcher((end - z) / _stepsInSegment, rate, 0, falloff, factored: falloff);
            for (var i = 0; i < _stepsInSegment; i++)
            {
                memory = step(memory);
            }

            (logScale, z) = (logScale - falloff * (end - z), end);
            double[] weighted = [.. memory.Zip(_streamlines.Weights, (value, weight) => Abs(value) * weight)];
            velocity = Vectors.Dot(weighted, _streamlines.Velocities) / weighted.Sum();
            falloff = Falloff(rate, velocity);
        }

        // At the exit the diffusive flux stops, and piles up as a step.
        var exit =
            (velocity + 2 * _problem.Diffusion * falloff)
            / (velocity + _problem.Diffusion * (falloff + Falloff(_problem.SpontaneousRate, velocity)));
        var scale = exit * Exp(logScale - falloff * (_problem.ExLength - z));
        var settled =
            _problem.PulseDarkens ? 1
            : rate == 0 ? 0
            : _problem.SpontaneousRate / rate;
        return Array.ConvertAll(memory, value =>
            Clamp(value * scale, 0, 1) is var kept ? settled * (1 - kept) + _problem.InitialA * kept : 0
        );
    }

    /// <summary>Marches over a stretch in steps that grow with the distance from EX, and returns the integral of the mean share.</summary>
    private double Advance(ref double[] share, double start, double length)
    {
        var integral = 0.0;
        for (var done = 0.0; done < length; )
        {
            var end = Min(length, start + 2 * done);
            var stepLength = (end - done) / _stepsInSegment;
            var step = Marcher(stepLength);
            for (var i = 0; i < _stepsInSegment; i++)
            {
                var before = Vectors.Dot(share, _streamlines.Weights);
                share = step(share);
                integral += stepLength * (before + Vectors.Dot(share, _streamlines.Weights)) / 2;
            }

            done = end;
        }

        return integral;
    }

    /// <summary>A step in the dark, where only spontaneous switching acts.</summary>
    private Func<double[], double[]> Marcher(double length) =>
        Marcher(
            length,
            _problem.SpontaneousRate,
            _problem.SpontaneousRate,
            Falloff(_problem.SpontaneousRate, _problem.Velocity),
            factored: 0
        );

    /// <summary>A step of (u + D × falloff) ∂a/∂z = D ∇²a − rate × a + source, for a × exp(factored × z).</summary>
    private Func<double[], double[]> Marcher(double length, double rate, double source, double falloff, double factored)
    {
        var (weights, stage) = (_streamlines.Weights, Gamma * length);
        var (flux, diagonal) = (new double[weights.Length], new double[weights.Length]);
        for (var cell = 0; cell < weights.Length; cell++)
        {
            flux[cell] = weights[cell] * (_streamlines.Velocities[cell] + _problem.Diffusion * falloff);
            diagonal[cell] = flux[cell] * (1 - stage * factored) + weights[cell] * stage * rate;
        }

        var system = new CrossSectionSystem(_streamlines, diagonal, stage);
        double[] Stage(double[] start, double[] towards, double reach)
        {
            var right = new double[start.Length];
            for (var cell = 0; cell < right.Length; cell++)
            {
                right[cell] =
                    flux[cell] * (start[cell] + reach * (towards[cell] - start[cell])) + weights[cell] * stage * source;
            }

            return system.Solve(right);
        }

        return start => Stage(start, Stage(start, start, 0), (1 - Gamma) / Gamma);
    }
}
