using MediaMod.Core.Links;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Simulation;

/// <summary>
/// Simulates the physical model by backward particle tracking (Flesch, Wilson and Yee 1995, "Backward-time Lagrangian
/// stochastic dispersion models and their application to estimate gaseous emissions"). It draws only the Poisson number
/// of molecules that RX may see, and tracks each back in time until its state is known. It has only rates and flow
/// profiles in common with the solvers, so each checks the other.
/// </summary>
internal sealed class PhysicalParticles(PhysicalReport model, double timeStep, bool jumps) : SymbolSimulator
{
    private readonly Scenario _s = model.Aged;
    private readonly DuctWalk _walk = new(model.Sampled, timeStep);
    private readonly SeedingRegion _seeding = new(model.Aged);
    private readonly ICountSampler _darkCounts = new Poisson(model.Sampled.RxDarkCounts).Sampler();

    public override ImmutableArray<ExpectedFraction> Fractions
    {
        get
        {
            var inStream = model.Interference.Map(stream =>
                stream.SwitchedBySymbol.Select(switched => switched.Average(model.Photometry.FractionInA))
            );
            var bySymbol = inStream
                .IfNone(model.Shares)
                .Select((fraction, symbol) => new ExpectedFraction($"a_fraction_{symbol}", fraction));
            return CountsRepeats ? [.. bySymbol, new("p_lingering", null)] : [.. bySymbol];
        }
    }

    public override double Steps
    {
        get
        {
            var jumped = jumps && _s is { RxExposure: null, LoopLength: null } ? _s.RxGap / _s.FlowVelocity : 0;
            var tracked = MoleculeTracker.TransitTime(_s) * Circulations - jumped + (_s.RxExposure ?? 0);
            return Max(1, Molecules) * (DuctWalk.StepsPerBlock + tracked / timeStep);
        }
    }

    public override double Molecules => _seeding.Molecules;

    /// <summary>Whether <c>p_lingering</c> is measured: how often RX sees a molecule in two samples in a row.</summary>
    private bool CountsRepeats => model.Interference.IsSome && _s is { RxExposure: null, RxHoldup: 0 };

    /// <summary>The approximate number of times that a molecule goes round a loop between switching events.</summary>
    private double Circulations
    {
        get
        {
            const double MaxCirculations = 100;
            var kinetics = _s.Transmitter.Kinetics;
            var eventsPerCirculation =
                kinetics.ExRate * kinetics.ExLength / _s.FlowVelocity
                + kinetics.RelaxationRate * (MoleculeTracker.TransitTime(_s) + _s.ReservoirTime);
            return _s.LoopLength is null ? 1 : Min(MaxCirculations, 1 / Elementary.OneMinusExp(eventsPerCirculation));
        }
    }

    /// <summary>
    /// The longest time step that crosses only a small part of EX, of TX, of a continuously lit RX and of a laminar
    /// profile.
    /// </summary>
    public static double SuitableTimeStep(Scenario s, double longest)
    {
        var shortestSource = s.Transmitter.Kinetics.HasEraser ? Min(s.ExLength, s.TxLength) : s.TxLength;
        var shortestZone = s.RxExposure is null ? shortestSource : Min(shortestSource, s.RxLength);
        var crossesQuarter = shortestZone / s.FlowVelocity / 4;
        var crossesProfile = s.IsLaminar ? Pow(s.HalfHeight / 8, 2) / (2 * s.Diffusion) : longest;
        var dispersesFar = s.AxialDispersion > 0 ? Pow(shortestSource / 32, 2) / (2 * s.AxialDispersion) : longest;
        return Max(Planning.TimeSteps.Minimum, Extremes.Minimum(longest, crossesProfile, crossesQuarter, dispersesFar));
    }

    public override long Simulate(int symbol, RandomStream random, Counters counters, Action<Molecule>? observer)
    {
        var (pulseRates, meanSwitched) = DrawPulses(symbol, ref random);
        var switching = new SwitchingProcess(_s, pulseRates);
        var batch = new BatchTracker(_s, _walk, _seeding, new(_s, switching, timeStep), switching);
        var molecules = new Poisson(Min(Molecules, Poisson.MaxMean)).Sampler().Next(ref random);

        var seenInStateA = 0.0;
        void Count(in TrackedMolecule molecule, ref RandomStream random)
        {
            seenInStateA += molecule.SeenInStateA;

            // For the state-A fraction, each molecule is sampled at one random moment of the exposure.
            var moment = _s.RxExposure is null ? 0 : random.NextUniform();
            if (moment >= molecule.Seen)
            {
                return;
            }

            var inStateA = moment < molecule.SeenInStateA;
            counters.Fractions[symbol] += new BinomialCount(inStateA ? 1 : 0, 1);
            if (inStateA && CountsRepeats)
            {
                counters.Fractions[^1] += new BinomialCount(molecule.WasInPreviousSample ? 1 : 0, 1);
            }

            observer?.Invoke(molecule.AtSample with { InStateA = inStateA });
        }

        counters.ParticleSteps += batch.Trace(molecules, jumps, ref random, Count);
        var photons = Photons(seenInStateA).Sampler().Next(ref random);
        return photons + _darkCounts.Next(ref random) + NormalNoise(meanSwitched, ref random);
    }

    /// <summary>
    /// The rate of each pulse, and the model's switched fraction for them. In a stream, the neighbouring symbols come from a
    /// random position in the de Bruijn cycle.
    /// </summary>
    private (Func<long, double> Rates, double Switched) DrawPulses(int symbol, ref RandomStream random)
    {
        var rates = model.Signal.Levels.Rates;
        if (model.Interference.Case is not Interference stream)
        {
            return (_ => rates[symbol], model.Signal.Levels.Responses[symbol].At(model.SamplingTime));
        }

        var positions = stream.Positions[symbol];
        var position = positions[random.NextBelow(positions.Length)];

        // The cycle's length is a power of two, so the mask also wraps negative indices.
        return (
            pulse => rates[stream.Cycle[(position + pulse) & (stream.Cycle.Length - 1)]],
            stream.Switched[position]
        );
    }

    /// <summary>
    /// A flash yields at most one photon per molecule. Continuous light yields a Poisson number, which the inner filter
    /// effect reduces.
    /// </summary>
    private CountDistribution Photons(double seenInStateA) =>
        _s.RxExposure is null
            ? new Binomial((long)seenInStateA, Probability.Of(_s.PhotonYield))
            : new Poisson(Min(Poisson.MaxMean, model.Photometry.Sensor.Signal(seenInStateA / _s.MoleculesInRx)));

    /// <summary>The instrument's noise and the signal's fluctuation. No molecule causes them, so they come from the model.</summary>
    private long NormalNoise(double meanSwitched, ref RandomStream random)
    {
        var variance =
            Pow(model.Photometry.Sensor.InstrumentRms, 2) + Pow(model.Photometry.FluctuationOf(meanSwitched), 2);
        return variance > 0 ? (long)Round(Sqrt(variance) * random.NextNormal()) : 0;
    }
}
