using MediaMod.Core.Numerics;
using MediaMod.Core.Studies;
using MediaMod.Shell.Input;
using MediaMod.Shell.Output;
using MediaMod.Shell.Running;

namespace MediaMod.Shell.Commands;

internal sealed class DesignCommand : Verb
{
    public DesignCommand()
        : base(
            "design",
            "Find the best value of a key, or the least that reaches a BER.",
            "design --adjust system.molecules=1:1e6 --target-ber 1e-9"
        )
    {
        TakesScenario();
        Flag("--adjust", "KEY=FROM:TO", "The key, and the range in which to look.");
        Flag("--target-ber", "BER", "Find the smallest value that reaches it. Default: find the lowest BER.");
        WritesReport();
    }

    protected override ExitStatus Run(Call call)
    {
        var input = call.Scenario();
        var range = Call.Read(
            "--adjust",
            call.One("--adjust") ?? throw Refusal.BadInput("say what to look for, with --adjust KEY=FROM:TO"),
            Ranges.Adjustment
        );
        var target = call.One("--target-ber") is { } text
            ? Call.Read("--target-ber", text, number => Quantity.Read(number, ""))
            : default(double?);
        var (scenario, destination, key) = (
            input.ForStudy([range.Key]),
            call.Destination(),
            Entry.ParameterOf(range.Key)
        );
        var found = Progress
            .Of(call.Terminal, "searching", progress =>
                target is { } ber
                    ? Design.Reach(scenario, range, ber, call.Violations, progress)
                    : Design.Minimise(scenario, range, call.Violations, progress)
            )
            .OrRefuse();

        call.WarnOfViolations(found.Report.Conditions);
        var section = target is { } aim
            ? $"The least value that reaches BER {NumberText.Rounded(aim)}"
            : "The value with the lowest BER";
        var stop = found.StoppedBy.IsEmpty
            ? found.AtEndOfRange
                ? "range"
                : default(Value)
            : found.StoppedBy[0] is Core.Scenarios.FailedCondition failed
                ? failed.Condition.Name
                : "limit";
        destination.Write(
            new Report(Name, found.Scenario, found.Report.Conditions)
            {
                Fields =
                [
                    new(section, key.Key, key.Description, Value.Of(key, found.Value), key.Unit),
                    new(section, "stopped_by", "what keeps it from going further", stop),
                    .. LinkFields.Of(found.Report),
                ],
                Notes =
                [
                    .. found.StoppedBy.Select(problem => $"The search stops here because just beyond, {problem}."),
                    .. found.AtEndOfRange
                        ? ["The search stops at the end of the range; a wider one may hold a better value."]
                        : Array.Empty<string>(),
                    .. LinkNotes.Of(found.Report),
                ],
            }
        );
        return ExitStatus.Done;
    }
}
