using MediaMod.Core.Links;
using MediaMod.Shell.Output;

namespace MediaMod.Shell.Commands;

internal sealed class EvaluateCommand : Verb
{
    public EvaluateCommand()
        : base(
            "evaluate",
            "Give every stage, the threshold and the bit error rate.",
            "evaluate --set system.molecules=2000 --set \"tx.power=50 W/cm2\""
        )
    {
        TakesScenario();
        WritesReport();
    }

    protected override ExitStatus Run(Call call)
    {
        var valid = call.ValidScenario();
        var destination = call.Destination();
        var link = valid.Evaluate().OrRefuse();
        destination.Write(
            new Report(Name, valid.Scenario, link.Conditions)
            {
                Fields = LinkFields.Of(link),
                Notes = LinkNotes.Of(link),
            }
        );
        return ExitStatus.Done;
    }
}
