using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Simulation;
using MediaMod.Core.Statistics;
using MediaMod.Core.Studies;

namespace MediaMod.Shell.Output;

/// <summary>The report of <c>simulate</c>, which <c>merge</c> gives too.</summary>
internal static class SimulationReport
{
    private const string Run = "The run";
    private const string Molecules = "Probabilities that emerged from the molecules";
    private const string Counts = "Photon counts";
    private const string Errors = "Errors";

    public static Report Of(Scenario scenario, Experiment experiment, Evidence? evidence, bool partial)
    {
        var (options, link) = (experiment.Options, experiment.Link);
        var report = new Report("simulate", scenario, link.Conditions)
        {
            Fields =
            [
                new(Run, "method", "method", $"{options.Method}".ToLowerInvariant()),
                new(Run, "time_step", "time step", Value.Of(options.TimeStep), "s"),
                new(Run, "seed", "seed", options.Seed),
                new(Run, "realizations", "realizations of each symbol", evidence?.Realizations ?? 0),
                new(Run, "particle_steps", "particle-steps", evidence?.ParticleSteps ?? 0),
                new(Run, "partial", "interrupted", partial),
                new(Run, "sampling_time", "time from the pulse to the sample", link.SamplingTime, "s"),
            ],
            Notes = partial
                ? ["PARTIAL: the run was interrupted, and these are the realizations that it had finished."]
                : [],
        };
        return evidence is null ? report : WithEvidence(report, experiment, evidence);
    }

    public static Field[] ErrorFields(string section, ErrorCount errors, string rateName = "ber") =>
        [
            new(section, "errors", $"wrong bits out of {NumberText.Whole(errors.Bits)}", errors.Errors),
            new(section, rateName, "counted bit error rate", Value.Of(errors.Rate)),
            new(section, "ber_low", "95 % interval, from", errors.Low),
            new(section, "ber_high", "95 % interval, to", errors.High),
        ];

    public static string[] ErrorNotes(ErrorCount errors) =>
        errors.Errors > 0
            ? []
            : [$"No error was seen, which shows only that the BER is below {NumberText.Rounded(errors.High, 3)}."];

    private static Report WithEvidence(Report report, Experiment experiment, Evidence evidence)
    {
        var link = experiment.Link;
        var symbols = Enumerable.Range(0, evidence.Symbols.Length).ToArray();
        IEnumerable<Field> Beside(string section, string name, string label, double? measured, double? model) =>
            [
                new(section, name, label, Value.Of(measured)),
                .. model is null ? [] : new Field[] { new(section, "model_" + name, "  the model's", Value.Of(model)) },
            ];

        return report with
        {
            Fields =
            [
                .. report.Fields,
                .. evidence.Shares.SelectMany(share =>
                    Beside(Molecules, share.Name, LabelOf(share.Name, link.Sampled), share.Measured, share.Model)
                ),
                .. symbols.SelectMany(s =>
                    Beside(
                        Counts,
                        $"mean_{s}",
                        $"mean, symbol {s}",
                        evidence.Symbols[s].Mean,
                        evidence.Symbols[s].ExpectedMean
                    )
                ),
                .. symbols.SelectMany(s =>
                    Beside(
                        Counts,
                        $"variance_{s}",
                        $"variance, symbol {s}",
                        evidence.Symbols[s].Variance,
                        evidence.Symbols[s].ExpectedVariance
                    )
                ),
                .. symbols.Select(s => new Field(
                    Counts,
                    $"fit_p_value_{s}",
                    $"p-value of the model's fit, symbol {s}",
                    evidence.Symbols[s].PValue
                )),
                .. LinkFields
                    .Of(link)
                    .Where(field => field.Name.StartsWith("threshold", StringComparison.Ordinal))
                    .Select(field => field with { Section = Errors }),
                .. ErrorFields(Errors, evidence.Errors),
                new(Errors, "model_ber", "the model's bit error rate", Value.Rate(link.Ber, link.Log10Ber)),
                new(
                    Errors,
                    "best_threshold",
                    "threshold with the fewest errors here",
                    Value.Of(evidence.BestThreshold),
                    "photons"
                ),
                new(Errors, "best_errors", "wrong bits at that threshold", Value.Of(evidence.ErrorsAtBestThreshold)),
            ],
            Columns = ["count", .. symbols.Select(s => $"observed_{s}"), .. symbols.Select(s => $"expected_{s}")],
            Rows = Histograms
                .FilledBins(evidence.Symbols, 0.001)
                .Select(
                    Value[] (bin) =>
                        [
                            evidence.BinEdges[bin],
                            .. evidence.Symbols.Select(symbol => symbol.Observed[bin]),
                            .. evidence.Symbols.Select(symbol => symbol.Expected[bin]),
                        ]
                ),
            Notes = [.. report.Notes, .. ErrorNotes(evidence.Errors)],
        };
    }

    private static string LabelOf(string share, Scenario scenario) =>
        LinkFields.For(scenario).Find(field => field.Name == share)?.Label ?? "state A, and in RX one interval before";
}
