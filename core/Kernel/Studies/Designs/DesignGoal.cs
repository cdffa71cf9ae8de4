using MediaMod.Core.Detection;
using MediaMod.Core.Links;
using MediaMod.Core.Numerics;
using MediaMod.Core.Reception;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Studies;

/// <summary>Whether the smallest or the largest value of the first key that reaches a target is wanted.</summary>
internal enum Seek
{
    Least,
    Most,
}

/// <summary>What a design seeks: the lowest BER, or the extreme value of a key that reaches a target BER.</summary>
internal sealed record DesignGoal
{
    /// <summary>A simulation sends enough bits to expect this many errors at the target BER.</summary>
    private const double ErrorsAtTarget = 40;

    public double? TargetBer { get; init; }

    public Seek Seek { get; init; }

    public DetectorKind Detector { get; init; }

    /// <summary>The time between the samples that the adaptive detector reads, in s.</summary>
    public double? SamplePeriod { get; init; }

    /// <summary>The seed for the symbols and the noise of a simulated BER.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Whether the BER has no formula, and is counted in a Monte Carlo simulation.</summary>
    public bool IsCounted => Detector != DetectorKind.Threshold;

    /// <summary>The most symbols in one simulation.</summary>
    public int MaxSymbols => Detector == DetectorKind.Adaptive ? Frame.MaxSymbols : StreamLink.MaxSymbols;

    public double SymbolsToCount(int levels) => Ceiling(ErrorsAtTarget / (TargetBer ?? 1) / Gray.BitsPerSymbol(levels));

    public IEnumerable<InvalidValue> ProblemsFor(Scenario scenario, IReadOnlyList<Adjustment> adjustments)
    {
        if (TargetBer is { } target and not (> 0 and < 0.5))
        {
            yield return InvalidValue.OutOfRange("target BER", NumberText.Exact(target), "above 0 and below 0.5");
            yield break;
        }

        if (!IsCounted)
        {
            yield break;
        }

        var detector = Detector == DetectorKind.Adaptive ? "the adaptive detector" : "the sequence detector";
        var adjustsInterval = adjustments.Any(adjustment => adjustment.Key == "modulation.interval");
        if (scenario.Model != Model.Physical || (scenario.ModulationInterval is null && !adjustsInterval))
        {
            yield return new(
                "detector",
                $"{detector} reads a stream: it needs model = \"physical\", and a modulation.interval that is set or adjusted"
            );
        }

        var symbols = SymbolsToCount(Max(2, scenario.ModulationLevels));
        if (TargetBer is not { } counted)
        {
            yield return new("target BER", $"{detector}'s BER is counted, so its design needs a target BER");
        }
        else if (symbols > MaxSymbols)
        {
            var lowest = NumberText.Rounded(counted * symbols / MaxSymbols, 2);
            yield return new(
                "target BER",
                $"{detector}'s BER is counted, and {NumberText.Rounded(counted)} would take {NumberText.Rounded(symbols, 2)} symbols a trial; "
                    + $"the limit of {NumberText.Exact(MaxSymbols)} keeps a search to about a quarter of an hour, and allows a target of {lowest} or more"
            );
        }
    }
}
