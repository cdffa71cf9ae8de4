using MediaMod.Workbench.Input;
using MediaMod.Workbench.Output;

namespace MediaMod.Workbench.Commands;

/// <summary>
/// Lists every key of a scenario for a form: its value, the text that sets it, and why it has no effect. There is a report
/// even if some values are invalid.
/// </summary>
internal sealed record KeysRequest(ScenarioSource Scenario) : Request
{
    public override Either<Seq<Problem>, Report> Run(Runner runner) => Scenario.Read(runner).Map(ReportOf);

    private static Report ReportOf(ScenarioInput input)
    {
        var given = input.Scenario;
        var resolved = given.Resolved();
        var unused = UnusedKeys.In(given, varied: []).ToDictionary(found => found.Key.Key, found => found.Reason);

        Value[] RowOf(Parameter parameter) =>
            [
                parameter.Key,
                Value.Of(parameter, parameter.Get(parameter.Replaces is null ? resolved : given)),
                input.TextToSet(parameter).Match(text => text, () => default(Value)),
                unused.TryGetValue(parameter.Key, out var reason) ? reason : default(Value),
            ];

        return new("keys", given, Conditions: [])
        {
            Columns = ["key", "value", "setting", "unused_because"],
            Rows = Parameters.All.Select(RowOf),
            Problems = input.Validate(Violations.Allow).IfRight(Seq<Problem>.Empty),
        };
    }
}
