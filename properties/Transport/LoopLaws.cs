using MediaMod.Core.Links;
using MediaMod.Core.Studies;

namespace MediaMod.Properties.Transport;

/// <summary>
/// The axial dispersion model, the flow cell and the loop. Each tolerance is 2 to 5 times the measured error, which is
/// stated beside it.
/// </summary>
[Trait(EndToEnd.Name, EndToEnd.Value)]
public class LoopLaws
{
    /// <summary>The largest relative error against the finite volumes is 4.4e-4.</summary>
    private const double FiniteVolumeTolerance = 1e-3;

    /// <summary>Short loops, in which a particle simulation is quick.</summary>
    private static readonly Gen<Scenario> AnyLoop =
        from direction in Gen.Elements(SwitchDirection.On, SwitchDirection.Off)
        from dispersion in Generate.Decades(1e-5, 1.2e-3)
        from length in Generate.Between(0.6, 1.5)
        from reservoir in Gen.Elements(0, 1e-6, 4e-6)
        from eraser in Generate.Decades(1e3, 1e4)
        from holdup in Gen.Elements(0, 0.3, 0.8)
        from passes in Generate.Between(0.2, 1.6)
        let loop = Plug with
        {
            DuctShape = DuctShape.Tube,
            DuctDiameter = 1.6e-3,
            FlowVelocity = 0.135,
            FlowDispersion = dispersion,
            LoopLength = length,
            LoopReservoir = reservoir,
            HalfLife = 100,
            ExLength = 0.1,
            ExPower = eraser,
            TxSwitches = direction,
            TxLength = 0.2,
            TxPower = 1e4,
            TxDuration = 2,
            RxGap = 0.06,
            RxLength = 0.01,
            RxHoldup = holdup,
            RxHoldupTime = 3,
        }
        select loop.SampledAt(passes * length / loop.FlowVelocity);

    [Fact]
    public void Every_state_A_fraction_matches_the_table_of_finite_volumes() =>
        Assert.All(ReferenceTable.Rows("loop"), row => Pulses.AssertMatch(row, FiniteVolumeTolerance));

    /// <summary>The expected values come from central finite volumes of 0.25 mm over the whole loop.</summary>
    [Theory]
    [InlineData(19, 0.581991)]
    [InlineData(23, 0.587029)]
    [InlineData(29, 0.410742)]
    public void The_reduced_basis_keeps_what_many_symbols_accumulate_in_a_reservoir(double time, double expected)
    {
        var loop = Plug with
        {
            DuctShape = DuctShape.Tube,
            DuctDiameter = 1.6e-3,
            FlowVelocity = 0.135,
            FlowDispersion = 5e-5,
            LoopLength = 1.5,
            LoopReservoir = 1e-6,
            ExLength = 0.1,
            ExPower = 300,
            TxSwitches = SwitchDirection.Off,
            TxLength = 0.2,
            TxPower = 1e5,
            TxDuration = 0.5,
            RxGap = 0.06,
            RxLength = 0.01,
        };

        Close(expected, Pulses.FractionAt(loop, [1, 1, 0, 1, 0, 1, 1, 0, 1], interval: 2, time), FiniteVolumeTolerance);
    }

    [Law(3)]
    public Property Particles_in_a_loop_agree_with_the_solver() =>
        ForAll(AnyLoop, Gen.Elements<double?>(null, 2.5, 6), (loop, interval) =>
            Pulses.AssertParticlesAgree(loop with { ModulationInterval = interval }, moleculesInAll: 1e6)
        );

    [Theory]
    [InlineData(SwitchDirection.Off)]
    [InlineData(SwitchDirection.On)]
    public void A_very_long_loop_is_the_open_duct_that_is_fed_in_state_A(SwitchDirection direction)
    {
        var loop = (Testbed with { TxSwitches = direction, FlowDispersion = 0, LoopLength = 1e4 }).SampledAt(2.5);
        var open = loop with { LoopLength = null, LoopReservoir = 0, InitialA = 1 };

        // The largest relative error is 7e-7.
        Assert.All([0, 1], symbol => Close(open.Solved().Shares[symbol], loop.Solved().Shares[symbol], 3e-6));
    }

    [Fact]
    public void A_flow_cell_without_stagnant_liquid_or_with_instant_exchange_is_the_plain_receiver()
    {
        var plain = Tube.Solved().Shares;

        Assert.Equal<double>(plain, (Tube with { RxHoldupTime = 50 }).Solved().Shares);

        // An exchange time of 0.1 ms still changes the fraction by a relative 2.5e-6.
        Close(plain[1], (Tube with { RxHoldup = 0.7, RxHoldupTime = 1e-4 }).Solved().Shares[1], 1e-5);
    }

    [Fact]
    public void After_a_pulse_has_passed_the_stagnant_fraction_decays_by_exchange_and_spontaneous_switching()
    {
        var response = Response.Of((Plug with { RxHoldup = 0.5, RxHoldupTime = 4 }).Valid()).Right();
        double Switched(double time) => response.At(time).Right().Shares[1] - response.At(time).Right().Shares[0];

        // The decay is computed in closed form, so the tolerance only has to allow for rounding.
        var decayRate = 1.0 / 4 + Log(2) / Plug.HalfLife;
        Close(Exp(-6 * decayRate), Switched(56) / Switched(50), 1e-13);
    }

    [Fact]
    public void A_stronger_eraser_and_a_larger_reservoir_reduce_the_ISI_of_earlier_passes_but_not_the_tail()
    {
        var stream = (Testbed with { ModulationInterval = 5 }).SampledAt(3);
        static IsiComponents KindsOf(Scenario scenario) => scenario.Solved().LoopIsi.Some().Right();
        var usual = KindsOf(stream);
        var erased = KindsOf(stream with { ExPower = 1e4 });

        // The stronger eraser leaves 1/1800 of the echo and less of the offset. It moves the tail by a relative 1.8e-5.
        Assert.True(erased.Offset < usual.Offset / 800 && erased.Echo < usual.Echo / 800);
        Close(usual.Tail, erased.Tail, 5e-5);
        Assert.True(KindsOf(stream with { LoopReservoir = 1e-4 }).Echo < usual.Echo / 2);
    }

    [Fact]
    public void Each_solver_limit_names_a_key_to_change()
    {
        static string Refusal(Scenario scenario) =>
            Assert.IsType<NoSolution>(Assert.Single(scenario.Valid().Evaluate().Problems())).Message;

        Assert.Contains(
            "lower flow.dispersion",
            Refusal(Testbed with { FlowDispersion = 0.01 }),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "raise modulation.interval",
            Refusal(Testbed with { TxDuration = 0.01, ModulationInterval = 0.01 }),
            StringComparison.Ordinal
        );
        Assert.Contains("raise flow.velocity", Refusal(Tube with { Diffusion = 1e-4 }), StringComparison.Ordinal);
    }
}
