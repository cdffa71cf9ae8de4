using LanguageExt;
using MediaMod.Core.Detection;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Studies;
using static MediaMod.Core.Numerics.NumberText;

namespace MediaMod.Core.Reception;

/// <summary>What a receiver is told about a transmission.</summary>
/// <param name="Interval">The nominal time from one symbol to the next, in s. The true one may be 4 % off.</param>
/// <param name="Pilot">The training sequence: 16 or more known first symbols, in no repeating pattern.</param>
/// <param name="Symbols">The number of symbols sent, including the pilot. It must exceed the pilot's, up to 200,000.</param>
/// <param name="Levels">The number of amplitude levels: 2, 4 or 8. Symbol 0 is no pulse, and higher ones are stronger.</param>
public sealed record Frame(double Interval, IReadOnlyList<int> Pilot, int Symbols, int Levels = 2)
{
    /// <summary>A round limit on the time and memory of one decoding.</summary>
    internal const int MaxSymbols = 200_000;

    /// <summary>The sum of a sender's clock that is 3 % off, and an interval that is given 1 % off.</summary>
    internal const double ClockTolerance = 0.04;

    /// <summary>The first symbols are not fitted: the smallest model looks two symbols back, before the frame.</summary>
    internal const int UnfittedSymbols = 2;

    /// <summary>This leaves 42 fitted samples for the 16 coefficients of the first channel model.</summary>
    private const int MinPilot = 16;

    /// <summary>The conditioned signal of this many intervals takes 144 MB.</summary>
    private const double MaxIntervals = 5e5;

    // These three are rules of thumb, and were not measured. They only decide which input is refused.
    internal const double MinReadingsPerInterval = 1.5;
    private const double PeriodicAgreement = 0.95;
    private const int MaxPilotPeriod = 64;

    /// <summary>Copies the frame, or gives only its first problem, since later checks rely on earlier ones.</summary>
    internal Either<Seq<Problem>, Frame> Valid() =>
        ModulationProblems(Interval, Levels)
            .Concat(LengthProblems())
            .Concat(PilotProblems())
            .Take(1)
            .OrElse(() => this with { Pilot = [.. Pilot] });

    internal Either<Seq<Problem>, Frame> ValidFor(Trace recording) =>
        Valid().Bind(valid => RecordingProblems(recording).Take(1).OrElse(() => valid));

    internal IEnumerable<InvalidValue> SymbolsOutOfRange(IReadOnlyList<int> symbols, string name) =>
        from index in Enumerable.Range(0, symbols.Count)
        where symbols[index] < 0 || symbols[index] >= Levels
        select new InvalidValue(
            name,
            $"symbol number {Whole(index + 1)} of the {name} is {Whole(symbols[index])}, but {Whole(Levels)} levels allow only 0 to {Whole(Levels - 1)}"
        );

    internal static IEnumerable<InvalidValue> ModulationProblems(double interval, int levels)
    {
        if (!ParameterRows.Time.Contains(interval))
        {
            yield return InvalidValue.OutOfRange("interval", Exact(interval), ParameterRows.Time.ToString());
        }

        foreach (var problem in Gray.LevelProblems(levels))
        {
            yield return problem;
        }
    }

    private IEnumerable<InvalidValue> LengthProblems()
    {
        if (Symbols <= Pilot.Count || Symbols > MaxSymbols)
        {
            yield return InvalidValue.OutOfRange(
                "symbols",
                Whole(Symbols),
                $"more than the pilot's {Whole(Pilot.Count)}, which count too, and at most {Whole(MaxSymbols)}"
            );
        }
    }

    private IEnumerable<InvalidValue> PilotProblems()
    {
        const string Advice = "use random symbols";
        foreach (var problem in SymbolsOutOfRange(Pilot, "pilot"))
        {
            yield return problem;
        }

        if (Pilot.Count < MinPilot)
        {
            yield return new(
                "pilot",
                $"the pilot is too short: it has {Whole(Pilot.Count)} symbols, and at least {MinPilot} are needed to learn the pulse"
            );
        }

        if (Pilot.Distinct().Count() == 1)
        {
            yield return new("pilot", $"the pilot is constant, so it shows neither the start nor the pulse; {Advice}");
        }

        foreach (var period in Enumerable.Range(2, Min(MaxPilotPeriod, Pilot.Count / 3)).Where(RepeatsAfter))
        {
            yield return new(
                "pilot",
                $"the pilot repeats itself after {Whole(period)} symbols, so it cannot fix the start; {Advice}"
            );
        }
    }

    private bool RepeatsAfter(int period) =>
        Enumerable.Range(period, Pilot.Count - period).Average(index => Pilot[index] == Pilot[index - period] ? 1.0 : 0)
        >= PeriodicAgreement;

    internal IEnumerable<InvalidValue> RecordingProblems(Trace recording)
    {
        var intervals = recording.Span / Interval;
        var spans = $"it spans {Rounded(recording.Span)} s";
        if (intervals < (Symbols - UnfittedSymbols) * (1 - ClockTolerance))
        {
            yield return new(
                "recording",
                $"the recording is too short for its symbols: {spans}, and {Whole(Symbols)} symbols take {Rounded(Symbols * Interval)} s"
            );
        }

        if (intervals > MaxIntervals)
        {
            yield return new(
                "recording",
                $"the recording is past the limit of {Exact(MaxIntervals)} intervals: {spans}; check the interval and the unit of time"
            );
        }

        foreach (var problem in SamplingProblems(Interval, recording.MedianSpacing))
        {
            yield return problem;
        }
    }

    /// <summary>The problem of a recording whose samples, with a usual spacing in s, are too few for an interval.</summary>
    internal static IEnumerable<InvalidValue> SamplingProblems(double interval, double spacing)
    {
        var readings = interval / spacing;
        if (readings < MinReadingsPerInterval)
        {
            yield return new(
                "recording",
                $"the recording has {Rounded(readings, 2)} samples in an interval, and needs {Exact(MinReadingsPerInterval)} or more; check the interval and the unit of time"
            );
        }
    }
}
