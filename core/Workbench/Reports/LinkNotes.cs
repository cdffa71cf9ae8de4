using MediaMod.Core.Links;

namespace MediaMod.Workbench.Reports;

/// <summary>What a reader must know before trusting an evaluation.</summary>
internal static class LinkNotes
{
    /// <summary>The notes for a report that has all of the link's fields.</summary>
    public static IEnumerable<string> Of(LinkReport link) =>
        link is PhysicalReport { BitRate: not null }
            ? Caveats(link)
                .Append(
                    "Thresholds and BER include intersymbol interference (ISI). Fractions and counts are those of a symbol sent alone."
                )
            : Caveats(link);

    public static IEnumerable<string> Caveats(LinkReport link)
    {
        if (!link.AllConditionsHold)
        {
            var failed = link.Conditions.Where(condition => !condition.Holds).Select(condition => condition.Name);
            yield return $"The model is not true here: it fails {string.Join(", ", failed)}.";
        }

        if (link is PhysicalReport { IsSaturated: true })
        {
            yield return TransmitterTerms.Of(link.Sampled).Saturation;
        }
        else if (link.Threshold is null)
        {
            yield return "The symbols look alike at RX, so there is no threshold.";
        }

        if (link is PaperReport { PlugFlowIsDoubtful: true })
        {
            yield return "Plug flow fits poorly here: try --set model=physical --set flow.profile=laminar";
        }

        if (link is PhysicalReport { IsOnlyShotNoiseLimit: true })
        {
            yield return "With rx.noise = 0, this BER is only the shot-noise limit. At so many counts a real detector's own noise leads: set rx.noise, or let 'fit' measure it.";
        }

        foreach (var note in OfScenario(link.Sampled).Concat(MissingIsiParts(link)))
        {
            yield return note;
        }
    }

    /// <summary>The notes on a BER that need only the resolved scenario.</summary>
    public static IEnumerable<string> OfScenario(Scenario s) => OfFluctuation(s).Concat(OfTurbulence(s));

    public static IEnumerable<string> OfFluctuation(Scenario s)
    {
        if (s is { Model: Model.Physical, RxFluctuation: 0 })
        {
            yield return "With rx.fluctuation = 0, a BER is a best case: real pulses may differ by a tenth. One pulse cannot show that, so record ten, and measure it with 'fit --send 1111111111'.";
        }
    }

    /// <summary>Says where Taylor's dispersion coefficient is inaccurate, for a resolved scenario.</summary>
    public static IEnumerable<string> OfTurbulence(Scenario s)
    {
        if (s.IsTurbulent && s.ReynoldsNumber < Turbulence.MinReynoldsOfThinSublayer)
        {
            yield return "Below a Reynolds number of 20,000, the turbulent dispersion is underestimated. Add what is missing as flow.dispersion, which 'fit' can measure.";
        }

        if (s.IsTurbulent && s.RxGap < Turbulence.MixingLengthInDiameters * s.DuctDiameter)
        {
            yield return "RX is within 100 diameters of TX, where the turbulent dispersion is uncertain.";
        }
    }

    /// <summary>Warns of each condition that fails, with its remedy, and of a solution that may be inaccurate.</summary>
    public static IEnumerable<string> Warnings(LinkReport link, Scenario given)
    {
        var failures = link.AllConditionsHold ? [] : link.FailuresIn(given).Messages();
        return link is PhysicalReport { IsAccurate: false } physical
            ? failures.Append(Inaccuracy(physical.ShareError))
            : failures;
    }

    /// <summary>Says why a loop's intersymbol interference has no parts, if the solution that they need has failed.</summary>
    public static IEnumerable<string> MissingIsiParts(LinkReport link) =>
        link is PhysicalReport physical
            ? from problems in physical.LoopIsi.AsEnumerable().Lefts()
            select $"The {PhysicalFields.IsiPrefix} fields are empty: {problems.Head}."
            : [];

    public static string Inaccuracy(double error) =>
        $"the solver may miss its accuracy of 0.5 % on a sharp edge of the pulse, by up to ±{NumberText.Rounded(error, 2)} in a fraction";
}
