using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Simulation;

/// <summary>
/// The switching events along a molecule's path. They form a Poisson process, and each event sets the state regardless
/// of the state before, so only the last event matters. It lies where the hazard (the integral of the rate), summed
/// backwards in time, exceeds an exponential variate (Anderson 2007, "A modified next reaction method for simulating
/// chemical systems with time dependent propensities and delays").
/// </summary>
/// <param name="s">The scenario, with its sampling time.</param>
/// <param name="rateOfPulse">TX's switching rate in each pulse. The sampled symbol's pulse is number 0.</param>
internal sealed class SwitchingProcess(Scenario s, Func<long, double> rateOfPulse)
{
    private readonly Kinetics _kinetics = s.Transmitter.Kinetics;

    /// <summary>The time from the pulse's start to the sample's end, from which time is counted backwards.</summary>
    private readonly double _sampleEnd = s.SampleTime + (s.RxExposure / 2 ?? 0);

    /// <summary>Whether every event that lies at least this far back leads to the stable state.</summary>
    public bool IsStableBefore(double timeBack) =>
        s.ModulationInterval is null && timeBack > _sampleEnd && _kinetics.RestsInStableState;

    /// <summary>Whether neither EX nor a pulse reaches a molecule that stays downstream of a position for a duration.</summary>
    public bool IsDark(double minZ, double timeBack, double duration)
    {
        if (minZ > s.TxLength)
        {
            return true;
        }

        var (first, last) = Pulses(_sampleEnd - (timeBack + duration), _sampleEnd - timeBack);
        return minZ > 0 && first > last;
    }

    /// <summary>The bounds of the zone that contains z: upstream of EX, EX, TX, or downstream of TX.</summary>
    public (double Low, double High) ZoneOf(double z) =>
        z >= s.TxLength ? (s.TxLength, double.PositiveInfinity)
        : z >= 0 ? (0, s.TxLength)
        : z >= -_kinetics.ExLength ? (-_kinetics.ExLength, 0)
        : (double.NegativeInfinity, -_kinetics.ExLength);

    /// <summary>Steps back to z through darkness, where molecules only relax.</summary>
    public void StepInDark(ref TrackedMolecule molecule, double time, double z)
    {
        molecule.HazardLeft -= _kinetics.RelaxationRate * time;
        if (molecule.HazardLeft < 0)
        {
            molecule.InStateA ??= _kinetics.StableStateIsA;
        }

        molecule.TimeBack += time;
        molecule.Z = z;
    }

    /// <summary>Steps back to z along a straight line, with the exact time spent in EX and in TX.</summary>
    public void Step(ref TrackedMolecule molecule, double time, double z, ref RandomStream random)
    {
        var step = new StraightStep(molecule.Z, z, time);
        var inEx = step.Within(-_kinetics.ExLength, 0);
        var timeInEx = inEx.To - inEx.From;
        var timeDownstreamOfEx =
            z >= 0 ? time
            : molecule.Z >= 0 ? inEx.From
            : 0;

        // A molecule meets EX before TX, so going back it meets TX first.
        var txDose = TxDose(step.Within(0, s.TxLength), _sampleEnd - molecule.TimeBack);
        var relaxationAfterEx = _kinetics.RelaxationRate * timeDownstreamOfEx;
        var relaxationInEx = z < 0 ? _kinetics.RelaxationRate * timeInEx : 0;
        ApplyHazard(ref molecule, txDose, drivesToA: !_kinetics.PulseDarkens, relaxationAfterEx, ref random);
        ApplyHazard(
            ref molecule,
            _kinetics.ExRate * timeInEx,
            drivesToA: _kinetics.PulseDarkens,
            relaxationInEx,
            ref random
        );
        molecule.TimeBack += time;
        molecule.Z = z;
    }

    /// <summary>Applies the hazards of one zone: that of EX or a pulse, and that of relaxation.</summary>
    private void ApplyHazard(
        ref TrackedMolecule molecule,
        double dose,
        bool drivesToA,
        double relaxation,
        ref RandomStream random
    )
    {
        molecule.HazardLeft -= dose + relaxation;
        if (molecule.HazardLeft < 0 && molecule.InStateA is null)
        {
            var stable = _kinetics.StableStateIsA;
            var endsStable = drivesToA == stable || random.Passes(relaxation / (dose + relaxation));
            molecule.InStateA = endsStable ? stable : drivesToA;
        }
    }

    private double TxDose((double From, double To) inTx, double stepEnd)
    {
        var enters = stepEnd - inTx.To;
        var leaves = stepEnd - inTx.From;
        var (first, last) = Pulses(enters, leaves);
        var dose = 0.0;
        for (var pulse = first; pulse <= last; pulse++)
        {
            var starts = pulse * (s.ModulationInterval ?? 0);
            dose += rateOfPulse(pulse) * Max(0, Min(leaves, starts + s.TxDuration) - Max(enters, starts));
        }

        return dose;
    }

    /// <summary>
    /// The numbers of the pulses that are on between two times. If there are none, Last is below First.
    /// </summary>
    private (long First, long Last) Pulses(double from, double to)
    {
        if (s.ModulationInterval is { } interval)
        {
            return ((long)Ceiling((from - s.TxDuration) / interval), (long)Floor(to / interval));
        }

        return to > 0 && from < s.TxDuration ? (0, 0) : (0, -1);
    }
}

/// <summary>A step back in time at constant speed, from one axial position to another.</summary>
internal readonly record struct StraightStep(double Start, double End, double Duration)
{
    /// <summary>The interval of time, counted back from the step's start, spent between two positions.</summary>
    public (double From, double To) Within(double low, double high)
    {
        if (Start == End)
        {
            return (0, Start >= low && Start < high ? Duration : 0);
        }

        var atLow = (Start - low) / (Start - End);
        var atHigh = (Start - high) / (Start - End);
        return (Duration * Clamp(Min(atLow, atHigh), 0, 1), Duration * Clamp(Max(atLow, atHigh), 0, 1));
    }
}
