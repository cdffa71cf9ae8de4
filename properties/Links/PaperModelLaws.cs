using System.Text.Json;
using MediaMod.Core.Links;

namespace MediaMod.Properties.Links;

public class PaperModelLaws
{
    [Theory]
    [InlineData("paper-model")]
    [InlineData("wide-scenarios")]
    public void Every_stage_matches_the_high_precision_table(string table) =>
        Assert.All(ReferenceTable.Rows(table), row =>
        {
            var report = row.Scenario().ClosedForm();
            var expected = row.GetProperty("expect");
            foreach (var (name, value) in Stages(report).Append(("sampling_time", report.SamplingTime)))
            {
                Close(expected.Number(name), value, 1e-11, 1e-300, name);
            }

            Close(
                expected.GetProperty("threshold").ValueKind == JsonValueKind.Null ? -1 : expected.Number("threshold"),
                report.Threshold ?? -1,
                1e-11,
                what: "threshold"
            );
            Close(expected.Number("log10_ber"), report.Log10Ber, 1e-11, what: "log10_ber");
        });

    [Fact]
    public void The_defaults_give_threshold_10_and_the_known_noise()
    {
        var report = Scenario.Paper.ClosedForm();
        Assert.Equal(10, report.Threshold);
        Close(1.3364e-5, report.Ber, 1e-5);
        Close(report.Ber, (report.FalseAlarm + report.Miss) / 2, 1e-14);
        Close(report.Counts[0].AtLeast(10), report.FalseAlarm, 1e-14);
        Close(1000 * 0.0843507582 * (1 - 0.0843507582), report.TxNoiseVariance, 1e-9);
        Close(1000 * 0.0280664390 * (1 - 0.0280664390), report.Counts[1].Variance, 1e-8);
    }

    [Law(700)]
    public Property The_leaves_of_the_tree_sum_to_one() =>
        ForAll(Generate.PaperScenario, s => Assert.All([s.ClosedForm().Symbol0, s.ClosedForm().Symbol1], read =>
            {
                Close(1, read.InRxAsA.Value + read.InRxAsA.Complement, 1e-14);
                Close(1, read.Photon.Value + read.Photon.Complement, 1e-14);
            }));

    [Law(700)]
    public Property The_causes_of_a_variance_sum_to_that_of_the_binomial() => ForAll(Generate.PaperScenario, s =>
        {
            var report = s.ClosedForm();
            Assert.All([0, 1], symbol =>
                Close(report.Counts[symbol].Variance, report.VarianceOf(symbol).Total, 1e-12, 1e-280)
            );
        });

    // A molecule in RX gives a photon with a probability of 0.33 by default, and of 0.70 with a yield of 1.
    [Theory]
    [InlineData(0.47, ErrorCause.Photons)]
    [InlineData(1, ErrorCause.Molecules)]
    public void The_number_of_molecules_limits_a_link_once_most_of_them_give_a_photon(double yield, ErrorCause cause) =>
        Assert.Equal(
            cause,
            Scenario.Paper.Having("molecule.fluorescence.quantum_yield", yield).ClosedForm().LargestCause
        );

    [Law(400)]
    public Property In_a_thin_duct_the_BER_never_rises_with_light_or_molecules() =>
        ForAll(
            Generate.LabScenario,
            Gen.Elements("tx.power", "rx.power", "system.molecules"),
            Generate.Decades(1.001, 1e4),
            (s, key, factor) =>
            {
                var less = s.ClosedForm();
                var more = s.Having(key, Ceiling(s.Number(key) * factor)).ClosedForm();
                Assert.InRange(less.Ber, 0, 0.5);
                Assert.True(more.Log10Ber <= less.Log10Ber * (1 - 1e-12));
            }
        );

    [Law(100)]
    public Property Behind_a_perfect_eraser_the_initial_state_does_not_matter() =>
        ForAll(Generate.LabScenario, Generate.Between(0, 1), (s, initialA) =>
        {
            var erased = s with { ExPower = 1e15 };
            Assert.Equal(0, erased.ClosedForm().Erased.Complement);
            Close(erased.ClosedForm().Log10Ber, (erased with { InitialA = initialA }).ClosedForm().Log10Ber, 1e-12);
        });

    [Law(20)]
    public Property No_time_at_which_RX_sees_S_beats_the_best_one() =>
        ForAll(Generate.LabScenario, Generate.Between(-1, 1).ArrayOf(50), (s, offsets) =>
        {
            var best = (s with { RxSamplingTime = SamplingTime.Best }).ClosedForm();
            var others = offsets
                .Select(offset => s.SampledAt(Max(0, s.ArrivalTime + offset * s.TxLength / s.FlowVelocity)))
                .Where(Conditions.RxSeesSystem);
            Assert.All(others, other =>
                Assert.True(
                    best.Log10Ber <= other.ClosedForm().Log10Ber * (1 - 1e-9) && Conditions.RxSeesSystem(best.Sampled)
                )
            );
        });

    [Law(1700)]
    public Property Any_doubles_give_problems_or_numbers_in_range() =>
        ForAll(
            Gen.OneOf(
                Generate.PaperScenario,
                Generate.Changed(Scenario.Paper, Parameters.All.Where(key => key.Range is not null), _ =>
                    Generate.AnyDouble.Select(x => (Setting)x)
                )
            ),
            s =>
            {
                var result = s.Validate(Violations.Allow).Bind(Link.Evaluate);
                Assert.True(result.IsRight || result.Problems() is [InvalidValue, ..]);
                result.IfRight(report =>
                {
                    Assert.All(Stages((PaperReport)report), stage => Assert.InRange(stage.Value, 0, 1));
                    Assert.InRange(report.Ber, 0, 0.5);
                    Assert.InRange(report.Threshold ?? 1, 1, (long)report.Sampled.Molecules);
                    Assert.All(report.Counts, counts =>
                        Assert.InRange(counts.Variance, 0, counts.Mean * (1 + 1e-12) + 1e-300)
                    );
                    Assert.All(report.Conditions, condition =>
                        Assert.InRange(condition.Value, 0, double.PositiveInfinity)
                    );
                });
            }
        );

    [Fact]
    public void A_difference_that_underflows_moves_neither_mean_nor_variance()
    {
        var counts = (Scenario.Paper with { Molecules = 7e13, Fluorescence = new(511e-9, 5e-296, 1e-12) })
            .ClosedForm()
            .Counts;
        Assert.Equal((counts[0].Mean, counts[0].Variance), (counts[1].Mean, counts[1].Variance));
    }

    [Fact]
    public void With_TX_or_RX_dark_there_is_no_threshold_and_each_symbol_is_a_guess() =>
        Assert.All(["tx.power", "rx.power"], key =>
        {
            var report = Scenario.Paper.Having(key, 0).ClosedForm();
            Assert.Equal((null, 0.5, 0.5, 0.5), (report.Threshold, report.Ber, report.FalseAlarm, report.Miss));
        });

    private static (string Name, double Value)[] Stages(PaperReport r) =>
        [
            ("p_switch_ex", r.Erased.Value),
            ("p_switch_tx", r.Switched.Value),
            ("p_spontaneous", r.Spontaneous.Value),
            ("p_in_tx", r.InTx.Value),
            ("h0", r.H0.Value),
            ("h1", r.H1.Value),
            ("h2", r.H2.Value),
            ("p_a_rx_0", r.Symbol0.InRxAsA.Value),
            ("p_excited_0", r.Symbol0.Excited.Value),
            ("p_photon_0", r.Symbol0.Photon.Value),
            ("p_a_rx_1", r.Symbol1.InRxAsA.Value),
            ("p_excited_1", r.Symbol1.Excited.Value),
            ("p_photon_1", r.Symbol1.Photon.Value),
        ];
}
