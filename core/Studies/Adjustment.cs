using LanguageExt;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Studies;

/// <summary>A numeric key that a search may change, between two bounds inside the key's range.</summary>
/// <param name="Key">Such as <c>tx.power</c>.</param>
/// <param name="From">The lower bound, in SI units.</param>
/// <param name="To">The upper bound, finite and above the lower one.</param>
public sealed record Adjustment(string Key, double From, double To)
{
    internal static Either<Seq<Problem>, Parameter[]> Resolve(
        Scenario scenario,
        IReadOnlyList<Adjustment> adjustments
    ) =>
        VariedKeys
            .Resolve(scenario, [.. adjustments.Select(adjustment => adjustment.Key)])
            .Bind(parameters =>
                adjustments
                    .Zip(parameters, (adjustment, parameter) => adjustment.ProblemFor(parameter))
                    .OfType<Problem>()
                    .ToSeq()
                    .Strict()
                    is { IsEmpty: false } problems
                    ? Prelude.Left<Seq<Problem>, Parameter[]>(problems)
                    : parameters
            );

    private InvalidValue? ProblemFor(Parameter parameter) =>
        parameter.Range is null ? new(Key, $"{Key} is not a number, so it cannot be adjusted")
        : !parameter.Allows(From) ? InvalidValue.OutOfRange(parameter, From)
        : !parameter.Allows(To) ? InvalidValue.OutOfRange(parameter, To)
        : From < To && double.IsFinite(To) ? null
        : new(
            Key,
            $"the bounds of {Key} must be finite and rising, not {NumberText.Exact(From)} to {NumberText.Exact(To)}"
        );
}
