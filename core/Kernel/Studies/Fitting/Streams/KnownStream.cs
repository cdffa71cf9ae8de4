using LanguageExt;
using MediaMod.Core.Links;
using MediaMod.Core.Reception;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Transport;
using static MediaMod.Core.Numerics.NumberText;

namespace MediaMod.Core.Studies;

/// <summary>The symbols that a trace holds, and where they lie in it.</summary>
/// <param name="Symbols">The symbols that were sent.</param>
/// <param name="Strengths">Each level's pulse rate, as a fraction of the full pulse's.</param>
/// <param name="Timing">A first estimate of the clock.</param>
internal sealed record KnownStream(int[] Symbols, ImmutableArray<double> Strengths, StreamTiming Timing)
{
    /// <summary>The work of a fit is linear in the symbols, and this many take minutes.</summary>
    private const int MaxSymbols = 10_000;

    /// <summary>Fewer pulses cannot show how they differ.</summary>
    private const int MinPulses = 3;

    /// <summary>Enough for pulses that rise within a hundredth of their interval.</summary>
    private const int MaxPhases = 1024;

    /// <summary>Checks the symbols against a scenario and a trace, and finds them in that trace.</summary>
    public static Either<Seq<Problem>, KnownStream> Find(
        FitCase measured,
        int[] symbols,
        IEnumerable<Adjustment> adjustments
    ) =>
        from interval in IntervalOf(measured.Scenario, adjustments)
        let frame = new Frame(interval, Pilot: [], symbols.Length, measured.Scenario.ModulationLevels)
        from valid in Problems(frame, symbols, measured.Trace).Take(1).OrElse(() => symbols)
        from strengths in StrengthsOf(measured.Scenario)
        select new KnownStream(valid, strengths, StreamTiming.Find(measured.Trace, valid, interval));

    /// <summary>The stream's response in a channel, up to a time in s. The coarsest grid only serves the search, and gets half the phases.</summary>
    public Either<Limit, StreamResponse> ResponseIn(
        Channel channel,
        Resolution resolution,
        Scenario s,
        PulseResponse isolated,
        double until
    )
    {
        ImmutableArray<double> rates = [.. Strengths.Select(strength => strength * s.Transmitter.PulseRate)];
        var phases = StreamResponse.PhasesFor(isolated, isolated.Highest, Timing.Interval, MaxPhases);
        var neededPhases = resolution == Resolution.Coarsest ? Max(StreamResponse.MinPhases, phases / 2) : phases;

        // A pulse may fill its interval, and the measured interval may be a little shorter than the given one.
        return from train in channel.Train(resolution, rates, Max(Timing.Interval, s.TxDuration))
            from response in StreamResponse.Of(train, Timing.Interval, Symbols, until, neededPhases)
            select response;
    }

    private static Either<Seq<Problem>, double> IntervalOf(Scenario scenario, IEnumerable<Adjustment> adjustments)
    {
        const string Key = "modulation.interval";
        if (adjustments.Any(adjustment => adjustment.Key is Key or "modulation.levels"))
        {
            return new InvalidValue(
                Key,
                "a fit of sent symbols finds the interval by itself, and cannot adjust the keys of modulation"
            ).Alone();
        }

        return scenario is { Model: Model.Physical, ModulationInterval: { } interval }
            ? interval
            : new InvalidValue(
                Key,
                "a fit of sent symbols needs model = \"physical\" and the modulation.interval at which they were sent, such as \"60 s\""
            ).Alone();
    }

    private static IEnumerable<InvalidValue> Problems(Frame frame, int[] symbols, Trace trace)
    {
        if (symbols.Length > MaxSymbols)
        {
            yield return new(
                "symbols",
                $"a fit takes at most {Whole(MaxSymbols)} symbols, not {Whole(symbols.Length)}; give the first of them, and cut the recording there with --until"
            );
        }

        var pulses = symbols.Count(symbol => symbol != 0);
        if (pulses < MinPulses)
        {
            yield return new(
                "symbols",
                $"the sent symbols must hold at least {MinPulses} pulses to show how these differ, and hold {Whole(pulses)}; fit a single pulse without them"
            );
        }

        foreach (
            var problem in frame.SymbolsOutOfRange(symbols, "sent sequence").Concat(frame.RecordingProblems(trace))
        )
        {
            yield return problem;
        }
    }

    /// <summary>The levels are those that the given scenario tells a lab to send. They stay as they are during the fit.</summary>
    private static Either<Seq<Problem>, ImmutableArray<double>> StrengthsOf(Scenario scenario) =>
        scenario.ModulationLevels == 2
            ? ImmutableArray.Create<double>(0, 1)
            : from valid in scenario.Validate(Violations.Allow)
            from link in PhysicalModel.Evaluate(valid.Scenario, new Channels())
            select link.Signal.Levels.Scale(1);
}
