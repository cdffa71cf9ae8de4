namespace MediaMod.Properties.Scenarios;

public class ParameterLaws
{
    [Theory]
    [InlineData(
        "m",
        "duct.height duct.width duct.diameter loop.length system.length ex.length tx.length rx.gap rx.length *.wavelength"
    )]
    [InlineData(
        "s",
        "system.age molecule.half_life molecule.degradation_half_life molecule.lifetime tx.duration rx.excitation_time rx.observation_time "
            + "rx.exposure rx.fluctuation_time rx.holdup_time rx.sampling_time modulation.interval"
    )]
    [InlineData("W/m^2", "ex.power tx.power rx.power")]
    [InlineData("m/s", "flow.velocity")]
    [InlineData("m^2/s", "flow.viscosity flow.dispersion molecule.diffusion")]
    [InlineData("m^3", "loop.reservoir")]
    [InlineData("kg/mol", "molecule.mass")]
    [InlineData("m^3/s", "flow.rate tx.injection")]
    [InlineData("mol/m^3", "system.concentration")]
    [InlineData("m^2/mol", "*.absorption")]
    [InlineData("1/s", "conditions.equilibrium_tolerance")]
    [InlineData(
        "",
        "model duct.shape flow.profile system.molecules system.initial_a molecule.cycles *.quantum_yield tx.switches "
            + "rx.efficiency rx.noise rx.fluctuation rx.fluctuation_overlap rx.holdup rx.dark_counts modulation.levels "
            + "modulation.code_rate conditions.chi"
    )]
    public void Each_key_has_its_SI_unit(string unit, string keys)
    {
        string[] reactions = ["molecule.switch_off", "molecule.switch_on", "molecule.fluorescence"];
        var expected = keys.Split(' ')
            .SelectMany(key => key[0] == '*' ? reactions.Select(reaction => reaction + key[1..]) : [key]);
        Assert.Equal(expected.Order(), Parameters.All.Where(key => key.Unit == unit).Select(key => key.Key).Order());
    }

    [Fact]
    public void The_keys_carry_the_papers_symbols() =>
        Assert.Equal(
            "H W v K V L^Sys N^Sys C^Sys p_A^EX D T_1/2 tau lambda^EX eps^EX phi_A lambda^TX eps^TX phi_B lambda^RX eps^RX phi_F "
                + "l^EX P^EX l^TX P^TX T^TX l^RX P^RX T_eq T_obs t_s f theta chi eps_eq",
            string.Join(' ', Parameters.All.Select(key => key.Symbol).Where(symbol => symbol != ""))
        );

    [Fact]
    public void No_two_keys_have_the_same_description() =>
        Assert.Distinct(Parameters.All.Select(key => key.Description));

    [Fact]
    public void Every_word_reads_back_and_is_shown_without_a_unit() =>
        Assert.All(Parameters.All, key => Assert.All(key.Words, word =>
            {
                var value = key.Get(key.Set(Scenario.Paper, Setting.Of(word)));
                Assert.Equal((word, word), (value.ToString(), key.Describe(value)));
            }));

    [Fact]
    public void Every_alternative_key_and_contradiction_is_named_at_once()
    {
        var s = Scenario.Paper with { FlowRate = 1e12, Concentration = 1e-40, TxLength = 0.6 };
        Assert.Equal(
            ["flow.rate", "system.concentration", "tx.length"],
            s.Validate().Problems().Cast<InvalidValue>().Select(problem => problem.Key)
        );
        Assert.Equal(
            2,
            (Scenario.Paper with { DuctShape = DuctShape.Tube, RxDarkCounts = 1 }).Validate().Problems().Length
        );
        Assert.Single((Scenario.Paper with { SystemLength = 0 }).Validate().Problems());
        Close(0.02, (Scenario.Paper with { FlowRate = 2e-8 }).Valid().Scenario.FlowVelocity, 1e-15);
    }
}
