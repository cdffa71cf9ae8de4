namespace MediaMod.Snapshots;

/// <summary>Takes the example rig, chip and loop from a first evaluation to a decoded recording.</summary>
public class Labs : InScratchFolder
{
    private const string Decode = "decode --data ~/recording.csv --interval 3s --pilot ~/pilot.txt";

    public Labs() => Scratch.CopyFrom("docs/examples");

    private string Pilot => Scratch.Read("pilot.txt").Trim();

    [Fact]
    public Task Evaluate() =>
        Verify(
            Scratch.Transcript(
                "evaluate ~/rig.toml",
                "evaluate ~/chip.toml --set rx.noise=0 --set rx.excitation_time=1ms",
                "evaluate ~/loop.toml --set modulation.interval=5s --set rx.sampling_time=3s",
                "evaluate ~/rig.toml --set rx.exposure=none --set rx.excitation_time=0.1s",
                "evaluate ~/loop.toml --set flow.profile=laminar",
                "simulate ~/rig.toml"
            )
        );

    [Theory]
    [CiData("rig")]
    [InlineData("chip")]
    [CiData("loop")]
    [CiData("pipeline")]
    public void Every_command_takes_an_example_without_a_warning(string example)
    {
        string[] commands =
        [
            "check",
            "response",
            "sweep --vary rx.noise=0,0.01",
            "design --adjust rx.noise=1e-5:1 --target-ber 1e-6 --seek most",
            "stream --set modulation.interval=20s --text Hi --detector sequence",
            "simulate --method counts --realizations 1000",
        ];

        Assert.All(commands.Select(command => Scratch.Run($"{command} ~/{example}.toml")), outcome =>
            Assert.Equal((0, ""), (outcome.Status, outcome.Error))
        );
    }

    [Fact]
    public void A_measured_pulse_becomes_a_BER_in_two_commands()
    {
        Scratch.Run("fit ~/testbed.toml --data ~/pulse.csv --adjust flow.velocity=0.02:1 --output ~/fitted.json");
        var fitted = new Outcome(0, Scratch.Read("fitted.json"), "");

        var link = Scratch.Run("evaluate ~/fitted.json --format json").Json;

        Assert.Equal(fitted["noise"], link.GetProperty("scenario").GetProperty("rx.noise").GetDouble());
        Assert.Equal("instrument", link.GetProperty("result").GetProperty("limited_by").GetString());
    }

    [Fact]
    public void Traces_in_a_table_are_fitted_together()
    {
        string Row(string name, double gap, double holdup)
        {
            var rig = FormattableString.Invariant(
                $"--set rx.gap={gap} --set rx.holdup={holdup} --set rx.noise=0.001 --set modulation.interval=4 --set rx.sampling_time=0"
            );
            Scratch.Run($"stream ~/loop.toml {rig} --send 1 --record ~/{name} --sample-period 0.2s");
            return FormattableString.Invariant($"{name};{100 * gap}\n");
        }

        Scratch.Write("traces.csv", "file;rx.gap (cm)\n" + Row("near<&>.csv", 0.06, 0.3) + Row("far.csv", 0.35, 0.6));

        var fit = Scratch.Run(
            "fit ~/loop.toml --traces ~/traces.csv --adjust flow.velocity=0.04:0.3 --adjust-each rx.holdup=0:0.9 --plot ~/fit.svg --format json"
        );
        var rows = fit.Json.GetProperty("rows").EnumerateArray().ToArray();

        Assert.Equal(0.137, fit["flow.velocity"], 0.001);
        Assert.Equal(40, fit["delay"], 0.02);
        Assert.Equal(
            [("near<&>.csv", 0.3), ("far.csv", 0.6)],
            rows.Select(row =>
                (row.GetProperty("file").GetString(), Math.Round(row.GetProperty("rx.holdup").GetDouble(), 1))
            )
        );
        Assert.Equal(0.45, fit.Json.GetProperty("scenario").GetProperty("rx.holdup").GetDouble(), 0.01);
        Assert.Contains(
            "near<&>.csv",
            System.Xml.Linq.XDocument.Parse(Scratch.Read("fit.svg")).Root!.Value,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_plot_shows_the_confidence_of_symbols_beyond_the_end_of_the_recording()
    {
        const int SamplesPerSymbol = 30;
        var sent = Record(noise: 0.004);
        var shortened = File.ReadLines(Scratch.PathOf("recording.csv")).Take(SamplesPerSymbol * sent.Length).ToArray();
        Scratch.Write("recording.csv", string.Join('\n', shortened) + "\n");

        var decoded = Scratch.Run($"{Decode} --sent {sent} --plot ~/plot.svg");

        Assert.Contains("beyond its end", decoded.Error, StringComparison.Ordinal);
        var greenLines =
            from element in System.Xml.Linq.XDocument.Parse(Scratch.Read("plot.svg")).Descendants()
            where element.Attribute("style")?.Value.Contains("rgb(0,158,115)", StringComparison.Ordinal) == true
            select element.Attribute("points")?.Value.Split(' ').Length;
        Assert.Equal(sent.Length - Pilot.Length, greenLines.Max());
    }

    [Fact]
    public void The_sent_symbols_change_no_decision()
    {
        var sent = Record(noise: 0.15);
        var unscored = Scratch.Run($"{Decode} --symbols {sent.Length} --format csv");
        var scored = Scratch.Run($"{Decode} --sent {sent} --format json --plot ~/plot.svg");
        var errors = scored
            .Json.GetProperty("result")
            .GetProperty("decoded")
            .GetString()!
            .Zip(sent)
            .Count(pair => pair.Item1 != pair.Item2);

        Assert.InRange(errors, 1, 30);
        Assert.Equal([errors, sent.Length - Pilot.Length], new[] { scored["errors"], scored["bits"] });
        Assert.All([sent, new string('0', sent.Length)], claimed =>
            Assert.Equal(unscored.Output, Scratch.Run($"{Decode} --sent {claimed} --format csv").Output)
        );
        Assert.Contains(
            "sent, where misread",
            System.Xml.Linq.XDocument.Parse(Scratch.Read("plot.svg")).Root!.Value,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public Task DecodeErrors()
    {
        Record(noise: 0.004);
        const string Recording = "decode --data ~/recording.csv --interval 3s";
        return Verify(
            Scratch.Transcript(
                "decode",
                Decode,
                $"{Decode} --symbols 900",
                $"{Decode} --symbols 100 --levels 3",
                $"{Decode} --symbols 100 --sent {Pilot}",
                $"{Recording} --symbols 100 --pilot 0110",
                $"{Recording} --symbols 100 --pilot ~/missing.txt",
                $"{Recording} --symbols 300 --pilot 0001101110100000110001111101100100"
            )
        );
    }

    /// <summary>Simulates a recording of the pilot and a message, and returns the symbols of both.</summary>
    private string Record(double noise)
    {
        var sent = Pilot + string.Concat(Core.Statistics.DeBruijn.Cycle(levels: 2, length: 256));
        Scratch.Run(
            FormattableString.Invariant(
                $"stream ~/loop.toml --set rx.noise={noise} --set modulation.interval=3 --send {sent} --record ~/recording.csv --sample-period 0.1s"
            )
        );
        return sent;
    }
}
