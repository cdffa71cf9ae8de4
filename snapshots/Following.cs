using System.Diagnostics;
using System.Text.Json;

namespace MediaMod.Snapshots;

/// <summary>Runs decode --follow as a process, behind a pipe, a growing file and a serial port.</summary>
public class Following : InScratchFolder
{
    private const string Follow = $"decode --follow {Modem.Flags}";

    /// <summary>Only a process that hangs takes this long.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private static string Recording => Modem.RecordingOf(Modem.LongText);

    [UnixTheory]
    [InlineData("csv")]
    [CiData("table")]
    [CiData("json")]
    public async Task A_frame_is_printed_while_its_pipe_is_still_open(string format)
    {
        using var process = Tool.StartWithInput(Scratch.Folder, $"{Follow} --data - --format {format}");
        var writing = process.StandardInput.WriteAsync(Modem.Part(Recording, ..^300));

        await Until(process.StandardOutput, "aaaaaaaa");
        await writing;
        process.StandardInput.Close();

        var outcome = await Tool.OutcomeOf(process);
        Assert.Equal(1, outcome.Status);
        Assert.Contains("it lacks frame 2 of 2", outcome.Error, StringComparison.Ordinal);
    }

    [UnixTheory]
    [InlineData("INT")]
    [CiData("TERM")]
    public async Task A_growing_file_is_read_until_an_interrupt_which_keeps_all_that_was_read(string signal)
    {
        var midLine = Recording.IndexOf(',', Recording.Length / 2) + 3;
        Scratch.Write("log.csv", Recording[..midLine]);
        using var process = Tool.Start(
            Scratch.Folder,
            $"{Follow} --data log.csv --output result.json --message-output message.txt"
        );

        await Until(process.StandardError, "note: log.csv");
        await File.AppendAllTextAsync(Scratch.PathOf("log.csv"), Recording[midLine..]);
        await Until(process.StandardError, "has arrived whole");
        Assert.Equal(Modem.LongText, Scratch.Read("message.txt"));
        await Tool.Signal(process, signal);

        var outcome = await Tool.OutcomeOf(process);
        var result = JsonSerializer.Deserialize<JsonElement>(Scratch.Read("result.json")).GetProperty("result");
        Assert.Equal((130, "error: interrupted\n"), (outcome.Status, outcome.Error));
        Assert.Equal(Modem.LongText, result.GetProperty("message").GetString());
        Assert.False(result.TryGetProperty("warnings", out _));
    }

    /// <summary>script makes a pseudo-terminal, and passes on to it what the test writes. The docs' command sets it up.</summary>
    [LinuxTheory]
    [InlineData("$port")]
    [CiData("- < $port")]
    public async Task A_serial_port_is_read_until_it_hangs_up(string data)
    {
        using var device = Tool.StartSerialPort(Scratch.Folder);
        var port = (await device.StandardOutput.ReadLineAsync().WaitAsync(Patience))!.Trim();
        var setUp = Checkout
            .Read("docs/modem.md")
            .Split('\n')
            .Single(line => line.StartsWith("stty ", StringComparison.Ordinal));
        Assert.Equal(
            0,
            (await Tool.Script(Scratch.Folder, setUp.Replace("/dev/ttyACM0", port, StringComparison.Ordinal))).Status
        );
        var reading = Tool.Script(
            Scratch.Folder,
            $"port={port}; mediamod {Follow} --data {data} --message-output message.txt"
        );

        await device.StandardInput.WriteAsync(
            Modem.RecordingOf("Hello").Replace("\n", "\r\n", StringComparison.Ordinal)
        );
        await device.StandardInput.FlushAsync();
        for (
            var clock = Stopwatch.StartNew();
            !File.Exists(Scratch.PathOf("message.txt")) && clock.Elapsed < Patience;

        )
        {
            await Task.Delay(50);
        }

        device.Kill(entireProcessTree: true);

        var outcome = await reading.WaitAsync(Patience);
        Assert.Equal((0, "Hello"), (outcome.Status, Scratch.Read("message.txt")));
        Assert.Matches(@" Hello +message\n", outcome.Output);
    }

    [Fact]
    public void Raw_symbols_give_the_fields_of_a_whole_file_and_end_the_command_when_they_are_read()
    {
        Scratch.Write("link.toml", Modem.Link);
        Scratch.Write("log.csv", Modem.RecordingOf("Hello"));
        var sent = Scratch
            .Run("encode ~/link.toml --text Hello --format json")
            .Json.GetProperty("result")
            .GetProperty("symbols")
            .GetString()!;
        var command = $"decode --data ~/log.csv {Modem.Flags} --pilot {sent[..60]} --sent {sent} --format json";

        var whole = Scratch.Run(command);
        var live = Scratch.Run(command + " --follow");

        static IEnumerable<string> Names(JsonElement members) =>
            members.EnumerateObject().Select(member => member.Name);
        Assert.Equal(Names(whole.Json.GetProperty("result")), Names(live.Json.GetProperty("result")));
        Assert.Equal(Names(whole.Json.GetProperty("rows")[0]), Names(live.Json.GetProperty("rows")[sent.Length - 1]));
        Assert.Equal(sent, live.Json.GetProperty("result").GetProperty("decoded").GetString());
        Assert.Equal((0, whole["bits"]), (live["errors"], live["bits"]));
        Assert.Equal(whole["start"], live["start"], 2.0);
        Assert.All([whole, live], outcome => Assert.Equal(0.1, outcome["information_rate"], 1e-3));
    }

    private static async Task Until(StreamReader output, string text)
    {
        string? line;
        do
        {
            line = await output.ReadLineAsync().WaitAsync(Patience);
            Assert.NotNull(line);
        } while (!line.Contains(text, StringComparison.Ordinal));
    }
}
