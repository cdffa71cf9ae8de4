using MediaMod.Core.Links;
using MediaMod.Core.Studies;

namespace MediaMod.Properties.Studies;

public class VectorisedSweepLaws
{
    private const int Side = 8;

    private static readonly Parameter[] Keys = [.. Parameters.Named(LaneKey.All.Keys)];

    private static readonly Gen<Violations> AnyViolations = Gen.Elements(Violations.Allow, Violations.Refuse);

    [Fact]
    public void Every_number_of_the_closed_form_has_lanes() =>
        Assert.Equal(
            ["molecule.mass"],
            Parameters.All.Where(key => !key.PhysicalOnly && key.Range is not null).Except(Keys).Select(key => key.Key)
        );

    // The values differ so much that the lanes take different branches.
    [Law]
    public Property Each_lane_has_the_bits_of_a_single_evaluation() =>
        ForAll(
            Gen.OneOf(Generate.PaperScenario, Generate.LabScenario),
            TwoAxes(),
            AnyViolations,
            (scenario, axes, violations) =>
            {
                var paper = scenario with { Model = Model.Paper, RxSamplingTime = Fixed(scenario.RxSamplingTime) };
                AssertSameAsAlone(paper, axes, violations);
            }
        );

    // This fails if the channel is reused although it reads the key, or if a key sets the wrong number.
    [Fact]
    public void A_change_of_any_key_reaches_every_lane()
    {
        var scenario = Scenario.Paper with
        {
            FlowRate = 1e-8,
            Concentration = 1e-3,
            RxSamplingTime = SamplingTime.At(39),
        };
        Assert.All(Keys, key =>
        {
            var value = key.Get(scenario).Number;
            var valid = AssertSameAsAlone(
                scenario,
                [Axis.Linear(key.Key, value, 0.99 * value, Side * Side)],
                Violations.Allow
            );
            Assert.Equal(Side * Side, valid);
        });
    }

    [Fact]
    public void Each_condition_fails_in_the_lanes_where_it_fails_alone() => Assert.All(Keys, key =>
        {
            var range = key.Range!;
            var axis = Axis.Logarithmic(key.Key, Max(range.Minimum, 1e-20), range.Maximum, Side * Side);
            AssertSameAsAlone(Scenario.Paper, [axis], Violations.Refuse);
        });

    [Fact]
    public void A_large_sweep_gives_the_same_reports_in_any_order()
    {
        Axis[] axes =
        [
            Axis.Logarithmic("system.molecules", 10, 1e9, 450),
            Axis.Logarithmic("flow.velocity", 1e-3, 1, 450),
        ];
        var points = Enumerable.Range(0, 450 * 450);
        (long?, double, double, double)? Summary(Sweep sweep, int point) =>
            sweep.Evaluate(point).Case is PaperReport report
                ? (report.Threshold, report.Log10Ber, report.H0.Value, report.Counts[1].Mean)
                : null;

        var first = Sweep.Over(Scenario.Paper, axes).Right();
        var second = Sweep.Over(Scenario.Paper, axes).Right();
        var forwards = points.Select(point => Summary(first, point)).ToList();
        var backwards = points.Reverse().Select(point => Summary(second, point)).ToList();

        Assert.Equal(forwards, Enumerable.Reverse(backwards));
        Assert.InRange(forwards.Count(summary => summary is null), 1, forwards.Count - 1);
    }

    private static SamplingTime Fixed(SamplingTime time) => time.IsBest ? SamplingTime.Arrival : time;

    private static Gen<Axis[]> TwoAxes() =>
        from keys in Gen.Shuffle(Keys).Select(keys => keys.DistinctBy(key => key.Replaces ?? key.Key).ToArray())
        from outer in AxisOf(keys[0])
        from inner in AxisOf(keys[1])
        select new[] { outer, inner };

    private static Gen<Axis> AxisOf(Parameter key)
    {
        var inRange = Generate.Decades(Max(key.Range!.Minimum, 1e-20), key.Range.Maximum).Select(key.Snap);
        var usual = key.Default.Number;
        var nearDefault = usual > 0 ? Generate.Decades(usual / 30, usual * 30).Select(key.Snap) : inRange;
        var ends = Gen.Elements(0, -1, key.Range.Minimum, key.Range.Maximum, double.PositiveInfinity);
        var values = Gen.Frequency((3, inRange), (4, nearDefault), (1, ends));
        return values.ArrayOf(Side).Select(list => Axis.List(key.Key, list));
    }

    /// <summary>Compares a sweep that is too small for lanes with its lanes, and returns the number of valid points.</summary>
    private static int AssertSameAsAlone(Scenario scenario, Axis[] axes, Violations violations)
    {
        var alone = Sweep.Over(scenario, axes, violations).Right();
        var lanes = (VectorisedSweep)alone.Vectorised();
        var valid = 0;
        for (var point = 0; point < alone.Count; point++)
        {
            var expected = alone.Evaluate(point).Case as PaperReport;
            Assert.Equal(expected is not null, lanes.TryReport(point, out var actual));
            Assert.Equal((expected?.Threshold, expected?.LogBer), (actual?.Threshold, actual?.LogBer));
            valid += expected is null ? 0 : 1;
        }

        return valid;
    }
}
