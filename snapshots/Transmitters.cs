using System.Globalization;

namespace MediaMod.Snapshots;

/// <summary>Injection, bleaching and turbulent flow, through the command line.</summary>
public class Transmitters : InScratchFolder
{
    private const string Injector = """
        model = "physical"
        duct = { shape = "tube", diameter = "1.6 mm" }
        flow = { velocity = "10 cm/s", dispersion = 1e-4 }
        system.concentration = "1 uM"
        tx = { injection = "3 mL/min", length = "10 cm", duration = "1 s" }
        rx = { gap = "10 cm", length = "1 cm", power = 100, exposure = "100 ms", efficiency = 1e-5, noise = 0.01 }
        modulation.interval = "2 s"
        """;

    private const string Loop = "~/injector.toml --set loop.length=1m --set loop.reservoir=2mL";
    private const string Bleaching = "~/loop.toml --set modulation.interval=5s --set rx.sampling_time=3.4s";

    public Transmitters()
    {
        Scratch.CopyFrom("docs/examples");
        Scratch.Write("injector.toml", Injector);
    }

    [Fact]
    public Task Injection() =>
        Verify(
            Scratch.Transcript(
                "evaluate ~/injector.toml --set modulation.levels=4 --set molecule.degradation_half_life=1min",
                $"stream {Loop} --send 11111111111111110 --detector sequence",
                "check ~/injector.toml --set tx.injection=20mL/min --set tx.power=1 --set molecule.cycles=9 --set ex.length=1",
                "sweep ~/injector.toml --vary tx.injection=none,1mL/min --columns degradation_rate,molecules_per_bit,energy_per_bit",
                "evaluate --set tx.injection=1mL/min"
            )
        );

    [Fact]
    public Task Wear() =>
        Verify(
            Scratch.Transcript(
                $"stream {Bleaching} --set molecule.cycles=200 --set system.age=1d --symbols 1000",
                $"check {Bleaching} --set molecule.cycles=5",
                "check ~/loop.toml --set molecule.cycles=200 --set system.age=1h --set molecule.degradation_half_life=1h"
            )
        );

    [Fact]
    public Task Turbulence() =>
        Verify(
            Scratch.Transcript(
                "evaluate ~/pipeline.toml --set flow.velocity=0.1 --set rx.gap=5 --set modulation.interval=60",
                "evaluate ~/pipeline.toml --set flow.profile=laminar",
                "evaluate ~/pipeline.toml --set flow.velocity=0.03",
                "evaluate ~/pipeline.toml --set tx.length=5cm"
            )
        );

    [Theory]
    [InlineData("evaluate ~/injector.toml --set modulation.levels=4")]
    [InlineData("response ~/injector.toml")]
    [InlineData("stream ~/injector.toml --text Hi")]
    [InlineData("sweep ~/injector.toml --vary tx.injection=1e-8:1e-7:3 --columns molecules_per_bit")]
    [InlineData("simulate --set model=physical --set tx.injection=5uL/s --set tx.duration=1s --realizations 20")]
    [CiData($"evaluate {Loop}")]
    public void Reports_and_plots_of_an_injector_do_not_speak_of_light(string command)
    {
        var outcome = Scratch.Run($"{command} --plot ~/plot.svg");

        Assert.Equal(0, outcome.Status);
        Assert.DoesNotMatch(
            @"(?i)light|switch|eraser|power|state A|W/m|\bEX\b",
            outcome.Output + outcome.Error + Scratch.Read("plot.svg")
        );
    }

    [Fact]
    public void A_design_finds_the_least_injection_and_its_result_replays()
    {
        Scratch.Run("design ~/injector.toml --adjust tx.injection=1e-8:1e-7 --target-ber 1e-6 --output ~/least.json");

        var replayed = Scratch.Run("evaluate ~/least.json --format json");

        Assert.Equal("", replayed.Error);
        Assert.InRange(replayed["ber"], 0.99e-6, 1e-6);
    }

    [Fact]
    public void A_fit_recovers_the_flow_and_the_noise_from_a_recorded_injection()
    {
        Scratch.Run("stream ~/injector.toml --send 1 --record ~/injection.csv --sample-period 0.1s");

        var fit = Scratch.Run(
            "fit ~/injector.toml --data ~/injection.csv --adjust flow.velocity=0.06:0.3 --format json"
        );

        Assert.Empty(fit.Warnings);
        Assert.Equal(0.1, fit["flow.velocity"], tolerance: 3 * fit["flow.velocity_error"]);
        Assert.InRange(fit["noise"], 0.007, 0.013);
    }

    [Fact]
    public void A_recording_fades_at_the_reported_half_life()
    {
        var sent = Scratch.Run(
            $"stream {Bleaching} --set molecule.cycles=10 --set rx.noise=0 --send {new string('0', 2000)} --record ~/long.csv --sample-period 5s --format json"
        );
        var signal = Scratch
            .Read("long.csv")
            .Split('\n')[1..^1]
            .Select(row => double.Parse(row.Split(',')[1], CultureInfo.InvariantCulture))
            .ToArray();

        // The inner filter effect weakens as the loop bleaches, which gives back up to 1.5 %.
        var expected = Math.Pow(2, -2000 * 5 / sent["bleaching_half_life"]);
        Assert.InRange(signal[2010] / signal[10] / expected, 1, 1.015);
    }
}
