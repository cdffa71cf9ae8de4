namespace MediaMod.Properties.Scenarios;

public class DerivedLaws
{
    [Law]
    public Property The_physical_gain_is_the_closed_forms_count_of_a_duct_full_of_state_A() =>
        ForAll(Generate.LabScenario, s =>
        {
            var full = s with { InitialA = 1, ExPower = 0, SystemLength = 50, TxLength = 10 };
            Close(full.ClosedForm().Counts[0].Mean, full.Gain, 1e-9);
        });

    [Fact]
    public void Switching_off_swaps_the_lights_of_EX_and_TX()
    {
        var on = (Plug with { ExPower = 2e6 }).Valid().Derived;
        var off = (Plug with { TxSwitches = SwitchDirection.Off, TxPower = 2e6 }).Valid().Derived;
        Assert.Equal((on.ExRate, on.TxRate), (off.TxRate, off.ExRate));
        Close(-Log(1 - 0.843507582) / 5e-3, on.TxRate, 1e-8);
    }

    [Fact]
    public void The_half_height_is_that_of_the_short_side() =>
        Assert.Equal(
            [0.5e-3, 0.5e-3, 2e-3],
            new[]
            {
                Scenario.Paper with
                {
                    DuctWidth = 1,
                },
                Scenario.Paper with
                {
                    DuctHeight = 1,
                },
                Tube with
                {
                    DuctDiameter = 4e-3,
                },
            }.Select(s => s.HalfHeight)
        );

    [Fact]
    public void A_best_time_lets_RX_see_as_much_of_S_as_any_time()
    {
        var best = Scenario.Paper with { RxSamplingTime = SamplingTime.Best, RxLength = 0.2 };
        Assert.Equal(
            [1, 0.5, 0],
            new[] { best, best with { SystemLength = 0.1 }, best.SampledAt(1e3) }.Select(s =>
                Conditions.Of(s)[^1].Value
            )
        );
        Assert.False(Conditions.RxSeesSystem(best with { SystemLength = 0.1, Chi = 2 }));
    }

    [Fact]
    public void Counts_snap_to_whole_numbers_and_nothing_else_does() =>
        Assert.Equal((3, 2.6), (Parameters.Find("system.molecules")!.Snap(2.6), Parameters.Find("rx.gap")!.Snap(2.6)));

    [Fact]
    public void A_rectangle_ignores_the_diameter()
    {
        var s = Scenario.Paper with { DuctHeight = 3e-3, DuctWidth = 4e-3 };
        Assert.Equal((3e-3, 1.5e-3), (s.LightPath, s.HalfHeight));
    }

    [Fact]
    public void An_early_sample_sees_beyond_the_end_of_S() =>
        Close(0.4, Conditions.Of((Scenario.Paper with { SystemLength = 0.42 }).SampledAt(0))[^1].Value, 1e-13);

    [Fact]
    public void Validation_refuses_a_value_equal_to_its_limit() =>
        Assert.Single((Scenario.Paper with { Chi = Conditions.Of(Scenario.Paper)[2].Value }).Validate().Problems());
}
