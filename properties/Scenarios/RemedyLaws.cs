namespace MediaMod.Properties.Scenarios;

public class RemedyLaws
{
    private static readonly Scenario Flashing = Rig with
    {
        RxExposure = null,
        RxExcitationTime = 0.1,
        RxObservationTime = 0.05,
    };

    [Law(20)]
    public Property Every_advised_value_makes_its_condition_hold_and_lies_near_the_limit() =>
        ForAll(Generate.LabScenario, scenario =>
        {
            foreach (var failed in Conditions.Of(scenario).Where(condition => !condition.Holds))
            {
                bool Holds(Remedy remedy, double value) =>
                    Conditions
                        .Of(remedy.Key.Set(scenario, value))
                        .Single(condition => condition.Name == failed.Name)
                        .Holds;
                var remedies = Remedies.For(failed.Name, scenario, Conditions.Of);

                Assert.NotEmpty(remedies);
                Assert.All(remedies, remedy =>
                {
                    Assert.True(Holds(remedy, remedy.Value));
                    Assert.False(Holds(remedy, remedy.Value * (remedy.Raises ? 0.89 : 1.12)));
                    Assert.Equal(remedy.Raises, remedy.Value > remedy.Key.Get(scenario).Number);
                });
            }
        });

    [Theory]
    [InlineData("molecule.diffusion", 1e-5, "peclet", "flow.velocity ex.length molecule.diffusion")]
    [InlineData("flow.velocity", 1e-3, "stable_in_ex", "flow.velocity ex.length molecule.half_life")]
    [InlineData("rx.excitation_time", 0.1, "static_rx", "rx.excitation_time flow.velocity rx.length")]
    [InlineData("rx.observation_time", 0.1, "static_rx", "rx.observation_time flow.velocity rx.length")]
    [InlineData("rx.excitation_time", 1e-8, "equilibrium", "rx.excitation_time rx.power")]
    [InlineData(
        "rx.observation_time",
        5e-7,
        "observation",
        "rx.observation_time molecule.lifetime molecule.fluorescence.quantum_yield"
    )]
    [InlineData("rx.sampling_time", 0.01, "rx_sees_system", "")]
    [InlineData("rx.sampling_time", 50, "rx_sees_system", "rx.sampling_time")]
    [InlineData("system.molecules", 1e15, "optically_thin", "system.molecules")]
    public void Each_condition_names_the_keys_that_move_it(string key, double value, string condition, string keys)
    {
        var scenario = Scenario.Paper.Having(key, value);
        var remedies = Conditions
            .Of(scenario)
            .Where(found => found.Name == condition && !found.Holds)
            .SelectMany(found => Remedies.For(found.Name, scenario, Conditions.Of));

        Assert.Equal(keys, string.Join(' ', remedies.Select(remedy => remedy.Key.Key)));
    }

    [Fact]
    public void Advice_uses_the_keys_that_were_given_and_suggests_an_exposure()
    {
        var messages = string.Join(
            '\n',
            (Flashing with { FlowRate = 1.575e-7 }).Validate().Problems().Select(problem => problem.Message)
        );

        Assert.Contains(
            "set rx.exposure = 0.1 s for a continuously lit detector, or lower flow.rate to 1.2e-9 m^3/s",
            messages,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "lower system.concentration to 3.2e-4 mol/m^3, or lower duct.diameter to 4.7e-5 m",
            messages,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Where_no_single_key_helps_the_message_says_so() =>
        Assert.EndsWith(
            "no one key mends it alone",
            (Scenario.Paper with { Chi = 1e12 })
                .Validate()
                .Problems()
                .Last(problem => problem.Message.Contains("static_rx", StringComparison.Ordinal))
                .Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void With_an_exposure_only_the_switching_lights_must_pass_the_duct()
    {
        var conditions = Rig.Validate().Right().Conditions;

        Assert.Equal(["peclet", "optically_thin"], conditions.Select(condition => condition.Name));
        Assert.Equal(5, conditions[1].Limit);
        Close(1 / (Log(10) * 2.2e3 * 11e-3 * 1.6e-3), conditions[1].Value, 1e-12);
    }

    [Theory]
    [InlineData("flow.dispersion", 0, "loop.length", "use flow.profile = \"uniform\", and flow.dispersion")]
    [InlineData("loop.length", 0, "flow.dispersion", "set it to 0 for laminar flow")]
    public void What_laminar_flow_cannot_have_says_what_to_use(string removed, double value, string key, string advice)
    {
        var laminar = (Testbed with { FlowProfile = FlowProfile.Laminar }).Having(
            removed,
            removed == "loop.length" ? Setting.Of("none") : value
        );
        var problem = Assert.IsType<InvalidValue>(Assert.Single(laminar.Validate().Problems()));

        Assert.Equal(key, problem.Key);
        Assert.Contains(advice, problem.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_loop_must_reach_the_end_of_RX()
    {
        Assert.True((Testbed with { LoopLength = 0.615 }).Validate().IsRight);
        Assert.Equal(
            "loop.length = 0.61 m does not reach RX's end, which lies 0.615 m from the loop's start (ex.length + tx.length + rx.gap + rx.length)",
            Assert.Single((Testbed with { LoopLength = 0.61 }).Validate().Problems()).Message
        );
    }

    [Fact]
    public void A_key_without_effect_is_named_with_its_cause_unless_that_is_varied()
    {
        static string Unused(Scenario scenario, params string[] varied) =>
            string.Join("; ", UnusedKeys.In(scenario, varied).Select(unused => $"{unused.Key.Key}: {unused.Reason}"));

        Assert.Equal("", Unused(Scenario.Paper));
        Assert.Equal(
            "molecule.degradation_half_life: tx.injection is not set; duct.diameter: duct.shape is \"rectangle\"; "
                + "loop.reservoir: loop.length is not set; system.age: loop.length is not set; "
                + "molecule.cycles: modulation.interval is not set; "
                + "rx.fluctuation_time: rx.fluctuation is 0; "
                + "rx.fluctuation_overlap: rx.fluctuation is 0; rx.holdup_time: rx.holdup is 0",
            Unused(Plug)
        );
        Assert.Equal(
            "rx.excitation_time: rx.exposure is set; rx.observation_time: rx.exposure is set; system.age: molecule.cycles is inf; "
                + "system.initial_a: loop.length is set; rx.fluctuation_time: rx.fluctuation is 0; "
                + "rx.fluctuation_overlap: rx.fluctuation is 0; "
                + "molecule.mass: it serves only to read a concentration by mass",
            Unused(Testbed, "duct.shape", "molecule.mass", "tx.injection", "modulation.interval")
        );
        Assert.Contains("duct.height: duct.shape is \"tube\"; duct.width", Unused(Testbed), StringComparison.Ordinal);
    }

    /// <summary>A key that changes nothing must get a warning, and one that gets a warning must change nothing.</summary>
    [Fact]
    public void An_injector_ignores_exactly_the_keys_that_are_called_unused()
    {
        var injecting = Plug with
        {
            TxInjection = 1e-9,
            TxDuration = 1,
            DegradationHalfLife = 50,
            ModulationInterval = 9,
        };
        var unused = UnusedKeys.In(injecting, []).Select(found => found.Key.Key);
        double[] ResultsOf(Scenario s) =>
            [.. s.Solved().Shares, s.Solved().Ber, .. Conditions.Of(s).Select(condition => condition.Value)];
        var usual = ResultsOf(injecting);

        string[] tables =
        [
            "ex.",
            "tx.",
            "molecule.switch",
            "molecule.half",
            "molecule.deg",
            "molecule.cyc",
            "system.age",
            "system.init",
        ];
        foreach (
            var key in Parameters.All.Where(key =>
                tables.Any(table => key.Key.StartsWith(table, StringComparison.Ordinal))
            )
        )
        {
            var value = key.Get(injecting);
            var changed = value.IsNumber ? Clamp(value.Number / 2, 1e-10, 1e3) : Setting.Of(key.Words[^1]);
            var hasNoEffect = ResultsOf(key.Set(injecting, changed)).SequenceEqual(usual);
            Assert.True(hasNoEffect == unused.Contains(key.Key), key.Key);
        }
    }

    [Fact]
    public void An_injection_must_be_less_than_the_flow()
    {
        var excessive = Rig with { TxInjection = 2e-7, FlowRate = 1.5e-7, Concentration = 1 };

        Assert.EndsWith(
            "lower tx.injection to 1.4e-7 m^3/s, or raise flow.rate to 2.1e-7 m^3/s",
            Assert.Single(excessive.Validate().Problems()).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Turbulence_is_avoided_by_a_slower_flow_or_a_narrower_tube()
    {
        var fast = Scenario.Paper with
        {
            Model = Model.Physical,
            FlowProfile = FlowProfile.Laminar,
            DuctShape = DuctShape.Tube,
            FlowVelocity = 4.1,
        };

        var remedies = Remedies.For("laminar", fast, Conditions.Of);

        Assert.Equal(["flow.velocity", "duct.diameter"], remedies.Select(remedy => remedy.Key.Key));
        Assert.All(remedies, remedy => Assert.False(remedy.Raises));
    }
}
