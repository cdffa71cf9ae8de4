namespace MediaMod.Snapshots;

/// <summary>Predicts the errors of a lab's receiver, with the adaptive detector.</summary>
public class Predicting : InScratchFolder
{
    private const string Loop = "~/loop.toml --set tx.duration=1s --set rx.fluctuation=0.2";
    private const string Adaptive = "--detector adaptive --sample-period 0.1s";

    public Predicting() => Scratch.CopyFrom("docs/examples");

    [Fact]
    public void The_adaptive_detector_makes_the_errors_that_decode_makes_on_its_recording()
    {
        var stream = Scratch.Run(
            $"stream {Loop} --set modulation.interval=1.5s {Adaptive} --symbols 300 --record ~/r.csv --format json"
        );
        string Text(string field) => stream.Json.GetProperty("result").GetProperty(field).GetString()!;

        var decoded = Scratch.Run(
            $"decode --data ~/r.csv --interval 1.5s --pilot {Text("pilot")} --sent {Text("sent")} --format json"
        );

        Assert.InRange(stream["errors"], 1, 60);
        Assert.Equal(Text("received"), decoded.Json.GetProperty("result").GetProperty("decoded").GetString());
        Assert.All(["errors", "ber", "ber_low", "ber_high", "expected_errors"], field =>
            Assert.Equal(decoded[field], stream[field])
        );
    }

    [Fact]
    public void A_text_gets_a_pilot_before_it()
    {
        var stream = Scratch.Run($"stream ~/loop.toml --set modulation.interval=5s {Adaptive} --text Hi --format json");

        Assert.Equal(56, stream["symbols"]);
        Assert.Equal("Hi", stream.Json.GetProperty("result").GetProperty("received").GetString());
    }

    // A narrow range needs few trials. Each has a thousand symbols or more.
    [Theory]
    [InlineData("1.6s:1.6001s", 0.1, 0.001)]
    [CiData("1s:4s", 0.02, 0.005)]
    public void A_design_for_the_adaptive_detector_holds_for_other_symbols_and_noise(
        string range,
        double target,
        double lowest
    )
    {
        var design = Scratch.Run(
            FormattableString.Invariant(
                $"design {Loop} --adjust modulation.interval={range} --target-ber {target} {Adaptive} --output ~/d.json"
            )
        );

        var stream = Scratch.Run($"stream ~/d.json {Adaptive} --symbols {50 / target:0} --seed 7 --format json");

        Assert.Equal(0, design.Status);
        Assert.InRange(stream["ber"], lowest, 1.3 * target);
    }

    [Fact]
    public void Ten_pulses_give_a_scenario_with_their_noise_that_is_no_longer_called_a_best_case()
    {
        const string Rig = "~/rig.toml --set modulation.interval=10s --send 1111111111";
        Scratch.Run($"stream {Rig} --set rx.fluctuation=0.1 --record ~/ten.csv --sample-period 0.2s");

        var fit = Scratch.Run($"fit {Rig} --data ~/ten.csv --format json --plot ~/fit.svg");
        Scratch.Write("fitted.json", fit.Output);
        var link = Scratch.Run("evaluate ~/fitted.json --format json");

        var scenario = link.Json.GetProperty("scenario");
        Assert.Empty(fit.Warnings);
        Assert.Equal(0.1, fit["fluctuation"], 3 * fit["fluctuation_error"]);
        Assert.All(["noise", "fluctuation", "fluctuation_time"], field =>
            Assert.Equal(fit[field], scenario.GetProperty("rx." + field).GetDouble())
        );
        Assert.All(["noise_error", "misfit_error", "interval_error"], field => Assert.True(fit[field] > 0));
        Assert.True(link["variance_fluctuation_1"] > link["variance_instrument_1"]);
        Assert.DoesNotContain("best case", link.Output, StringComparison.Ordinal);
        Assert.Contains("best case", Scratch.Run("evaluate ~/rig.toml --format json").Output, StringComparison.Ordinal);
    }

    [Fact]
    public Task FitRefusals()
    {
        const string Fit = "fit ~/testbed.toml --data ~/pulse.csv";
        return Verify(
            Scratch.Transcript(
                $"{Fit} --send 111",
                $"{Fit} --set modulation.interval=4s --send 0100",
                $"{Fit} --set modulation.interval=4s --send 1121",
                $"{Fit} --set modulation.interval=4s --send 1111111111",
                $"{Fit} --set modulation.interval=4s --send 111 --adjust modulation.interval=3:5",
                "fit ~/testbed.toml --traces ~/cases.csv --send 111"
            )
        );
    }

    [Fact]
    public Task Refusals() =>
        Verify(
            Scratch.Transcript(
                $"stream {Loop} --set modulation.interval=2s --detector adaptive",
                $"stream {Loop} --set modulation.interval=2s --sample-period 0.1s",
                $"stream {Loop} --set modulation.interval=2s {Adaptive} --send 0110",
                $"stream {Loop} --set modulation.interval=2s {Adaptive} --symbols 3e5",
                $"stream {Loop} --set modulation.interval=2s {Adaptive} --symbols 60 --set rx.noise=10",
                $"stream {Loop} --set modulation.interval=2s --detector adaptive --sample-period 2s --symbols 60",
                $"design {Loop} --adjust modulation.interval=1s:4s --target-ber 1e-2 --detector adaptive",
                $"design {Loop} --adjust modulation.interval=1s:4s --target-ber 1e-2 --sample-period 0.1s",
                $"design {Loop} --adjust modulation.interval=1s:4s --target-ber 1e-6 {Adaptive}"
            )
        );
}
