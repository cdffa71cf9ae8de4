using MediaMod.Core.Links;
using MediaMod.Core.Studies;

namespace MediaMod.Properties.Studies;

[Trait(EndToEnd.Name, EndToEnd.Value)]
public class SweepLaws
{
    [Law(67)]
    public Property Each_point_is_its_scenario_evaluated_alone_in_any_order() =>
        ForAll(Generate.LabScenario, Gen.Choose(0, 59).ArrayOf(5), (s, points) =>
        {
            string[] keys = ["tx.power", "system.molecules", "flow.velocity"];
            var sweep = Sweep
                .Over(
                    s,
                    [
                        Axis.List(keys[0], [1e5, -1, 1e7]),
                        Axis.Linear(keys[1], 1, 1000, 5),
                        Axis.Logarithmic(keys[2], 1e-4, 0.1, 4),
                    ]
                )
                .Right();
            static string Text(LanguageExt.Either<LanguageExt.Seq<Problem>, LinkReport> result) =>
                result.Match(report => $"{report.Log10Ber}", problems => string.Join(' ', problems));
            Assert.All(points, point =>
            {
                Close(1e-4 * Pow(10, point % 4), sweep.ValuesAt(point)[2], 1e-13);
                var alone = keys.Zip(sweep.ValuesAt(point))
                    .Aggregate(s, (scenario, change) => scenario.Having(change.Item1, change.Item2));
                Assert.Equal(Text(alone.Validate().Bind(Link.Evaluate)), Text(sweep.Evaluate(point)));
            });
        });

    [Fact]
    public void An_axis_without_numbers_is_a_problem() =>
        Assert.All(
            [
                Axis.Logarithmic("tx.power", 0, 1, 3),
                Axis.Linear("tx.power", 0, double.PositiveInfinity, 3),
                Axis.List("tx.power", [1, double.NaN]),
            ],
            axis => Assert.IsType<InvalidValue>(Assert.Single(Sweep.Over(Scenario.Paper, [axis]).Problems()))
        );

    [Fact]
    public void Keys_that_leave_the_channel_unchanged_reuse_its_solution()
    {
        var sweep = Sweep
            .Over(
                Tube,
                [
                    Axis.List("system.molecules", [1e3, 1e6]),
                    Axis.List("rx.power", [1e9, 1e11]),
                    Axis.List("rx.dark_counts", [0, 3]),
                ]
            )
            .Right();
        Assert.Single(
            Enumerable
                .Range(0, 8)
                .Select(point => ((PhysicalReport)sweep.Evaluate(point).Right()).Signal.Solution)
                .Distinct()
        );
    }

    [Fact]
    public void A_change_of_any_key_reaches_the_second_point()
    {
        var first = Scenario.Paper.SampledAt(41);
        var keys = Parameters.All.Where(key => !key.PhysicalOnly && key.Get(first).IsNumber);
        Assert.All(keys, parameter =>
        {
            var value = first.Number(parameter.Key);
            var sweep = Sweep.Over(first, [Axis.List(parameter.Key, [value, 0.875 * value])], Violations.Allow).Right();

            Assert.Equal(first.ClosedForm().Log10Ber, sweep.Evaluate(0).Right().Log10Ber);
            Assert.Equal(
                new PaperReport(first.Having(parameter.Key, 0.875 * value)).Log10Ber,
                sweep.Evaluate(1).Right().Log10Ber
            );
        });
    }

    [Law(17)]
    public Property The_response_at_the_sampling_time_is_the_evaluation() =>
        ForAll(Generate.LabScenario, Gen.Elements(Model.Paper, Model.Physical), (lab, model) =>
        {
            var valid = (lab with { Model = model }).Valid();
            var link = valid.Evaluate().Right();
            var response = Response.Of(valid).Right();
            Assert.InRange(link.SamplingTime, response.From, response.To);
            Assert.All(link.Counts.Zip(response.At(link.SamplingTime).Right().Means), pair =>
                Close(pair.Item1.Mean, pair.Item2, 1e-9)
            );
        });

    [Law(10)]
    public Property A_point_has_the_stages_of_its_own_scenario_in_any_order_of_the_axes() =>
        ForAll(Generate.LabScenario, Gen.Choose(0, 2), (s, positionOfPower) =>
        {
            List<Axis> axes = [Axis.List("flow.velocity", [0.01, 0.02, 50]), Axis.List("rx.gap", [0.1, 0.2])];
            axes.Insert(positionOfPower, Axis.List("tx.power", [1e5, 0, -1, 1e3, 1e7]));
            var sweep = Sweep.Over(s, axes).Right();
            static string Text(LanguageExt.Either<LanguageExt.Seq<Problem>, LinkReport> result) =>
                result.Match(
                    link =>
                        $"{link.Log10Ber} {link.Threshold} {link.Counts[1].Mean} {((PaperReport)link).Switched} {link.Sampled.TxPower}",
                    problems => string.Join(' ', problems)
                );

            for (var point = 0; point < sweep.Count; point++)
            {
                var values = sweep.ValuesAt(point);
                var alone = Enumerable
                    .Range(0, 3)
                    .Aggregate(s, (scenario, axis) => scenario.Having(axes[axis].Keys[0], values[axis]));
                Assert.Equal(Text(alone.Validate().Bind(Link.Evaluate)), Text(sweep.Evaluate(point)));
            }
        });
}
