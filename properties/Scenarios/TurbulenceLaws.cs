using MediaMod.Core.Links;

namespace MediaMod.Properties.Scenarios;

public class TurbulenceLaws
{
    [Law]
    public Property The_friction_factor_obeys_Prandtls_law() => ForAll(Generate.Decades(1e-24, 1e20), reynolds =>
        {
            var root = Sqrt(Turbulence.FrictionFactor(reynolds));
            Close(1 / root, 2 * Log10(reynolds * root) - 0.8, 1e-14, absolute: 1e-13);
        });

    /// <summary>The expected values come from solving Prandtl's law in 30 digits.</summary>
    [Theory]
    [InlineData(0.08, 0.001426853019687251)]
    [InlineData(1, 0.01290437599173447)]
    [InlineData(200, 1.607252486239265)]
    public void The_dispersion_is_Taylors(double velocity, double expected) =>
        Close(expected, (Pipe with { FlowVelocity = velocity }).Valid().Derived.TurbulentDispersion, 1e-13);

    [Law(4)]
    public Property Turbulent_flow_equals_uniform_flow_with_its_dispersion() =>
        ForAll(
            Generate.Decades(0.1, 3),
            Gen.Elements(0, 1e-3),
            Gen.Elements<double?>(null, 20),
            (velocity, fittings, loop) =>
            {
                var turbulent = Pipe with { FlowVelocity = velocity, FlowDispersion = fittings, LoopLength = loop };
                var uniform = turbulent with
                {
                    FlowProfile = FlowProfile.Uniform,
                    FlowDispersion = turbulent.Valid().Derived.TurbulentDispersion + fittings,
                };

                Assert.Equal<double>(uniform.Solved().Shares, turbulent.Solved().Shares);
            }
        );

    [Theory]
    [InlineData(0.08, true)]
    [InlineData(0.07999, false)]
    public void Turbulence_starts_at_a_Reynolds_number_of_4000(double velocity, bool holds) =>
        Assert.Equal(holds, (Pipe with { FlowVelocity = velocity }).Validate().IsRight);

    [Theory]
    [InlineData(FlowProfile.Laminar, 1, "to mend it, set flow.profile = \"turbulent\", or lower flow.velocity")]
    [InlineData(FlowProfile.Turbulent, 0.01, "to mend it, set flow.profile = \"laminar\", or raise flow.velocity")]
    [InlineData(FlowProfile.Laminar, 0.06, "neither the laminar nor the turbulent model holds; to mend it, lower")]
    [InlineData(FlowProfile.Turbulent, 0.06, "neither the laminar nor the turbulent model holds; to mend it, raise")]
    public void The_remedy_names_the_profile_that_suits_the_Reynolds_number(
        FlowProfile profile,
        double velocity,
        string advice
    ) =>
        Assert.Contains(
            advice,
            RefusalOf(Pipe with { FlowProfile = profile, FlowVelocity = velocity }),
            StringComparison.Ordinal
        );

    [Fact]
    public void The_remedy_is_never_a_scenario_that_would_be_refused()
    {
        var rectangle = Pipe with
        {
            FlowProfile = FlowProfile.Laminar,
            DuctShape = DuctShape.Rectangle,
            FlowVelocity = 5,
        };
        var slowLoop = Pipe with { FlowVelocity = 0.01, LoopLength = 20 };

        Assert.Contains("\"turbulent\" in a duct.shape = \"tube\"", RefusalOf(rectangle), StringComparison.Ordinal);
        Assert.Contains("set flow.profile = \"uniform\"", RefusalOf(slowLoop), StringComparison.Ordinal);
    }

    [Fact]
    public void Turbulent_flow_needs_a_round_pipe() =>
        Assert.Contains(
            "set duct.shape = \"tube\"",
            RefusalOf(Pipe with { DuctShape = DuctShape.Rectangle }),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_zone_that_is_too_short_for_the_solver_is_named_with_the_length_that_it_needs()
    {
        Assert.Contains(
            "raise tx.length above 0.12904 m",
            RefusalOf(Pipe with { TxLength = 0.05 }),
            StringComparison.Ordinal
        );
        Assert.True((Pipe with { TxLength = 0.12904 }).Valid().Evaluate().IsRight);
    }

    [Fact]
    public void A_pipe_that_holds_too_many_molecules_is_told_to_count_a_shorter_length()
    {
        var concentrated = Pipe with { Concentration = 2e-3, DuctDiameter = 0.2, TxInjection = 1e-3, TxLength = 1 };
        double MeanOf(double length) => (concentrated with { SystemLength = length }).Solved().Counts[1].Mean;

        Assert.Contains("lower system.length", RefusalOf(concentrated), StringComparison.Ordinal);
        Close(MeanOf(0.01), MeanOf(0.001), 1e-14);
    }

    private static string RefusalOf(Scenario scenario) =>
        Assert.Single(scenario.Validate().Bind(Link.Evaluate).Problems()).Message;
}
