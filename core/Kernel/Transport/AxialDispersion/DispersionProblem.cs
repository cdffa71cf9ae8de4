using LanguageExt;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Transport;

/// <summary>The closure of a tube into a loop, through a stirred reservoir.</summary>
/// <param name="Length">The length from EX's entrance to the reservoir, in m.</param>
/// <param name="ReservoirTime">The mean residence time V / Q of the reservoir, in s.</param>
internal sealed record Loop(double Length, double ReservoirTime);

/// <summary>
/// The axial dispersion model (Levenspiel 1999, "Chemical Reaction Engineering", chapter 13): plug flow at the velocity
/// v with the dispersion coefficient K, through EX, TX, a gap and RX, in an open tube or a loop. Nothing disperses
/// across its ends (Danckwerts 1953, "Continuous flow systems"). Only the zone around TX, where the pulses change the
/// equation, gets a grid. The rest is linear and time-invariant, and has exact transfer functions. Units are SI.
/// </summary>
internal sealed record DispersionProblem(
    double Velocity,
    double Dispersion,
    Kinetics Kinetics,
    double TxLength,
    double Gap,
    double RxLength,
    Loop? Loop
) : ITransport
{
    private const double MinPeclet = 10;

    /// <summary>A scenario on the stated limit must not be refused for its rounding.</summary>
    private const double RoundingAllowance = 0.9999;

    /// <summary>An echo below this fraction of the pulse is ignored.</summary>
    private const double NegligibleEcho = 1e-7;

    /// <summary>Whether the molecules that a pulse switches are followed round the loop.</summary>
    public bool FollowsEchoes { get; private init; } = true;

    public bool PulseDarkens => Kinetics.PulseDarkens;

    public double RelaxationRate => Kinetics.RelaxationRate;

    public SolverCost Cost => SolverCost.Moderate;

    /// <summary>Richardson's 1 / (1.5^order − 1) for first order, to which the scheme drops on sharp edges.</summary>
    public double ErrorPerDifference => 2;

    public double ModelError => 0;

    public Option<ITransport> SinglePass =>
        Loop is null ? Option<ITransport>.None : this with { FollowsEchoes = false };

    /// <summary>K / v: how far dispersion reaches against the flow.</summary>
    public double UpstreamLength => Dispersion / Velocity;

    /// <summary>The loop, if enough of a pulse returns to matter.</summary>
    public Loop? EchoingLoop => FollowsEchoes && Loop is { } loop && RoundTripGain(loop) > NegligibleEcho ? loop : null;

    /// <summary>Whether pulses pile up in a loop, because nothing ever undoes them.</summary>
    public bool Accumulates => EchoingLoop is not null && Kinetics is { ExRate: 0, RelaxationRate: 0 };

    /// <summary>The length from TX's end to the tube's. An open tube is cut off too far away to affect RX.</summary>
    public double LengthBehindTx =>
        Loop is { } loop
            ? Max(Gap + RxLength, loop.Length - Kinetics.ExLength - TxLength)
            : Gap + RxLength + 50 * UpstreamLength;

    public Segment ExSegment => new(Velocity, Dispersion, Kinetics.ExRate + RelaxationRate);

    public Segment UnlitSegment => new(Velocity, Dispersion, RelaxationRate);

    public static DispersionProblem Of(Scenario s)
    {
        var loop = s.LoopLength is { } length ? new Loop(length, s.ReservoirTime) : null;

        // A loop has no inflow, so scenarios that differ only in it share their solution.
        var kinetics = s.Transmitter.Kinetics;
        var effective = loop is null ? kinetics : kinetics with { InitialA = 0 };
        return new(s.FlowVelocity, s.AxialDiffusion, effective, s.TxLength, s.RxGap, s.RxLength, loop);
    }

    /// <summary>The time of the first pass, doubled until it covers the wanted time or all echoes.</summary>
    public double Horizon(Pulse pulse, double wanted)
    {
        var firstPass = pulse.Duration + UnlitSegment.TransitTime(TxLength + Gap + RxLength).Latest;
        var needed = Min(wanted, firstPass + FadingTime(NegligibleEcho));
        return needed <= firstPass ? firstPass : firstPass * Pow(2, Ceiling(Log2(needed / firstPass) - 1e-9));
    }

    /// <summary>A time after which the echoes of a pulse are below a given fraction of it, in s.</summary>
    public double FadingTime(double fraction)
    {
        if (EchoingLoop is not { } loop)
        {
            return 0;
        }

        // EX erases a part in each pass, and the molecules relax all the time. Either gives a bound.
        var timeConstants = -Log(fraction);
        var byRelaxation = timeConstants / Abs(RelaxationRate);
        var lossPerPass = -Log(RoundTripGain(loop));
        if (!(lossPerPass > 0))
        {
            return byRelaxation;
        }

        var passes = 1 + timeConstants / lossPerPass;
        var byPasses =
            passes * UnlitSegment.TransitTime(loop.Length).Latest + (2 * passes + timeConstants) * loop.ReservoirTime;
        return Min(byPasses, byRelaxation);
    }

    /// <summary>The fraction of TX's outflow that comes round a loop, and is erased in the first part of EX.</summary>
    public double ErasedOnReturn(double lengthOfEx)
    {
        var endingInEx = 1 - ExSegment.FluxAt(0, lengthOfEx).Real;
        return Returning(LengthBehindTx) * endingInEx * Kinetics.ErasedFraction;
    }

    /// <summary>The fraction of a metastable flux that is left after a length of tube and the reservoir.</summary>
    public double Returning(double lengthToReservoir) =>
        Loop is { } loop
            ? UnlitSegment.Outflow(0, lengthToReservoir).Real / (1 + RelaxationRate * loop.ReservoirTime)
            : 0;

    public Either<Limit, ISolvedTransport> Solve(Resolution resolution)
    {
        var shortKeys = string.Join(" and ", KeysOfShortZones());
        return shortKeys == ""
            ? SolvedDispersion.Of(this, resolution)
            : new Limit.LowDispersionPeclet(shortKeys, MinPeclet * UpstreamLength);
    }

    private IEnumerable<string> KeysOfShortZones()
    {
        bool IsShort(double length) => length / UpstreamLength < MinPeclet * RoundingAllowance;

        if (Kinetics.HasEraser && IsShort(Kinetics.ExLength))
        {
            yield return "ex.length";
        }

        if (IsShort(TxLength))
        {
            yield return "tx.length";
        }
    }

    /// <summary>The fraction of the switched molecules that are still switched after one pass of the loop.</summary>
    private double RoundTripGain(Loop loop)
    {
        var throughEx = ExSegment.FluxAt(0, Kinetics.ExLength).Real;
        var throughRest = UnlitSegment.FluxAt(0, loop.Length - Kinetics.ExLength).Real;
        return throughEx * throughRest / (1 + RelaxationRate * loop.ReservoirTime);
    }
}
