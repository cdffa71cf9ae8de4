using MediaMod.Core.Links;
using MediaMod.Core.Simulation;
using MediaMod.Core.Studies;

namespace MediaMod.Properties.Links;

[Trait(EndToEnd.Name, EndToEnd.Value)]
public class BleachingLaws
{
    private const double SolverTolerance = 0.005;
    private const double Cycles = 200;

    private static readonly Scenario Loop = (Testbed with { ModulationInterval = 5, Cycles = Cycles }).SampledAt(3.4);
    private static readonly Lazy<PhysicalReport> Fresh = new(() => Loop.Solved());

    private static double HalfLife => Fresh.Value.BleachingHalfLife!.Value;

    [Theory]
    [InlineData("wear, switching off")]
    [CiData("wear, switching on, with a weak eraser and a short-lived state B")]
    [CiData("wear, switching on, with lights so strong that molecules cycle between EX and TX")]
    public void The_wear_matches_the_table_of_finite_volumes(string name)
    {
        var row = ReferenceTable.Row("injection", name);
        var link = row.Scenario().Solved();

        Close(row.Number("bleaching_half_life"), link.BleachingHalfLife!.Value, SolverTolerance);
        Close(row.Number("molecules_per_bit"), link.MoleculesPerBit!.Value, SolverTolerance);
    }

    [Law(2)]
    public Property In_a_loop_of_stable_molecules_EX_switches_as_many_as_TX() =>
        ForAll(
            Gen.Elements(SwitchDirection.On, SwitchDirection.Off),
            Generate.Decades(1e3, 1e6),
            Gen.Elements(2, 4),
            (direction, eraser, levels) =>
            {
                var loop = Loop with
                {
                    TxSwitches = direction,
                    ExPower = eraser,
                    ModulationLevels = levels,
                    HalfLife = double.PositiveInfinity,
                };
                var amounts = loop.Solved().Interference.Some().Train.Average.Amounts;

                Close(amounts.ByTx, amounts.ByEx, SolverTolerance);
            }
        );

    /// <summary>A molecule is in TX for two flashes, and escapes only if both symbols are 0.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(1e-7)]
    public void A_molecule_that_two_flashes_reach_is_switched_once(double dispersion)
    {
        var s = Plug with
        {
            TxSwitches = SwitchDirection.Off,
            TxPower = 1e9,
            TxDuration = 1e-3,
            HalfLife = double.PositiveInfinity,
            FlowDispersion = dispersion,
            ModulationInterval = 2.5,
        };

        Close(0.75, SwitchesPerMolecule(s), SolverTolerance);
    }

    [Fact]
    public void In_a_laminar_duct_a_flash_switches_its_part_of_the_molecules_in_TX()
    {
        var s = Tube with { TxSwitches = SwitchDirection.Off, ModulationInterval = 3000 };
        var ofFlash = s.TxLength * (1 - Exp(-s.Transmitter.PulseRate * s.TxDuration));

        Close(ofFlash / 2 / (s.FlowVelocity * 3000), SwitchesPerMolecule(s), SolverTolerance);
    }

    [Theory]
    [InlineData(FlowProfile.Uniform, 0, 2e4)]
    [InlineData(FlowProfile.Uniform, 1e-7, 2e4)]
    [InlineData(FlowProfile.Laminar, 0, 1e7)]
    public void In_an_open_duct_the_eraser_switches_its_part_of_what_flows_in(
        FlowProfile profile,
        double dispersion,
        double power
    )
    {
        var s = Tube with
        {
            FlowProfile = profile,
            FlowDispersion = dispersion,
            ExPower = power,
            HalfLife = double.PositiveInfinity,
            ModulationInterval = 60,
        };
        var erased = 1 - Exp(-s.Transmitter.Kinetics.ExRate * s.ExLength / s.FlowVelocity);

        Close(s.InitialA * erased, SwitchesPerMolecule(s), SolverTolerance);
    }

    [Fact]
    public void Age_dilutes_the_loop_but_leaves_the_detectors_noise()
    {
        var aged = (Loop with { Age = 2 * HalfLife }).Solved();
        var diluted = (Loop with { Concentration = Loop.Concentration / 4 }).Solved();

        Assert.Equal(HalfLife, aged.BleachingHalfLife);
        Close(diluted.Counts[1].Mean, aged.Counts[1].Mean, 1e-12);
        Close(diluted.MoleculesPerBit!.Value, aged.MoleculesPerBit!.Value, 1e-12);
        Assert.Equal(Fresh.Value.Variances[0].Instrument, aged.Variances[0].Instrument);
        Assert.True(aged.Log10Ber > Fresh.Value.Log10Ber / 2);
    }

    [Fact]
    public void The_response_and_the_particles_are_those_of_the_aged_loop()
    {
        var aged = Loop with { Age = HalfLife };
        var mean = aged.Solved().Counts[1].Mean;
        var few = Loop with { Concentration = null, Molecules = 1e4 };
        double Particles(Scenario s) => new PhysicalParticles(s.Solved(), 0.01, jumps: false).Molecules;

        Close(mean, Response.Of(aged.Valid()).Right().At(3.4).Right().Means[1], 1e-3);
        Close(Particles(few) / 2, Particles(few with { Age = HalfLife }), 1e-9);
    }

    [Fact]
    public void A_long_stream_fades_and_goes_on_from_its_age()
    {
        var zeros = new int[(int)(HalfLife / 5) + 1];
        var fresh = StreamLink.Over(Fresh.Value).Right();
        var later = (Loop with { Age = 5 * (zeros.Length - 1) }).Streamed();
        var last = fresh.Send(zeros, default, 1).Right().Samples[^1];
        var recorded = Waveform.Of(fresh, zeros, until: HalfLife + 5).Right();

        Close(later.Send([0], default, 1).Right().Samples[0].Mean, last.Mean, 1e-12);
        Close(last.Mean, recorded.Mean(5 * (zeros.Length - 1) + 3.4), 1e-12);
        Close(fresh.Link.Counts[0].Mean, fresh.WithoutFading().Send(zeros, default, 1).Right().Samples[^1].Mean, 0);
    }

    [Fact]
    public void Fixed_thresholds_fail_as_the_signal_fades_and_the_sequence_detector_does_not()
    {
        var stream = (Loop with { Cycles = 20 }).Streamed();
        long Errors(DetectorKind detector) => stream.SendRandom(3000, detector, 1).Right().Errors.Errors;

        Assert.InRange(Errors(DetectorKind.Threshold), 500, 1600);
        Assert.Equal(0, Errors(DetectorKind.Sequence));
    }

    [Fact]
    public void A_loop_must_outlive_many_rounds_and_the_remedy_says_how()
    {
        var roundTrip = (PI * 0.64e-6 * 5.3 + 12e-6) / (PI * 0.64e-6 * 0.137);
        var fragile = Loop with { Cycles = 1 };
        var failed = Assert.IsType<FailedCondition>(Assert.Single(fragile.Validate().Bind(Link.Evaluate).Problems()));

        Close(HalfLife / Cycles / roundTrip, failed.Condition.Value, 1e-12);
        Assert.EndsWith("raise molecule.cycles to 7.1", failed.Message, StringComparison.Ordinal);
        Assert.Equal(failed.Condition, Assert.Single(Checked.Of(fragile.Valid()).Failures).Condition);
    }

    private static double SwitchesPerMolecule(Scenario scenario)
    {
        var s = scenario with { Cycles = Cycles };
        var passingPerBit = s.Molecules / s.SystemLength * s.FlowVelocity * s.ModulationInterval!.Value;
        return s.Solved().MoleculesPerBit!.Value * Cycles / Log(2) / passingPerBit;
    }
}
