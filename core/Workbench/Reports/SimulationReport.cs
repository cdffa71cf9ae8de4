using MediaMod.Core.Links;
using MediaMod.Core.Simulation;
using MediaMod.Core.Studies;
using MediaMod.Workbench.Output;

namespace MediaMod.Workbench.Reports;

/// <summary>The report of the commands simulate and merge.</summary>
internal static class SimulationReport
{
    private const string Run = "The run";
    private const string Molecules = "Probabilities that emerged from the molecules";
    private const string Counts = "Photon counts";
    private const string Errors = "Errors";

    /// <summary>An empty bin at either end of the histogram gets no row if its expected count is below this.</summary>
    private const double MinExpectedCount = 0.001;

    /// <summary>The evidence is null for a run that has finished no realization.</summary>
    public static Report Of(Scenario scenario, Experiment experiment, Evidence? evidence, bool isPartial)
    {
        var options = experiment.Options;
        var link = experiment.Link;
        var report = new Report("simulate", scenario, link.Conditions)
        {
            Fields =
            [
                new(Run, "method", "method", $"{options.Method}".ToLowerInvariant()),
                new(Run, "time_step", "time step", Value.Of(options.TimeStep), "s"),
                new(Run, "seed", "seed", options.Seed),
                new(Run, "realizations", "realizations of each symbol", evidence?.Realizations ?? 0),
                new(Run, "particle_steps", "particle-steps", evidence?.ParticleSteps ?? 0),
                new(Run, "partial", "interrupted", isPartial),
                LinkFields.SamplingTime.Of(link) with
                {
                    Section = Run,
                },
            ],
            Notes = isPartial
                ? ["PARTIAL: the run was interrupted, and these are the realizations that it had finished."]
                : [],
        };
        return evidence is null ? report : WithEvidence(report, link, evidence);
    }

    /// <summary>Adds the fields that the command merge needs.</summary>
    public static Report AsShard(Report report, Shard shard, long realizationsOfRun, Tally tally) =>
        report with
        {
            Fields =
            [
                .. report.Fields,
                new("", "shard", "", shard.ToString()),
                new("", "realizations_of_run", "", realizationsOfRun),
                new("", "tally", "", TallyText.Write(tally)),
                new("", "experiment", "", tally.Experiment),
            ],
        };

    private static Report WithEvidence(Report report, LinkReport link, Evidence evidence)
    {
        var symbols = Enumerable.Range(0, evidence.Symbols.Length);
        Value[] RowOf(int bin) =>
            [
                evidence.BinEdges[bin],
                .. evidence.Symbols.Select(symbol => symbol.Observed[bin]),
                .. evidence.Symbols.Select(symbol => symbol.Expected[bin]),
            ];

        return report with
        {
            Fields =
            [
                .. report.Fields,
                .. ProbabilityFields(link, evidence),
                .. CountFields(evidence),
                .. DecisionFields(link, evidence),
            ],
            Columns =
            [
                "count",
                .. symbols.Select(symbol => $"observed_{symbol}"),
                .. symbols.Select(symbol => $"expected_{symbol}"),
            ],
            Rows = Histograms.FilledBins(evidence.Symbols, MinExpectedCount).Select(RowOf),
            Notes = [.. report.Notes, .. ErrorFields.Notes(evidence.Errors), .. LinkNotes.OfScenario(link.Sampled)],
        };
    }

    private static IEnumerable<Field> ProbabilityFields(LinkReport link, Evidence evidence)
    {
        var known = LinkFields.For(link.Sampled);
        string LabelOf(string name) =>
            known.Find(field => field.Name == name)?.Label ?? "seen in RX one interval before, too";

        return evidence.Shares.SelectMany(probability =>
            MeasuredAndModel(
                Molecules,
                probability.Name,
                LabelOf(probability.Name),
                probability.Measured,
                probability.Model
            )
        );
    }

    private static Field[] CountFields(Evidence evidence) =>
        [
            .. evidence.Symbols.SelectMany(
                (counts, symbol) =>
                    MeasuredAndModel(
                        Counts,
                        $"mean_{symbol}",
                        $"mean, symbol {symbol}",
                        counts.Mean,
                        counts.ExpectedMean
                    )
            ),
            .. evidence.Symbols.SelectMany(
                (counts, symbol) =>
                    MeasuredAndModel(
                        Counts,
                        $"variance_{symbol}",
                        $"variance, symbol {symbol}",
                        counts.Variance,
                        counts.ExpectedVariance
                    )
            ),
            .. evidence.Symbols.Select(
                (counts, symbol) =>
                    new Field(
                        Counts,
                        $"fit_p_value_{symbol}",
                        $"p-value of the model's fit, symbol {symbol}",
                        counts.PValue
                    )
            ),
        ];

    private static Field[] DecisionFields(LinkReport link, Evidence evidence) =>
        [
            .. LinkFields.Thresholds(link.Counts.Length).Select(field => field.Of(link) with { Section = Errors }),
            .. ErrorFields.Of(Errors, evidence.Errors),
            new(Errors, "model_ber", "the model's bit error rate", LinkFields.Ber.ReadForPeople(link)),
            new(
                Errors,
                "best_threshold",
                "threshold with the fewest errors here",
                Value.Of(evidence.BestThreshold),
                "photons"
            ),
            new(Errors, "best_errors", "wrong bits at that threshold", Value.Of(evidence.ErrorsAtBestThreshold)),
        ];

    private static IEnumerable<Field> MeasuredAndModel(
        string section,
        string name,
        string label,
        double? measured,
        double? model
    )
    {
        yield return new(section, name, label, Value.Of(measured));
        if (model is { } expected)
        {
            yield return new(section, "model_" + name, "  the model's", expected);
        }
    }
}
