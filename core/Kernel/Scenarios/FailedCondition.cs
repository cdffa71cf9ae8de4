using LanguageExt;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Scenarios;

/// <summary>An assumption of the model that the scenario violates.</summary>
public sealed class FailedCondition : Problem
{
    private readonly Scenario _given;
    private readonly Func<Scenario, ImmutableArray<Condition>> _conditionsOf;

    private FailedCondition(Condition condition, Scenario given, Func<Scenario, ImmutableArray<Condition>> conditionsOf)
    {
        Condition = condition;
        _given = given;
        _conditionsOf = conditionsOf;
    }

    /// <summary>The condition, with its value and limit.</summary>
    public Condition Condition { get; }

    /// <summary>The condition's value and limit, and the values of keys at which it would hold.</summary>
    public override string Message => field ??= $"{Statement}; {Advice()}";

    /// <summary>The keys that affect the condition, with the easiest to change first.</summary>
    internal IEnumerable<Parameter> Keys => Remedies.KeysOf(Condition.Name, _given);

    /// <summary>For each key that can mend the condition alone, the nearest value that does.</summary>
    internal Remedy[] NewValues => field ??= Remedies.For(Condition.Name, _given, _conditionsOf);

    internal string Statement => $"condition {Brief} (it asks that {Condition.Meaning})";

    internal string Brief
    {
        get
        {
            // A value just below its limit needs more digits to look different from it.
            var digits = Condition.Value > 0.9999 * Condition.Limit ? 11 : 5;
            var value = NumberText.Rounded(Condition.Value, digits);
            var limit = NumberText.Rounded(Condition.Limit, digits);
            return $"{Condition.Name} fails: {value} is not above {limit}";
        }
    }

    /// <summary>
    /// The conditions that a scenario fails. The function lists the conditions of a resolved scenario.
    /// </summary>
    internal static IEnumerable<FailedCondition> AllOf(
        Scenario given,
        Func<Scenario, ImmutableArray<Condition>> conditionsOf
    ) =>
        conditionsOf(given.Resolved())
            .Where(condition => !condition.Holds)
            .Select(condition => new FailedCondition(condition, given, conditionsOf));

    private bool IsOfFlowRegime => Condition.Name is FlowRegime.LaminarCondition or FlowRegime.TurbulentCondition;

    private string Advice()
    {
        var newValues = NewValues.Select(remedy => remedy.ToString());
        var choices = string.Join(", or ", [.. ChangeOfModel(), .. newValues]);
        var advice = choices == "" ? "no one key mends it alone" : $"to mend it, {choices}";

        var explanation = IsOfFlowRegime ? FlowRegime.Transition(_given.Resolved()) : Option<string>.None;
        return string.Join("; ", [.. explanation, advice]);
    }

    /// <summary>A setting that selects another model of the detector or the flow, which lacks this condition.</summary>
    private Option<string> ChangeOfModel()
    {
        if (Condition.Name == Conditions.StaticRx && _given.Model == Model.Physical)
        {
            var readOut = NumberText.Rounded(Max(_given.RxExcitationTime, _given.RxObservationTime));
            return $"set rx.exposure = {readOut} s for a continuously lit detector";
        }

        return IsOfFlowRegime ? FlowRegime.ChangeOfProfile(_given.Resolved()) : Option<string>.None;
    }
}
