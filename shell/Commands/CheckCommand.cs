using MediaMod.Core.Scenarios;
using MediaMod.Shell.Output;

namespace MediaMod.Shell.Commands;

internal sealed class CheckCommand : Verb
{
    public CheckCommand()
        : base("check", "Show the model's conditions and their margins.", "check --set flow.velocity=2cm/s")
    {
        TakesScenario();
        WritesReport();
    }

    protected override ExitStatus Run(Call call)
    {
        var valid = call.Scenario().Validate(Violations.Allow);
        var destination = call.Destination();
        var failed = valid.Conditions.Count(condition => !condition.Holds);
        destination.Write(
            new Report(Name, valid.Scenario, valid.Conditions)
            {
                Fields =
                [
                    new(
                        "Conditions: each holds when its value is above its limit",
                        "all_hold",
                        "all of them hold",
                        failed == 0
                    ),
                ],
                Columns = ConditionRows.Columns,
                Rows = valid.Conditions.Select(ConditionRows.Of),
            }
        );
        if (failed > 0 && call.Violations == Violations.Refuse)
        {
            throw Refusal.Of(ScenarioValidation.Failures(valid.Conditions));
        }

        call.WarnOfViolations(valid.Conditions);
        return ExitStatus.Done;
    }
}
