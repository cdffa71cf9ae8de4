using MediaMod.Core.Studies;
using MediaMod.Workbench.Input;
using MediaMod.Workbench.Output;

namespace MediaMod.Workbench.Reports;

/// <summary>The report of the command fit, for one trace or several.</summary>
/// <param name="fit">What was found.</param>
/// <param name="userSetNoise">Whether the user set rx.noise, even if to 0.</param>
internal sealed class FitReport(JointFit fit, bool userSetNoise)
{
    private const string Values = "Fitted values";
    private const string Residuals = "Residuals";
    private const string Noise = "The detector";

    private readonly (Scenario Scenario, NoiseOutcome Noise) _decided = fit.Fitted.Decide(userSetNoise);

    public Scenario Scenario => _decided.Scenario;

    public Report OfOneTrace(IReadOnlyList<Condition> conditions)
    {
        var only = fit.Traces[0];
        return new("fit", Scenario, conditions)
        {
            Fields =
            [
                .. only
                    .Keys.Concat([only.Gain, only.Offset, only.Delay, .. only.Stream.Map(stream => stream.Interval)])
                    .SelectMany(WithError),
                new(Residuals, "samples", "samples fitted", (long)only.Trace.Times.Length),
                new(Residuals, "rms_residual", "root mean square", only.RmsResidual),
                new(Residuals, "relative_residual", "the same, over the signal's range", only.RelativeResidual),
                new(Residuals, "correlation_time", "autocorrelation time", only.CorrelationTime, "s"),
                new(Noise, "rms_noise", "noise of one sample, without misfit", only.RmsNoise),
                new(Noise, "noise", "the same, as a fraction of the gain", only.Noise),
                .. only.Stream.AsEnumerable().SelectMany(stream => EstimateFields.OfNoise(Noise, stream.Noise)),
                .. PartialField,
            ],
            Notes =
            [
                .. PartialNote,
                .. Caveats(only).DefaultIfEmpty("The data tells these values apart, and none ended on a bound."),
                .. only.Stream.AsEnumerable().SelectMany(stream => NotesOn(stream.Noise)),
                NoteOnNoise,
            ],
            Problems = Problems,
        };
    }

    public Report OfTraces(IReadOnlyList<Condition> conditions, TraceList list)
    {
        Estimate[] OwnOf(FitResult trace) =>
            [
                .. trace.Keys.Append(trace.Delay).ExceptBy(fit.Shared.Select(shared => shared.Name), own => own.Name),
                trace.Gain,
                trace.Offset,
            ];

        Value[] RowOf(FitResult trace, KeyRow row) =>
            [
                .. row.Texts,
                .. OwnOf(trace).SelectMany(WithError).Select(field => field.Value),
                trace.Noise,
                trace.RelativeResidual,
            ];

        return new("fit", Scenario, conditions)
        {
            Fields =
            [
                .. fit.Shared.SelectMany(WithError),
                new(Residuals, "traces", "traces fitted", (long)fit.Traces.Length),
                new(Residuals, "samples", "samples fitted", fit.Traces.Sum(trace => (long)trace.Trace.Times.Length)),
                new(
                    Residuals,
                    "relative_residual",
                    "RMS over a trace's range, on average",
                    fit.Traces.Average(trace => trace.RelativeResidual)
                ),
                new(
                    Residuals,
                    "worst_relative_residual",
                    "the same, at most",
                    fit.Traces.Max(trace => trace.RelativeResidual)
                ),
                new(Noise, "noise", "median noise, as a fraction of the gain", fit.Fitted.Noise),
                .. PartialField,
            ],
            Columns =
            [
                .. list.Table.TextColumns,
                .. OwnOf(fit.Traces[0]).SelectMany(WithError).Select(field => field.Name),
                "noise",
                "relative_residual",
            ],
            Rows = Enumerable.Zip(fit.Traces, list.Table.Rows, RowOf),
            Notes =
            [
                .. PartialNote,
                .. JointCaveats(list.Labels),
                "The fitted scenario holds the median of each key that differs between the traces.",
                NoteOnNoise,
            ],
            Problems = Problems,
        };
    }

    private Field[] PartialField => fit.IsPartial ? [new(Residuals, "partial", "interrupted", true)] : [];

    private string[] PartialNote =>
        fit.IsPartial ? ["PARTIAL: the search was interrupted, and this is the best fit that it had found."] : [];

    private Seq<Problem> Problems =>
        fit.IsPartial ? new Cancelled("interrupted; the result is the best fit so far").Alone() : [];

    private string NoteOnNoise =>
        _decided.Noise switch
        {
            NoiseOutcome.Adopted when fit.Fitted.Components.IsSome =>
                "The fitted scenario has this noise and this fluctuation. To predict the errors of decode, give it to 'stream --detector adaptive'.",
            NoiseOutcome.Adopted => "The fitted scenario has this noise as rx.noise.",
            NoiseOutcome.OwnValueKept =>
                $"The fitted scenario keeps its own rx.noise = {NumberText.Rounded(Scenario.RxNoise)}.",
            _ =>
                "The fitted scenario does not take this noise, since it would break many_counts or the range of rx.noise. Give it the rig's system.concentration and rx.exposure.",
        };

    private Field[] WithError(Estimate estimate)
    {
        var terms = TransmitterTerms.Of(Scenario);
        var (label, unit) = estimate.Name switch
        {
            "gain" => (terms.Gain, ""),
            "offset" => (terms.Offset, ""),
            Fit.DelayName => (fit.Fitted.Components.IsSome ? "start of the first symbol" : "start of the pulse", "s"),
            "interval" => ("time from one symbol to the next", "s"),
            var key => Entry
                .ParameterOf(key)
                .Match(parameter => (parameter.Description, parameter.Unit), _ => (key, "")),
        };

        return EstimateFields.Of(Values, estimate, label, unit);
    }

    private static IEnumerable<string> NotesOn(NoiseComponents noise)
    {
        if (noise.FluctuationTime.IsNone)
        {
            var limit = NumberText.Rounded(2 * noise.Fluctuation.StandardError, 2);
            yield return $"The data shows no fluctuation, and would show one above about {limit}. A BER without it is a best case.";
        }

        if (noise.FluctuationTime.IsSome && noise.Overlap.IsNone)
        {
            yield return "These pulses do not overlap, so they cannot show how their fluctuations add in a faster stream. They are taken as independent. For the worst case, set rx.fluctuation_overlap=correlated, or fit such a stream.";
        }

        if (noise.FluctuationTime.Exists(time => time.StandardError > time.Value))
        {
            yield return "The data hardly fixes fluctuation_time. Sample more often if it is short, and send more pulses if it is long.";
        }
    }

    /// <summary>A caveat that applies to several traces is given once. It names them, unless it applies to all.</summary>
    private IEnumerable<string> JointCaveats(string[] names) =>
        from trace in fit.Traces.Index()
        from caveat in Caveats(trace.Item)
        group names[trace.Index] by caveat into raised
        select raised.Count() == names.Length ? raised.Key : $"{string.Join(", ", raised)}: {raised.Key}";

    private static IEnumerable<string> Caveats(FitResult trace)
    {
        if (!trace.ExplainsData)
        {
            yield return "The model does not explain the data, so the standard errors do not bound these values.";
        }

        foreach (var names in trace.Inseparable)
        {
            yield return $"The data cannot tell apart {string.Join(", ", names[..^1])} and {names[^1]}: a change of one is made up by the others. Measure one, and fix it.";
        }

        foreach (var name in trace.Undetermined)
        {
            yield return $"The data hardly fixes {name}: its error is more than half of its value.";
        }

        foreach (var estimate in trace.Keys.Append(trace.Delay).Where(estimate => estimate.AtBound))
        {
            yield return $"{estimate.Name} ended on a bound, {NumberText.Rounded(estimate.Value)}: the data would take it further, so read it as a limit.";
        }
    }
}
