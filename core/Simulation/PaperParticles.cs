using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MediaMod.Core.Links;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Simulation;

/// <summary>
/// The paper's particle simulation (Section VI-A). It takes the switching and excitation probabilities from the model;
/// where molecules are, and so everything else, must emerge.
/// </summary>
internal sealed class PaperParticles(PaperReport model, double timeStep) : Realizer
{
    private const int Lanes = NormalLanes.Count;

    private readonly Scenario _s = model.Sampled;
    private readonly PlugWalk _walk = new(model.Sampled, timeStep);

    public override ImmutableArray<(string Name, double? Model)> Shares =>
        [("p_in_tx", model.InTx.Value), ("h0", model.H0.Value), ("h1", model.H1.Value), ("h2", model.H2.Value)];

    public override double Steps => _s.Molecules * _walk.Steps;

    public override double Molecules => _s.Molecules;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long Realize(int symbol, RandomStream random, Span<long> counters, Action<Molecule>? observer)
    {
        var normals = NormalLanes.From(ref random);
        var (molecules, rxStart) = ((long)_s.Molecules, _s.RxStartAtPulse.Value);
        var photon =
            (symbol == 0 ? model.Symbol0 : model.Symbol1).Excited.Value
            * _s.Fluorescence.QuantumYield
            * _s.RxEfficiency;
        var (inTx, fromTx, inRx, photons) = (0L, 0L, 0L, 0L);
        Span<double> start = stackalloc double[Lanes];
        Span<double> z = stackalloc double[Lanes];
        Span<float> place = stackalloc float[2 * Lanes];
        for (var done = 0L; done < molecules; done += Lanes)
        {
            for (var lane = 0; lane < Lanes; lane++)
            {
                z[lane] = start[lane] = _s.SystemLength * random.NextUniform();
                (place[lane], place[Lanes + lane]) = ((float)random.NextUniform(), (float)random.NextUniform());
            }

            var (x, y) = (Vector512.Create<float>(place), Vector512.Create<float>(place[Lanes..]));
            _walk.Move(ref normals, ref x, ref y, z);
            for (var lane = 0; lane < Min(Lanes, molecules - done); lane++)
            {
                // Every stage is drawn, needed or not: that is faster than a branch that cannot be predicted.
                var startedInTx = start[lane] < _s.TxLength;
                var inStateA =
                    random.Passes(_s.InitialA) & !random.Passes(model.Erased.Value)
                    | startedInTx & random.Passes(symbol * model.Switched.Value)
                    | random.Passes(model.Spontaneous.Value);

                // z is in the frame of the flow, so the drift rounds nothing away.
                var arrived = z[lane] >= rxStart & z[lane] - rxStart < _s.RxLength;
                inTx += startedInTx ? 1 : 0;
                inRx += arrived ? 1 : 0;
                fromTx += startedInTx & arrived ? 1 : 0;
                photons += arrived & inStateA & random.Passes(photon) ? 1 : 0;
                observer?.Invoke(
                    new(
                        x[lane] * _s.DuctWidth,
                        y[lane] * _s.DuctHeight,
                        z[lane] + _s.FlowVelocity * _s.SampleTime,
                        inStateA
                    )
                );
            }
        }

        counters[0] += (long)Steps;
        Count(counters, 0, inTx, molecules);
        Count(counters, 1, fromTx, inTx);
        Count(counters, 2, inRx - fromTx, molecules - inTx);
        Count(counters, 3, inRx, molecules);
        return photons;
    }
}
