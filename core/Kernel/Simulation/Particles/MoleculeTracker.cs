using System.Runtime.CompilerServices;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;
using static MediaMod.Core.Simulation.DuctWalk;

namespace MediaMod.Core.Simulation;

/// <summary>
/// Tracks one molecule backwards in time along its path: through RX during the exposure, through TX and EX, and round a
/// loop. Tracking ends at the last switching event, which decides the molecule's state.
/// </summary>
internal sealed class MoleculeTracker(Scenario s, SwitchingProcess switching, double timeStep)
{
    /// <summary>
    /// Tracking stops after this many mean transit times, far beyond even the slow paths at the walls.
    /// </summary>
    private const double MaxTransitTimes = 1e4;

    /// <summary>Diffusion is assumed to move a molecule less than this many standard deviations.</summary>
    private const double MaxSigmas = 7;

    private readonly double _exposure = s.RxExposure ?? 0;
    private readonly Kinetics _kinetics = s.Transmitter.Kinetics;
    private readonly double _entrance = -s.Transmitter.Kinetics.ExLength;
    private readonly double _tubeEnd = s.LoopLength - s.ExLength ?? double.PositiveInfinity;
    private readonly double _blockTime = StepsPerBlock * timeStep;
    private readonly double _maxTimeBack = MaxTransitTimes * (TransitTime(s) + s.ReservoirTime) + 50 * s.RxHoldupTime;
    private readonly double _axialDiffusion = s.AxialDiffusion;
    private readonly bool _hasBoundaries = s.HasClosedBoundaries;

    /// <summary>The time that the mean flow takes from EX's entrance to RX's end, or round a loop.</summary>
    public static double TransitTime(Scenario s) =>
        (s.LoopLength ?? s.Transmitter.Kinetics.ExLength + s.RxStart + s.RxLength) / s.FlowVelocity;

    /// <summary>Whether the molecule is in the stream at a time within RX's exposure.</summary>
    public bool IsInExposure(in TrackedMolecule molecule) => molecule.TimeBack < _exposure && !molecule.IsStagnant;

    /// <summary>
    /// Takes one exact step back to just downstream of TX, but not past the previous sample. The flow must be uniform.
    /// Returns false, without a step, during an exposure or in a loop.
    /// </summary>
    public bool Jump(ref TrackedMolecule molecule, ref RandomStream random)
    {
        if (IsInExposure(molecule) || s.LoopLength is not null)
        {
            return false;
        }

        var toTx = molecule.Z - s.TxLength;
        var time = Max(0, toTx - MaxSigmas * Sqrt(2 * _axialDiffusion * toTx / s.FlowVelocity)) / s.FlowVelocity;
        if (s.ModulationInterval is { } interval && interval * s.FlowVelocity < 2 * s.RxLength)
        {
            time = Min(time, Max(0, interval - timeStep));
        }

        var diffused = Sqrt(2 * _axialDiffusion * time) * random.NextNormal();
        switching.StepInDark(ref molecule, time, molecule.Z - s.FlowVelocity * time + diffused);
        return true;
    }

    /// <summary>Applies one block of the path. Steps are resolved only where light or a boundary matters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void TrackBlock(ref TrackedMolecule molecule, BlockPath path, ref RandomStream random)
    {
        CheckPreviousSample(ref molecule, path);
        var minZ = molecule.Z - path.MaxUpstream;
        var mayMeetBoundary = _hasBoundaries && molecule.InStateA is null && IsNearBoundary(molecule.Z, minZ);
        if (IsInExposure(molecule) || mayMeetBoundary)
        {
            StepByStep(ref molecule, path, ref random);
        }
        else if (molecule.InStateA is not null || switching.IsDark(minZ, molecule.TimeBack, _blockTime))
        {
            switching.StepInDark(ref molecule, _blockTime, molecule.Z - path.Last);
        }
        else
        {
            ZoneByZone(ref molecule, path, ref random);
        }

        // Without an eraser, no event would end the slow paths at the walls.
        if (!_kinetics.HasEraser && switching.IsStableBefore(molecule.TimeBack))
        {
            molecule.InStateA ??= _kinetics.StableStateIsA;
        }

        if (molecule.InStateA is null && molecule.TimeBack > _maxTimeBack)
        {
            molecule.InStateA = s.LoopLength is null ? random.Passes(_kinetics.InitialA) : _kinetics.StableStateIsA;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CheckPreviousSample(ref TrackedMolecule molecule, BlockPath path)
    {
        var untilSample = (s.ModulationInterval ?? 0) - molecule.TimeBack;
        if (untilSample > 0 && untilSample <= _blockTime)
        {
            var zAtSample = molecule.Z - path[Min(StepsPerBlock - 1, (int)(untilSample / timeStep))];
            molecule.WasInPreviousSample = zAtSample >= s.RxStart && zAtSample < s.RxEnd;
        }
    }

    private bool IsNearBoundary(double start, double minZ) =>
        minZ < _entrance + s.FlowVelocity * timeStep
        || start + MaxSigmas * Sqrt(2 * _axialDiffusion * _blockTime) > _tubeEnd;

    /// <summary>Merges consecutive steps within one zone of the duct, because the light there is uniform.</summary>
    private void ZoneByZone(ref TrackedMolecule molecule, BlockPath path, ref RandomStream random)
    {
        var start = molecule.Z;
        var zone = switching.ZoneOf(start);
        var taken = 0;
        for (var step = 0; step < StepsPerBlock; step++)
        {
            var z = start - path[step];
            if (z >= zone.Low && z < zone.High && step + 1 < StepsPerBlock)
            {
                continue;
            }

            if (step > taken)
            {
                Step(ref molecule, (step - taken) * timeStep, start - path[step - 1], ref random);
            }

            Step(ref molecule, timeStep, z, ref random);
            taken = step + 1;
            zone = switching.ZoneOf(z);
        }
    }

    private void StepByStep(ref TrackedMolecule molecule, BlockPath path, ref RandomStream random)
    {
        for (var step = 0; step < StepsPerBlock; step++)
        {
            var upstream = path[step] - (step > 0 ? path[step - 1] : 0);
            var z = _hasBoundaries ? StepBetweenBoundaries(molecule.Z, upstream) : molecule.Z - upstream;
            var isInExposure = IsInExposure(molecule);
            if (isInExposure)
            {
                var inRx = new StraightStep(molecule.Z, z, timeStep).Within(s.RxStart, s.RxEnd);
                molecule.Seen += Max(0, Min(inRx.To, _exposure - molecule.TimeBack) - inRx.From) / _exposure;
            }

            Step(ref molecule, timeStep, z, ref random);
            if (isInExposure && molecule.InStateA is { } inStateA)
            {
                // This event decides the state for the exposure after it. The part before it needs an earlier event.
                molecule.SeenInStateA += inStateA ? molecule.Seen - molecule.SeenWithKnownState : 0;
                molecule.SeenWithKnownState = molecule.Seen;
                molecule.InStateA = null;
                molecule.HazardLeft = random.NextExponential();
            }
        }
    }

    /// <summary>
    /// Applies closed boundaries (Danckwerts 1953, "Continuous flow systems"): dispersion is reflected at both ends of
    /// the tube, and only the drift crosses them.
    /// </summary>
    private double StepBetweenBoundaries(double z, double upstream)
    {
        var drift = s.FlowVelocity * timeStep;
        if (z > _tubeEnd)
        {
            return z - drift;
        }

        var dispersed = z - (upstream - drift);
        var belowEnd = _tubeEnd < dispersed ? 2 * _tubeEnd - dispersed : dispersed;
        return _entrance + Abs(belowEnd - _entrance) - drift;
    }

    private void Step(ref TrackedMolecule molecule, double time, double z, ref RandomStream random)
    {
        switching.Step(ref molecule, time, z, ref random);
        if (z > _entrance)
        {
            return;
        }

        if (s.LoopLength is not { } loopLength)
        {
            molecule.InStateA ??= random.Passes(_kinetics.InitialA);
            return;
        }

        switching.StepInDark(ref molecule, s.ReservoirTime * random.NextExponential(), z + loopLength);
        if (switching.IsStableBefore(molecule.TimeBack))
        {
            molecule.InStateA ??= _kinetics.StableStateIsA;
        }
    }
}
