namespace MediaMod.Properties.Links;

public class CostLaws
{
    private static readonly Scenario Stream = Plug with { DuctWidth = 3e-3, TxDuration = 2, ModulationInterval = 8 };

    [Theory]
    [InlineData(2, 1)]
    [InlineData(4, 2)]
    public void An_injection_uses_the_mean_of_its_levels_for_each_symbol(int levels, int bits)
    {
        var link = (Stream with { TxInjection = 2e-8, Concentration = 1e-9, ModulationLevels = levels }).Solved();
        var stock = link.TxInjections.Average() * 2 * 1e-9 * 6.02214076e23;

        Assert.Equal((0, 2e-8), (link.TxInjections[0], link.TxInjections[^1]));
        Close(stock / bits, link.MoleculesPerBit!.Value, 1e-9);
        Assert.Equal((null, 0), (link.EnergyPerBit, link.TxPowers.Max()));
    }

    [Theory]
    [InlineData(DuctShape.Rectangle, 3e-3, 2, 1)]
    [InlineData(DuctShape.Tube, 1e-3, 4, 2)]
    public void The_energy_is_that_of_EX_over_an_interval_and_of_TX_over_a_pulse(
        DuctShape shape,
        double width,
        int levels,
        int bits
    )
    {
        var link = (Stream with { DuctShape = shape, TxPower = 1e3, ModulationLevels = levels }).Solved();
        var ofSymbol = 1e6 * 0.01 * width * 8 + link.TxPowers.Average() * 0.05 * width * 2;

        Close(ofSymbol / bits, link.EnergyPerBit!.Value, 1e-14);
        Assert.Equal((0, null), (link.MoleculesPerBit, link.BleachingHalfLife));
    }

    [Fact]
    public void A_symbol_alone_has_no_costs()
    {
        var link = Plug.Solved();

        Assert.Equal((null, null, null), (link.MoleculesPerBit, link.EnergyPerBit, link.BleachingHalfLife));
    }
}
