using MediaMod.Core.Photochemistry;
using MediaMod.Core.Studies;

namespace MediaMod.Properties.Studies;

/// <summary>The numbers of the paper's Section VI. Those of Fig. 9 are among the design laws.</summary>
[Trait(EndToEnd.Name, EndToEnd.Value)]
public class ClaimLaws
{
    [Law]
    public Property Up_to_1e14_molecules_in_TX_do_not_change_the_switching_by_a_percent() =>
        ForAll(Generate.Decades(1e3, 1e10), Generate.Count(1e14), (power, molecules) =>
        {
            var s = Scenario.Paper with { TxPower = power, SystemLength = Scenario.Paper.TxLength };
            Close(s.ClosedForm().Switched.Value, (s with { Molecules = molecules }).ClosedForm().Switched.Value, 0.01);
        });

    [Fact]
    public void Fig_6_has_threshold_27() =>
        Assert.Equal(27, (Scenario.Paper with { ExPower = 1e4, RxPower = 2e12 }).ClosedForm().Threshold);

    [Fact]
    public void Past_4e6_watts_the_BER_has_a_floor()
    {
        double At(double power) => (Scenario.Paper with { InitialA = 0, TxPower = power }).ClosedForm().Log10Ber;
        Close(At(1e12), At(4e6), 0.01);
        Assert.True(At(1e6) > 0.9 * At(1e12));
    }

    [Theory]
    [InlineData(0.05, 22.9)]
    [InlineData(1, 1.80e6)]
    public void The_eraser_gains_what_the_paper_reports(double initialA, double gain)
    {
        var s = Scenario.Paper with { InitialA = initialA, RxPower = 2e12 };
        Close(gain, (s with { ExPower = 5e2 }).ClosedForm().Ber / (s with { ExPower = 5e5 }).ClosedForm().Ber, 0.003);
    }

    [Fact]
    public void Excitation_settles_in_about_4e_minus_8_s() =>
        Close(4e-8, Fluorescence.EquilibriumTime(Scenario.Paper.ExcitationRate, 2.9e-9, 1000, 1e-6), 0, 0.5e-8);

    [Fact]
    public void A_verdict_can_fail() =>
        Assert.StartsWith(
            "Footnote",
            Assert.Single(PaperFigures.Switching().Claims, claim => !claim.Holds).Statement,
            StringComparison.Ordinal
        );
}
