using System.Globalization;
using System.Text.Json;
using System.Xml.Linq;

namespace MediaMod.Snapshots;

/// <summary>Sends messages with encode, and reads whole recordings of them with decode.</summary>
public class Messages : InScratchFolder
{
    private const string Decode = $"decode --data ~/recording.csv {Modem.Flags}";

    public Messages()
    {
        Scratch.Write("link.toml", Modem.Link);
        Scratch.CopyFrom("docs/examples");
    }

    [Fact]
    public Task Transcript()
    {
        Scratch.Write("recording.csv", Modem.RecordingOf("Hello"));
        Scratch.Write("late.csv", Modem.Part(Modem.RecordingOf(Modem.LongText), 3000..));
        File.WriteAllBytes(Scratch.PathOf("huge"), new byte[1 << 20]);
        Scratch.Run("encode ~/link.toml --text Hello --output ~/schedule.json");
        return Verify(
            Scratch.Transcript(
                digits: 3,
                $"{Decode} --sent ~/schedule.json",
                $"decode --data ~/late.csv {Modem.Flags}",
                "decode --data ~/recording.csv --interval 20",
                "decode --data ~/recording.csv --interval 2",
                "decode --data ~/recording.csv --interval 20 --levels 3",
                $"{Decode} --symbols 100",
                $"{Decode} --pilot ~/pilot.txt --symbols 100 --message-output ~/message",
                $"{Decode} --message-output ~/recording.csv",
                $"{Decode} --follow --plot ~/plot.svg",
                $"{Decode} --follow --run 2",
                $"decode --data ~/missing.csv {Modem.Flags} --follow",
                "encode ~/link.toml",
                "encode ~/link.toml --text a --message ~/link.toml",
                "encode ~/link.toml --message ~/huge",
                "encode ~/link.toml --text a --set modulation.code_rate=0.9",
                "encode --text a"
            )
        );
    }

    [Theory]
    [InlineData("", "tx_power", "W/m^2")]
    [InlineData("--set tx.injection=1e-9", "tx_injection", "m^3/s")]
    public void The_schedule_has_a_pulse_of_the_links_level_for_each_symbol(string change, string level, string unit)
    {
        var link = Scratch.Run($"evaluate ~/link.toml {change} --format json");

        var encoded = Scratch.Run($"encode ~/link.toml {change} --text Hi --format json");

        var result = encoded.Json.GetProperty("result");
        var symbols = result.GetProperty("symbols").GetString()!;
        var duration = link.Json.GetProperty("scenario").GetProperty("tx.duration").GetDouble();
        Assert.Equal(
            symbols.Select((digit, index) => new[] { 20.0 * index, digit - '0', link[$"{level}_{digit}"], duration }),
            encoded
                .Json.GetProperty("rows")
                .EnumerateArray()
                .Select(row => row.EnumerateObject().Select(cell => cell.Value.GetDouble()).ToArray())
        );
        Assert.Equal(
            (20.0 * symbols.Length, 16 / (20.0 * symbols.Length)),
            (encoded["duration"], encoded["payload_rate"])
        );
        Assert.Contains(unit, result.GetProperty("notes").GetString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("time,level,power\n0,3,1e6\n\"1,000\",0,0\n", "30")]
    [InlineData("Run 7\n\n Level ; Time (s)\r\n1;0,5\r\n2;1,5\r\n", "12")]
    [InlineData("# the level of each symbol\n0 1 1\n", "011")]
    [InlineData("time,level\n0,1\n\n1,x\n", "schedule, line 4: 'x' is not a digit")]
    [InlineData("time,level\n0,1\n1,\n", "schedule, row 3, column 2 ('level'): it is empty")]
    public void A_schedule_gives_its_symbols_in_any_form_of_table(string text, string expected)
    {
        Scratch.Write("schedule", text);

        var symbols = Workbench.Input.Symbols.Read(Scratch.Content("schedule"));

        Assert.Equal(expected, symbols.Match(read => string.Concat(read), problems => problems.Head.Message));
    }

    [Fact]
    public void A_compressed_file_arrives_byte_for_byte_and_is_no_text()
    {
        var sent = File.ReadAllBytes(Checkout.PathOf("snapshots/Fixtures/logs/packed.csv.gz"));
        Scratch.Write("recording.csv", Modem.Record(sent));

        var decoded = Scratch.Run($"{Decode} --message-output ~/received --format json --plot ~/frames.svg");

        var hex = decoded.Json.GetProperty("rows").EnumerateArray().Select(row => row.GetProperty("hex").GetString());
        Assert.Equal(sent, File.ReadAllBytes(Scratch.PathOf("received")));
        Assert.Equal(Convert.ToHexStringLower(sent), string.Concat(hex));
        Assert.Equal(JsonValueKind.Null, decoded.Json.GetProperty("result").GetProperty("message").ValueKind);
        Assert.InRange(decoded["information_rate"], decoded["payload_rate"], 2 / 20.0);
        Assert.Contains(
            "start of a good frame",
            XDocument.Parse(Scratch.Read("frames.svg")).Root!.Value,
            StringComparison.Ordinal
        );
        Assert.False(File.Exists(Scratch.PathOf("received.partial")));
    }

    [Fact]
    public void An_incomplete_message_leaves_its_file_as_it_was_and_keeps_its_good_frames()
    {
        Scratch.Write("recording.csv", Modem.Part(Modem.RecordingOf(Modem.LongText), ..^300));
        Scratch.Write("received", "an earlier message");

        var decoded = Scratch.Run($"{Decode} --message-output ~/received --format json");

        var result = (decoded with { Status = 0 }).Json.GetProperty("result");
        byte[] kept =
        [
            .. System
                .Text.Encoding.UTF8.GetBytes(Modem.LongText)
                .Select((value, index) => index < 256 ? value : default),
        ];
        Assert.Equal(1, decoded.Status);
        Assert.Contains("it lacks frame 2 of 2", decoded.Error, StringComparison.Ordinal);
        Assert.Equal((1, 1), (result.GetProperty("frames").GetInt32(), result.GetProperty("frames_lost").GetInt32()));
        Assert.Equal(JsonValueKind.Null, result.GetProperty("message").ValueKind);
        Assert.Equal("2", result.GetProperty("lost_numbers").GetString());
        Assert.Equal("an earlier message", Scratch.Read("received"));
        Assert.Equal(kept, File.ReadAllBytes(Scratch.PathOf("received.partial")));
    }

    [Fact]
    public void Received_text_stays_text_in_every_format()
    {
        const string Text = "=1+1,\"<b>\u001b[2J\r\u009b\nü";
        Scratch.Write("recording.csv", Modem.RecordingOf(Text));

        var json = Scratch.Run($"{Decode} --format json");
        var csv = Scratch.Run($"{Decode} --format csv").Output;
        var table = Scratch.Run(Decode).Output;

        Assert.Equal(Text, json.Json.GetProperty("result").GetProperty("message").GetString());
        Assert.Contains("\"'=1+1,\"\"<b>\\x1b[2J\\x0d\\x9b\nü\",3d312b31", csv, StringComparison.Ordinal);
        Assert.DoesNotContain(json.Output + csv + table, character => char.IsControl(character) && character != '\n');
    }

    [Fact]
    public void The_modem_is_the_loop_with_other_pulses()
    {
        IEnumerable<string> KeysOf(string example) =>
            Scratch
                .Run($"check ~/{example}.toml --format json")
                .Json.GetProperty("scenario")
                .EnumerateObject()
                .Select(key => $"{key}");

        var changed = KeysOf("modem").Except(KeysOf("loop"));

        Assert.Equal(
            ["tx.duration", "modulation.interval", "modulation.code_rate"],
            changed.Select(key => key.Split('"')[1])
        );
    }

    [Theory]
    [InlineData(1)]
    [CiData(2)]
    [CiData(3)]
    public void The_modem_carries_1000_random_bytes_at_more_than_150_bits_a_minute(int seed)
    {
        var sent = new byte[1000];
        new Random(seed).NextBytes(sent);
        File.WriteAllBytes(Scratch.PathOf("sent"), sent);
        Scratch.Run("encode ~/modem.toml --message ~/sent --output ~/frames.json");
        var frames = new Outcome(0, Scratch.Read("frames.json"), "");
        var interval = frames.Json.GetProperty("scenario").GetProperty("modulation.interval").GetDouble();
        Scratch.Run($"stream ~/modem.toml --send ~/frames.json --record ~/r.csv --sample-period 0.1 --seed {seed}");

        var decoded = Scratch.Run(
            string.Create(
                CultureInfo.InvariantCulture,
                $"decode --data ~/r.csv --interval {interval} --message-output ~/received --format json"
            )
        );

        Assert.Equal(sent, File.ReadAllBytes(Scratch.PathOf("received")));
        Assert.Equal(frames["payload_rate"], decoded["payload_rate"], 1e-12);
        Assert.InRange(60 * decoded["payload_rate"], 150, 60 * decoded["information_rate"]);
    }

    /// <summary>These files pin version 1 of the frames, and are never written again.</summary>
    [Theory]
    [InlineData(2, "7/8")]
    [InlineData(4, "3/4")]
    [InlineData(8, "1/2")]
    [InlineData(4, "2/3")]
    [InlineData(8, "5/6")]
    public void Frames_of_version_1_keep_their_symbols(int levels, string rate)
    {
        var pinned = Checkout.Read("snapshots/Fixtures/frames-1/symbols.txt").Split('\n');

        var encoded = Scratch.Run(
            $"encode ~/link.toml --set modulation.levels={levels} --set modulation.code_rate={rate} --text \"{Modem.LongText}\" --format json"
        );

        Assert.Contains($"{levels} {rate} {encoded.Json.GetProperty("result").GetProperty("symbols")}", pinned);
    }

    [Fact]
    public void A_recording_of_version_1_stays_readable()
    {
        Scratch.CopyFrom("snapshots/Fixtures/frames-1");

        var decoded = Scratch.Run($"{Decode} --format json");

        Assert.Equal("Hello", decoded.Json.GetProperty("result").GetProperty("message").GetString());
    }
}
