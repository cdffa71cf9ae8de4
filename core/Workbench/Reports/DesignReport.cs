using MediaMod.Core.Links;
using MediaMod.Core.Statistics;
using MediaMod.Core.Studies;
using MediaMod.Core.Transport;
using MediaMod.Workbench.Output;

namespace MediaMod.Workbench.Reports;

/// <summary>The report of the command design.</summary>
internal static class DesignReport
{
    public static Report Of(Optimum found, DesignGoal goal)
    {
        var section = TitleOf(found, goal);
        var first = found.Keys[0];
        return new("design", found.Scenario, found.Report.Conditions)
        {
            Fields =
            [
                KeyField(section, first, found.Report),
                new(
                    section,
                    "stopped_by",
                    "what keeps it from going further",
                    first.Stop is Stop.Range or Stop.Problem ? StopOf(first) : default(Value)
                ),
                .. found.Keys.Length == 1 ? [] : StopFields(section, found),
                .. found.Counted.Match(
                    errors => CountedFields(found.Report, errors, goal.Detector),
                    () => LinkFields.Of(found.Report)
                ),
            ],
            Notes =
            [
                .. found.Keys.SelectMany(key => NotesOn(key, found.Keys.Length)),
                .. found.Counted.ToArray().SelectMany(CountedNotes),
                .. LinkNotes.Of(found.Report),
            ],
        };
    }

    private static string TitleOf(Optimum found, DesignGoal goal)
    {
        if (goal.TargetBer is { } target)
        {
            return $"The {(goal.Seek == Seek.Least ? "least" : "largest")} value that reaches BER {NumberText.Rounded(target)}";
        }

        return found.Keys.Length == 1 ? "The value with the lowest BER" : "The values with the lowest BER";
    }

    private static Field KeyField(string section, ChosenKey chosen, LinkReport link)
    {
        // A value that the BER determines, and not a bound or a condition, is only as accurate as the solver.
        var error =
            link is PhysicalReport && chosen.Stop is Stop.Optimum or Stop.Target
                ? PulseSolution.FractionTolerance * chosen.Value / 5
                : 0;
        return new(
            section,
            chosen.Key.Key,
            chosen.Key.Description,
            Value.Of(chosen.Key, chosen.Value).Within(error),
            chosen.Key.Unit
        );
    }

    private static IEnumerable<Field> StopFields(string section, Optimum found) =>
        [
            .. found.Keys.Skip(1).Select(chosen => KeyField(section, chosen, found.Report)),
            .. found.Keys.Select(chosen => new Field(
                "What stops each key",
                chosen.Key.Key + "_stopped_by",
                chosen.Key.Key,
                StopOf(chosen)
            )),
        ];

    private static Value StopOf(ChosenKey chosen) =>
        chosen.Beyond switch
        {
            [FailedCondition failed, ..] => failed.Condition.Name,
            [_, ..] => "limit",
            _ => Value.OfWord(chosen.Stop),
        };

    private static List<Field> CountedFields(LinkReport link, ErrorCount errors, DetectorKind detector) =>
        [
            .. ErrorFields.Of($"Errors of the {Value.OfWord(detector).Text} detector", errors),
            .. StreamReport.Summary(link, detector).Select(field => field with { Section = "The link" }),
        ];

    private static string[] CountedNotes(ErrorCount errors) =>
        [
            .. ErrorFields.Notes(errors),
            "This BER is counted. A value reaches the target when its whole 95 % interval does.",
        ];

    private static IEnumerable<string> NotesOn(ChosenKey chosen, int keys)
    {
        var search = keys == 1 ? "The search" : chosen.Key.Key;
        foreach (var problem in chosen.Beyond)
        {
            yield return $"{search} stops here because just beyond, {(problem as FailedCondition)?.Statement ?? problem.Message}.";
        }

        if (chosen.Stop == Stop.Range)
        {
            yield return $"{search} stops at the end of the range; a wider one may hold a better value.";
        }
    }
}
