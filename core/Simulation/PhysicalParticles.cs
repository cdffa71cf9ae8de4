using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using MediaMod.Core.Links;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;
using static MediaMod.Core.Simulation.DuctWalk;

namespace MediaMod.Core.Simulation;

/// <summary>
/// Particles for the physical model. The duct is endless, so only the Poisson number of molecules in RX at the sample
/// is drawn, and each is followed back through its own exposure. It shares rates and flow profiles with the solver, and
/// nothing else.
/// </summary>
internal sealed class PhysicalParticles(PhysicalReport model, double timeStep, bool jumps) : Realizer
{
    /// <summary>The time to the entrance has a long tail near the walls; this is far beyond it.</summary>
    private const double LongestTrip = 1e4;

    private readonly Scenario _s = model.Sampled;
    private readonly DuctWalk _walk = new(model.Sampled, timeStep);
    private readonly CountSampler _inRx = new(new Poisson(Min(model.Sampled.MoleculesInRx, Poisson.MaxMean)));
    private readonly CountSampler _dark = new(new Poisson(model.Sampled.RxDarkCounts));

    public override ImmutableArray<(string Name, double? Model)> Shares =>
        [
            .. model.Shares.Select(
                (share, symbol) =>
                    (
                        $"a_fraction_{symbol}",
                        (double?)(
                            model.Interference is { } stream
                                ? stream.Places[symbol].Average(place => model.Photometry.Share(stream.Written[place]))
                                : share
                        )
                    )
            ),
            .. model.Interference is null ? [] : new (string, double?)[] { ("p_lingering", null) },
        ];

    public override double Steps =>
        Max(1, Molecules) * (StepsInLeg + (Trip - (jumps ? _s.RxGap / _s.FlowVelocity : 0)) / timeStep);

    public override double Molecules => _s.MoleculesInRx;

    /// <summary>The mean flow's time from the eraser's entrance to the end of RX.</summary>
    private double Trip => (_s.ExLength + _s.RxStart + _s.RxLength) / _s.FlowVelocity;

    /// <summary>The paper's 0.01 s, unless a step would then cross much of EX, TX or, in laminar flow, the profile.</summary>
    public static double SuitableTimeStep(Scenario s, double longest)
    {
        var across = s.FlowProfile == FlowProfile.Laminar ? Pow(s.HalfHeight / 8, 2) / (2 * s.Diffusion) : longest;
        return Max(1e-15, Min(Min(longest, across), Min(s.ExLength, s.TxLength) / s.FlowVelocity / 4));
    }

    public override long Realize(int symbol, RandomStream random, Span<long> counters, Action<Molecule>? observer)
    {
        // In a stream, the neighbours are those of a random place in the model's cycle.
        var (rates, stream) = (model.Levels.Rates, model.Interference);
        var place = stream?.Places[symbol][random.NextBelow(stream.Places[symbol].Length)] ?? 0;
        var exposure = new Exposure(_s, pulse =>
            rates[stream?.Cycle[(place + pulse) & (stream.Cycle.Length - 1)] ?? symbol]
        );
        var (molecules, inStateA, lingering) = (_inRx.Next(ref random), 0L, 0L);
        counters[0] += Trace(exposure, molecules, ref random, (molecule, lingers) =>
        {
            (inStateA, lingering) = (
                inStateA + (molecule.InStateA ? 1 : 0),
                lingering + (molecule.InStateA && lingers ? 1 : 0)
            );
            observer?.Invoke(molecule);
        });
        Count(counters, symbol, inStateA, molecules);
        if (stream is not null)
        {
            Count(counters, rates.Length, lingering, inStateA);
        }

        return new CountSampler(new Binomial(inStateA, Probability.Of(_s.PhotonYield))).Next(ref random)
            + _dark.Next(ref random);
    }

    /// <summary>Follows molecules back, sixteen at a time, each lane taking the next when its own is known. Returns the steps taken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Trace(Exposure exposure, long molecules, ref RandomStream random, Action<Molecule, bool> known)
    {
        var (normals, lanes, busy, steps) = (NormalLanes.From(ref random), new Traced[Lanes], 0, 0L);
        Span<float> x = stackalloc float[Lanes];
        Span<float> y = stackalloc float[Lanes];
        Span<Vector512<float>> path = stackalloc Vector512<float>[StepsInLeg + 1];
        while (molecules > 0 || busy != 0)
        {
            for (var lane = 0; lane < Lanes && molecules > 0; lane++)
            {
                if ((busy >> lane & 1) == 0)
                {
                    (x[lane], y[lane]) = _walk.Place(ref random);
                    var z = _s.RxStart + _s.RxLength * random.NextUniform();
                    lanes[lane] = new()
                    {
                        Found = new(x[lane] * _walk.Size.X, y[lane] * _walk.Size.Y, z, false),
                        Z = z,
                        Budget = -Log(random.NextUniform()),
                    };
                    (busy, molecules) = (busy | 1 << lane, molecules - 1);
                    if (jumps)
                    {
                        Jump(exposure, ref lanes[lane], ref random);
                        steps++;
                    }
                }
            }

            _walk.Leg(ref normals, x, y, path);
            for (var lane = 0; lane < Lanes; lane++)
            {
                ref var molecule = ref lanes[lane];
                if ((busy >> lane & 1) != 0)
                {
                    steps += StepsInLeg;
                    Follow(
                        exposure,
                        ref molecule,
                        MemoryMarshal.Cast<Vector512<float>, float>(path)[lane..],
                        ref random
                    );
                    if (
                        molecule.InStateA is { } state
                        && (molecule.Age >= (_s.ModulationInterval ?? 0) || molecule.Z < _s.RxStart - _s.RxLength)
                    )
                    {
                        known(molecule.Found with { InStateA = state }, molecule.Lingers);
                        busy &= ~(1 << lane);
                    }
                }
            }
        }

        return steps;
    }

    /// <summary>In uniform flow, one exact step back to where TX is still seven spreads away, but not past the sample before.</summary>
    private void Jump(Exposure exposure, ref Traced molecule, ref RandomStream random)
    {
        var clear = molecule.Z - _s.TxLength;
        var time = Max(0, clear - 7 * Sqrt(2 * _s.Diffusion * clear / _s.FlowVelocity)) / _s.FlowVelocity;
        time =
            _s.ModulationInterval is { } interval && interval * _s.FlowVelocity < 2 * _s.RxLength
                ? Min(time, Max(0, interval - timeStep))
                : time;
        var normal = Sqrt(-2 * Log(random.NextUniform())) * Cos(Tau * random.NextUniform());
        exposure.Rest(ref molecule, time, molecule.Z - _s.FlowVelocity * time + Sqrt(2 * _s.Diffusion * time) * normal);
    }

    /// <summary>One lane's leg, step by step only where there is light.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Follow(Exposure exposure, ref Traced molecule, ReadOnlySpan<float> path, ref RandomStream random)
    {
        var (start, duration) = (molecule.Z, StepsInLeg * timeStep);
        if (_s.ModulationInterval - molecule.Age is { } untilSample and > 0 && untilSample <= duration)
        {
            var before = start - path[Min(StepsInLeg - 1, (int)(untilSample / timeStep)) * Lanes];
            molecule.Lingers = before >= _s.RxStart && before < _s.RxStart + _s.RxLength;
        }

        if (
            molecule.InStateA is not null
            || exposure.IsDark(start - path[StepsInLeg * Lanes], molecule.Age, molecule.Age + duration)
        )
        {
            exposure.Rest(ref molecule, duration, start - path[(StepsInLeg - 1) * Lanes]);
        }
        else
        {
            // Steps that stay inside one stretch of the duct see the same light, wherever they go, and are taken as one.
            var (taken, stretch) = (0, exposure.StretchOf(start));
            for (var step = 0; step < StepsInLeg; step++)
            {
                var z = start - path[step * Lanes];
                if (z >= stretch.Low && z < stretch.High && step + 1 < StepsInLeg)
                {
                    continue;
                }

                if (step > taken)
                {
                    exposure.Step(
                        ref molecule,
                        (step - taken) * timeStep,
                        start - path[(step - 1) * Lanes],
                        ref random
                    );
                }

                exposure.Step(ref molecule, timeStep, z, ref random);
                (taken, stretch) = (step + 1, exposure.StretchOf(z));
            }
        }

        molecule.InStateA ??= molecule.Age > LongestTrip * Trip ? random.Passes(_s.InitialA) : null;
    }
}
