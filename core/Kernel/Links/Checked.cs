using MediaMod.Core.Detection;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Links;

/// <summary>All conditions of a scenario, and the failed ones with their remedies.</summary>
internal sealed record Checked(ImmutableArray<Condition> Conditions, ImmutableArray<FailedCondition> Failures)
{
    /// <summary>The conditions of a noisy sensor and of bleaching need the solved link. They are left out if the solver fails.</summary>
    public static Checked Of(ValidScenario valid)
    {
        var s = valid.Scenario;
        var needsSolution = s.Model == Model.Physical && (Sensor.Of(s) is NormalSensor || s.Bleaches);
        if (!needsSolution || new Evaluator().EvaluateIsolated(valid).Fails(out _, out var link))
        {
            return new(valid.Conditions, [.. valid.Failures]);
        }

        return new(link.Conditions, [.. link.FailuresIn(valid.Given)]);
    }
}
