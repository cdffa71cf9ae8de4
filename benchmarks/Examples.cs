using MediaMod.Core.Links;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Transport;
using MediaMod.Workbench.Commands;
using MediaMod.Workbench.Input;

namespace MediaMod.Benchmarks;

/// <summary>The docs' example scenarios, for the benchmarks that run inside this process.</summary>
internal static class Examples
{
    public static Scenario Read(string name) =>
        new ScenarioSource(new InputFile(name, File.ReadAllBytes("docs/examples/" + name))).Parse().Value().Scenario;

    public static StreamLink Solve(Scenario scenario) =>
        PhysicalModel.Evaluate(scenario.Resolved(), new Channels()).Bind(StreamLink.Over).Value();
}
