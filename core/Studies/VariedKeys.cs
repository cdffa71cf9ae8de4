using LanguageExt;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Studies;

internal static class VariedKeys
{
    /// <summary>The parameters that a study changes, if each is known, none comes twice, and the rest of the scenario is in range.</summary>
    public static Either<Seq<Problem>, Parameter[]> Resolve(Scenario scenario, string[] keys)
    {
        var parameters = keys.Select(Parameters.Find).OfType<Parameter>().ToArray();
        List<Problem> problems =
        [
            .. keys.Where(key => Parameters.Find(key) is null)
                .Select(key => new InvalidValue(key, $"'{key}' is not a key of a scenario")),
            .. parameters
                .GroupBy(parameter => parameter.StandsFor ?? parameter.Key)
                .Where(same => same.Count() > 1)
                .Select(same => new InvalidValue(
                    same.Key,
                    $"{same.Key} is varied twice, as {string.Join(" and ", same.Select(parameter => parameter.Key))}"
                )),
            .. parameters
                .Where(parameter => parameter.PhysicalOnly && scenario.Model == Model.Paper && !keys.Contains("model"))
                .Select(parameter => new InvalidValue(
                    parameter.Key,
                    $"varying {parameter.Key} needs model = \"physical\""
                )),
            .. ScenarioValidation.InvalidFixedValues(scenario, keys),
        ];
        return problems.Count > 0 ? problems.ToSeq().Strict() : parameters;
    }
}
