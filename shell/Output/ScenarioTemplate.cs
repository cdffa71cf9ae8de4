using MediaMod.Core.Scenarios;

namespace MediaMod.Shell.Output;

/// <summary>A scenario as commented TOML.</summary>
internal static class ScenarioTemplate
{
    public static void Write(Scenario scenario, TextWriter text)
    {
        text.Write(
            """
            # A MediaMod scenario. Every key is optional, and defaults to Table I of the paper.
            # A value is an SI number, or text with a unit: "5 ms", "365 nm", "100 W/cm2".

            """
        );
        var replaced = Parameters
            .All.Where(parameter => parameter.Get(scenario).Word is null)
            .Select(parameter => parameter.StandsFor)
            .ToArray();
        foreach (
            var section in Parameters.All.GroupBy(parameter =>
                parameter.Key[..Math.Max(0, parameter.Key.LastIndexOf('.'))]
            )
        )
        {
            text.Write(section.Key == "" ? "\n" : $"\n[{section.Key}]\n");
            foreach (var parameter in section)
            {
                var value = parameter.Get(scenario);
                var unused =
                    value.Word == Parameter.None
                    || replaced.Contains(parameter.Key)
                    || (parameter.PhysicalOnly && scenario.Model == Model.Paper);
                text.Write($"# {Explanation(parameter)}\n#   {parameter.Allowed}\n");
                text.Write(
                    $"{(unused ? "# " : "")}{parameter.Key.Split('.')[^1]} = {(value.Word is null ? value : $"\"{value}\"")}\n"
                );
            }
        }
    }

    public static string Explanation(Parameter parameter) =>
        parameter.Description
        + (parameter.Symbol == "" ? "" : $", {parameter.Symbol}")
        + (parameter.StandsFor is { } key ? $", in place of {key}" : "")
        + (parameter.PhysicalOnly ? " (physical model only)" : "");
}
