using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MediaMod.Core.Links;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Simulation;

/// <summary>
/// The paper's particle-based simulation (Section VI-A). It takes the switching and excitation probabilities from the
/// model. The impulse responses and the distribution of the count follow from the molecules' positions.
/// </summary>
internal sealed class PaperParticles(PaperReport model, double timeStep) : SymbolSimulator
{
    private const int Lanes = NormalLanes.Count;

    private readonly Scenario _s = model.Sampled;
    private readonly PlugWalk _walk = new(model.Sampled, timeStep);

    public override ImmutableArray<ExpectedFraction> Fractions =>
        [
            new("p_in_tx", model.InTx.Value),
            new("h0", model.H0.Value),
            new("h1", model.H1.Value),
            new("h2", model.H2.Value),
        ];

    public override double Steps => _s.Molecules * _walk.Steps;

    public override double Molecules => _s.Molecules;

    public static PaperParticles InOneStep(PaperReport model) => new(model, timeStep: model.SamplingTime + 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long Simulate(int symbol, RandomStream random, Counters counters, Action<Molecule>? observer)
    {
        var normals = NormalLanes.From(ref random);
        var molecules = (long)_s.Molecules;
        double rxStart = _s.Numbers.RxStartAtPulse.Value;
        var drift = _s.FlowVelocity * _s.SampleTime;
        var excited = (symbol == 0 ? model.Symbol0 : model.Symbol1).Excited.Value;
        var givesPhoton = excited * _s.Fluorescence.QuantumYield * _s.RxEfficiency;

        var erased = model.Erased.Value;
        var switched = symbol * model.Switched.Value;
        var spontaneous = model.Spontaneous.Value;
        var inTx = 0L;
        var inRx = 0L;
        var fromTxInRx = 0L;
        var photons = 0L;
        Span<double> start = stackalloc double[Lanes];
        Span<double> z = stackalloc double[Lanes];
        Span<float> startX = stackalloc float[Lanes];
        Span<float> startY = stackalloc float[Lanes];
        for (var done = 0L; done < molecules; done += Lanes)
        {
            for (var lane = 0; lane < Lanes; lane++)
            {
                start[lane] = _s.SystemLength * random.NextUniform();
                startX[lane] = (float)random.NextUniform();
                startY[lane] = (float)random.NextUniform();
            }

            start.CopyTo(z);
            var x = Vector512.Create<float>(startX);
            var y = Vector512.Create<float>(startY);
            _walk.Move(ref normals, ref x, ref y, z);

            for (var lane = 0; lane < Min(Lanes, molecules - done); lane++)
            {
                // Every stage is drawn, needed or not, because that is faster than an unpredictable branch.
                var startedInTx = start[lane] < _s.TxLength;
                var stayedA = random.Passes(_s.InitialA) & !random.Passes(erased);
                var switchedByTx = startedInTx & random.Passes(switched);
                var inStateA = stayedA | switchedByTx | random.Passes(spontaneous);

                // z is measured in the frame that moves with the flow, so the drift costs no precision.
                var arrived = z[lane] >= rxStart & z[lane] - rxStart < _s.RxLength;
                inTx += startedInTx ? 1 : 0;
                inRx += arrived ? 1 : 0;
                fromTxInRx += startedInTx & arrived ? 1 : 0;
                photons += arrived & inStateA & random.Passes(givesPhoton) ? 1 : 0;
                observer?.Invoke(new(x[lane] * _s.DuctWidth, y[lane] * _s.DuctHeight, z[lane] + drift, inStateA));
            }
        }

        // The order is that of Fractions: p_in_tx, h0, h1, h2.
        counters.Fractions[0] += new BinomialCount(inTx, molecules);
        counters.Fractions[1] += new BinomialCount(fromTxInRx, inTx);
        counters.Fractions[2] += new BinomialCount(inRx - fromTxInRx, molecules - inTx);
        counters.Fractions[3] += new BinomialCount(inRx, molecules);
        counters.ParticleSteps += (long)Steps;
        return photons;
    }
}
