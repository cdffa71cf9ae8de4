using MediaMod.Core.Photochemistry;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Simulation;

/// <summary>A molecule of RX, followed back until its state is known.</summary>
internal struct Traced
{
    /// <summary>Where it is at the sample.</summary>
    public Molecule Found;

    public double Z;

    /// <summary>How far back it has been followed, in s.</summary>
    public double Age;

    /// <summary>The exposure that is left before its last switching event, drawn from the exponential distribution.</summary>
    public double Budget;

    public bool? InStateA;

    /// <summary>Whether it was in RX at the sample before, too.</summary>
    public bool Lingers;
}

/// <summary>
/// The light along a molecule's path. Switching is a Poisson process whose events set the state, whatever it was. So the
/// last event before the sample decides, and the eraser's entrance does if there is none.
/// </summary>
internal sealed class Exposure(Scenario s, Func<long, double> rateOfPulse)
{
    private readonly double _spontaneous = Switching.SpontaneousRate(s.HalfLife);
    private readonly double _exRate = s.ExRate;
    private readonly double _sampled = s.SampleTime;

    /// <summary>Whether no light can reach a molecule that stays beyond a place from one age to another.</summary>
    public bool IsDark(double lowest, double fromAge, double toAge) =>
        lowest > 0
        && (lowest > s.TxLength || Pulses(_sampled - toAge, _sampled - fromAge) is var (first, last) && first > last);

    /// <summary>The ends of the stretch that holds a place: before EX, EX, TX, or beyond.</summary>
    public (double Low, double High) StretchOf(double z) =>
        z >= s.TxLength ? (s.TxLength, double.PositiveInfinity)
        : z >= 0 ? (0, s.TxLength)
        : z >= -s.ExLength ? (-s.ExLength, 0)
        : (double.NegativeInfinity, -s.ExLength);

    /// <summary>A time without light.</summary>
    public void Rest(ref Traced molecule, double time, double z)
    {
        molecule.Budget -= _spontaneous * time;
        (molecule.InStateA, molecule.Age, molecule.Z) = (
            molecule.InStateA ?? (molecule.Budget < 0 ? true : null),
            molecule.Age + time,
            z
        );
    }

    /// <summary>One step back to z, along a straight line, with the exact time that it spends in each light.</summary>
    public void Step(ref Traced molecule, double time, double z, ref RandomStream random)
    {
        var (start, end) = (molecule.Z, _sampled - molecule.Age);

        // The part of the step, counted back from its end, that lies between two places.
        (double From, double To) Within(double low, double high)
        {
            var (a, b) = ((start - low) / (start - z), (start - high) / (start - z));
            return start == z
                ? (0, start >= low && start < high ? time : 0)
                : (time * Clamp(Min(a, b), 0, 1), time * Clamp(Max(a, b), 0, 1));
        }

        var (tx, ex) = (Within(0, s.TxLength), Within(-s.ExLength, 0));
        var written = 0.0;
        for (var (pulse, last) = Pulses(end - tx.To, end - tx.From); pulse <= last; pulse++)
        {
            var starts = pulse * (s.ModulationInterval ?? 0);
            written +=
                rateOfPulse(pulse) * Max(0, Min(end - tx.From, starts + s.TxDuration) - Max(end - tx.To, starts));
        }

        // A molecule meets EX before TX, so going back it meets TX first.
        var on = s.TxSwitches == SwitchDirection.On;
        var inEx = ex.To - ex.From;
        Spend(
            ref molecule,
            written,
            on,
            _spontaneous
                * (
                    z < 0 && start >= 0 ? ex.From
                    : z < 0 ? 0
                    : time
                ),
            ref random
        );
        Spend(ref molecule, _exRate * inEx, !on, z < 0 ? _spontaneous * inEx : 0, ref random);
        (molecule.Age, molecule.Z) = (molecule.Age + time, z);
        if (z <= -s.ExLength)
        {
            molecule.InStateA ??= random.Passes(s.InitialA);
        }
    }

    private static void Spend(
        ref Traced molecule,
        double light,
        bool lightGivesA,
        double spontaneous,
        ref RandomStream random
    )
    {
        molecule.Budget -= light + spontaneous;
        if (molecule.Budget < 0 && molecule.InStateA is null)
        {
            molecule.InStateA = lightGivesA || random.Passes(spontaneous / (light + spontaneous));
        }
    }

    /// <summary>The pulses that shine between two times; the symbol's own is number 0.</summary>
    private (long First, long Last) Pulses(double from, double to) =>
        s.ModulationInterval is { } interval
            ? ((long)Ceiling((from - s.TxDuration) / interval), (long)Floor(to / interval))
            : (0, to > 0 && from < s.TxDuration ? 0 : -1);
}
