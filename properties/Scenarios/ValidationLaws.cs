namespace MediaMod.Properties.Scenarios;

public class ValidationLaws
{
    private static readonly Scenario Physical = Scenario.Paper with { Model = Model.Physical };

    [Law(340)]
    public Property Each_key_reads_back_what_was_set_and_changes_no_other() =>
        ForAll(Gen.Elements(Parameters.All).SelectMany(Generate.InRange, (key, value) => (key, value)), change =>
        {
            var changed = change.key.Set(Scenario.Paper, change.value);
            Assert.True(change.key.Allows(change.value));
            Assert.All(Parameters.All, key =>
                Assert.Equal(key == change.key ? change.value : key.Get(Scenario.Paper), key.Get(changed))
            );
        });

    [Law(100)]
    public Property Every_value_out_of_range_is_named_at_once() =>
        ForAll(
            Gen.SubListOf(Generate.Keys(physical: true).Where(key => key.Range is not null)),
            Gen.Elements(-1, double.NaN, 1e19, double.NegativeInfinity),
            (keys, bad) =>
            {
                var problems = keys.Aggregate(Physical, (s, key) => key.Set(s, bad)).Validate().Problems();
                Assert.Equal(
                    keys.Select(key => key.Key).Order(),
                    problems.Cast<InvalidValue>().Select(problem => problem.Key).Distinct().Order()
                );
            }
        );

    [Fact]
    public void A_range_includes_its_ends_and_nothing_beyond() =>
        Assert.All(Parameters.All.Where(key => key.Range is not null), key =>
        {
            var low = key.Range!.Minimum;
            var high = key.Range.Maximum;
            Assert.Equal(
                [false, true, true, false],
                new[] { BitDecrement(low), low, high, BitIncrement(high) }.Select(value => key.Allows(value))
            );
            Assert.Equal(
                key.Key is "molecule.half_life" or "molecule.degradation_half_life" or "molecule.cycles",
                key.Allows(double.PositiveInfinity)
            );
        });

    [Fact]
    public void Every_key_is_described_and_found() => Assert.All(Parameters.All, key =>
        {
            Assert.Same(key, Parameters.Find(key.Key));
            Assert.Matches(@"^[a-z_]+(\.[a-z_]+)*$", key.Key);
            Assert.Matches(@"^\S.*\S$", key.Description);
            Assert.Matches(@"^\S*$", key.Symbol);
            Assert.Contains(
                key.Unit,
                (string[])["", "m", "s", "1/s", "m/s", "m^2/s", "m^3", "m^3/s", "kg/mol", "W/m^2", "mol/m^3", "m^2/mol"]
            );
            Assert.All(key.Words, word => Assert.Matches("^([a-z]+|[1-9]/[1-9])$", word));
        });

    [Theory]
    [InlineData(
        "system.molecules",
        2.5,
        "system.molecules = 2.5 is out of range; allowed: a whole number from 1 to 1e18"
    )]
    [InlineData("molecule.half_life", 0, "molecule.half_life = 0 s is out of range; allowed: 1e-9 to 1e18 s, or inf")]
    [InlineData(
        "rx.sampling_time",
        -1,
        "rx.sampling_time = -1 s is out of range; allowed: 0 to 1e12 s, or arrival, or best"
    )]
    [InlineData("modulation.levels", 3, "modulation.levels = 3 is out of range; allowed: 2 or 4 or 8")]
    [InlineData("tx.length", 0.6, "tx.length = 0.6 m is longer than system.length = 0.5 m, which must hold it")]
    [InlineData(
        "duct.diameter",
        0.002,
        "duct.diameter = 0.002 m needs model = \"physical\"; the paper's model allows only 0.001 m"
    )]
    [InlineData(
        "system.concentration",
        1e-30,
        "system.concentration = 1e-30 mol/m^3 gives system.molecules = 0; allowed: a whole number from 1 to 1e18"
    )]
    [InlineData(
        "tx.duration",
        0.05,
        "condition static_tx fails: 99.372 is not above 100 (it asks that molecules stay put during a pulse); "
            + "to mend it, lower tx.duration to 0.049 s, or lower flow.velocity to 0.0099 m/s, or raise tx.length to 0.051 m"
    )]
    [InlineData(
        "conditions.chi",
        120.00001,
        "condition stable_in_tx fails: 120 is not above 120.00001 (it asks that state B outlives the way through TX); "
            + "to mend it, raise flow.velocity to 0.011 m/s, or lower tx.length to 0.049 m, or raise molecule.half_life to 610 s"
    )]
    public void A_problem_names_the_key_the_value_and_what_is_allowed(string key, double value, string message) =>
        Assert.Equal(message, Assert.Single(Scenario.Paper.Having(key, value).Validate().Problems()).ToString());

    [Fact]
    public void A_choice_outside_its_enum_is_a_problem() =>
        Assert.Equal(
            "flow.profile = 3 is out of range; allowed: uniform or laminar or turbulent",
            Assert.Single((Physical with { FlowProfile = (FlowProfile)3 }).Validate().Problems()).Message
        );

    [Fact]
    public void Only_the_physical_keys_are_refused_under_the_papers_model() =>
        Assert.Equal(
            [
                "duct.shape",
                "duct.diameter",
                "flow.profile",
                "flow.viscosity",
                "flow.dispersion",
                "loop.length",
                "loop.reservoir",
                "system.age",
                "molecule.degradation_half_life",
                "molecule.cycles",
                "tx.switches",
                "tx.injection",
                "rx.exposure",
                "rx.dark_counts",
                "rx.noise",
                "rx.fluctuation",
                "rx.fluctuation_time",
                "rx.fluctuation_overlap",
                "rx.holdup",
                "rx.holdup_time",
                "modulation.interval",
                "modulation.levels",
                "modulation.code_rate",
            ],
            Parameters.All.Where(key => key.PhysicalOnly).Select(key => key.Key)
        );

    [Fact]
    public void A_pulse_may_fill_its_interval_but_not_exceed_it()
    {
        Assert.True((Physical with { ModulationInterval = 5e-3, TxLength = 1 }).Validate().IsRight);
        var problem = Assert.IsType<InvalidValue>(
            Assert.Single((Physical with { ModulationInterval = 4e-3 }).Validate().Problems())
        );
        Assert.Equal(
            (
                "tx.duration",
                "tx.duration = 0.005 s is longer than modulation.interval = 0.004 s, which must hold the pulse"
            ),
            (problem.Key, problem.Message)
        );
    }

    [Fact]
    public void A_flow_rate_and_a_concentration_stand_for_velocity_and_number()
    {
        var given = Scenario.Paper with { DuctWidth = 2e-3, FlowRate = 1e-8, Concentration = 1e-5 };
        var rectangle = given.Valid().Scenario;
        var tube = (given with { Model = Model.Physical, DuctShape = DuctShape.Tube }).Valid().Scenario;
        Close(0.005, rectangle.FlowVelocity, 1e-15);
        Close(0.04 / PI, tube.FlowVelocity, 1e-15);
        Assert.Equal((6.02214076e12, null, null), (rectangle.Molecules, rectangle.FlowRate, rectangle.Concentration));
        Assert.Equal(0.3, given.Having("flow.velocity", 0.3).Valid().Scenario.FlowVelocity);
        Assert.Equal(7, given.Having("system.molecules", 7).Valid().Scenario.Molecules);
    }

    [Fact]
    public void A_study_is_refused_only_for_keys_that_it_does_not_vary()
    {
        var scenario = Scenario.Paper with { TxPower = -1, FlowProfile = FlowProfile.Laminar };
        Assert.Equal(2, ScenarioValidation.InvalidFixedValues(scenario, []).Count);
        Assert.Empty(ScenarioValidation.InvalidFixedValues(scenario, ["tx.power", "model"]));
    }
}
