using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Studies;
using MediaMod.Shell.Input;
using MediaMod.Shell.Output;
using MediaMod.Shell.Plotting;
using MediaMod.Shell.Running;

namespace MediaMod.Shell.Commands;

internal sealed class FitCommand : Verb
{
    private const string Values = "Fitted values";
    private const string Residuals = "Residuals";

    public FitCommand()
        : base(
            "fit",
            "Fit the physical model to a measured pulse.",
            "fit docs/examples/testbed.toml --data docs/examples/pulse.csv --adjust flow.velocity=0.02:1"
        )
    {
        TakesScenario();
        Flag("--data", "FILE.csv", "Time and signal of one pulse.");
        Flag("--adjust", "KEY=FROM:TO", "A key to fit, beside gain, offset and delay.", repeatable: true);
        Flag("--until", "TIME", "Use the samples up to this time on the trace's clock.");
        Flag("--time-column", "NAME", "A name or number, where the header leaves it open.");
        Flag("--signal-column", "NAME", "Likewise.");
        Plots("data, model and residual");
        WritesReport();
    }

    protected override ExitStatus Run(Call call)
    {
        var input = call.Scenario();
        var adjustments = Array.ConvertAll(call.All("--adjust"), text =>
            Call.Read("--adjust", text, Ranges.Adjustment)
        );
        var scenario = input.ForStudy(adjustments.Select(adjustment => adjustment.Key));
        var until = call.One("--until") is { } text
            ? Call.Read("--until", text, time => Quantity.Read(time, "s"))
            : double.PositiveInfinity;
        var (destination, plot) = (call.Destination(), call.Plot());
        var path = call.One("--data") ?? throw Refusal.BadInput("give the measured pulse with --data FILE.csv");
        var (trace, skipped) = TraceFile.Read(path, call.One("--time-column"), call.One("--signal-column"), until);
        if (skipped > 0)
        {
            call.Terminal.Say("warning", $"{path}: {skipped} rows lack a time or a signal, and are left out");
        }

        var fit = Progress
            .Of(call.Terminal, "fitting", progress =>
                Fit.Pulse(scenario, trace, adjustments, call.Violations, progress)
            )
            .OrRefuse();
        var conditions = fit.Scenario.Validate(Violations.Allow).OrRefuse().Conditions;
        call.WarnOfViolations(conditions);
        destination.Write(
            new Report(Name, fit.Scenario, conditions)
            {
                Fields =
                [
                    .. fit.Keys.SelectMany(estimate =>
                        Entry.ParameterOf(estimate.Name) is var key
                            ? WithError(estimate, key.Description, key.Unit)
                            : []
                    ),
                    .. WithError(fit.Gain, "signal for each unit of the share", ""),
                    .. WithError(fit.Offset, "signal without state A", ""),
                    .. WithError(fit.Delay, "start of the pulse", "s"),
                    new(Residuals, "samples", "samples fitted", (long)trace.Times.Length),
                    new(Residuals, "rms_residual", "root mean square", fit.RmsResidual),
                    new(Residuals, "relative_residual", "the same, over the signal's range", fit.RelativeResidual),
                    new(Residuals, "correlation_time", "they move together for", fit.CorrelationTime, "s"),
                ],
                Notes =
                [
                    .. NotesOn(fit).DefaultIfEmpty("The data tells these values apart, and none ended on a bound."),
                ],
            }
        );
        if (plot is not null)
        {
            var (above, below) = Charts.Fit(trace, fit);
            plot.WritePlot(above, below);
        }

        return ExitStatus.Done;
    }

    private static Field[] WithError(Estimate estimate, string label, string unit) =>
        [
            new(Values, estimate.Name, label, estimate.Value, unit),
            new(Values, estimate.Name + "_error", "  standard error", estimate.StandardError, unit),
        ];

    private static IEnumerable<string> NotesOn(FitResult fit) =>
        [
            .. fit.Inseparable.Select(names =>
                $"The data cannot tell apart {string.Join(", ", names[..^1])} and {names[^1]}: a change of one is made up by the others. Measure one, and fix it."
            ),
            .. fit.Undetermined.Select(name =>
                $"The data hardly fixes {name}: its error is more than half of its value."
            ),
            .. fit
                .Keys.Where(estimate => estimate.AtBound)
                .Select(estimate =>
                    $"{estimate.Name} ended on a bound, {NumberText.Rounded(estimate.Value)}: the data would take it further, so read it as a limit."
                ),
        ];
}
