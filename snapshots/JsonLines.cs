using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using MediaMod.Shell;
using MediaMod.Shell.Serving;

namespace MediaMod.Snapshots;

/// <summary>The protocol of serve, which docs/serve.md describes.</summary>
public class JsonLines : InScratchFolder
{
    private const string Evaluation = """{"id": "next", "command": "evaluate"}""";
    private const string Link = """{"model": "physical", "system.molecules": 1e6, "modulation.interval": "20 s"}""";
    private const string Bits = "110100111000101101001110010101101000111011010010";
    private const string EndlessSimulation = """
        {"id": 1, "command": "simulate", "flags": {"realizations": 1e9}, "progress": true}
        """;

    /// <summary>The flags of each command that takes a scenario, and the same flags on the command line.</summary>
    public static TheoryData<string, string, string> Flags =>
        new()
        {
            { "init", """{"set": "tx.power=2 W/cm2"}""", "--set \"tx.power=2 W/cm2\"" },
            { "check", "{}", "" },
            { "evaluate", """{"set": ["rx.gap=0.1", "tx.power=1e5"]}""", "--set rx.gap=0.1 --set tx.power=1e5" },
            { "simulate", """{"method": "counts", "realizations": 99}""", "--method counts --realizations 99" },
            { "sweep", """{"vary": "tx.power=-1,1e5", "columns": "ber"}""", "--vary tx.power=-1,1e5 --columns ber" },
            { "response", """{"times": "30s:50s:5"}""", "--times 30s:50s:5" },
            { "design", """{"adjust": "tx.power=1e4:1e5"}""", "--adjust tx.power=1e4:1e5" },
            { "stream", """{"symbols": 50, "seed": 7}""", "--symbols 50 --seed 7" },
            { "encode", """{"text": "--Grüße"}""", "--text=--Grüße" },
        };

    [Theory]
    [MemberData(nameof(Flags))]
    public void An_answer_is_the_document_of_the_command_line_with_its_id(string command, string flags, string words)
    {
        Scratch.Write("link.json", Link);
        var expected = JsonNode.Parse(Scratch.Run($"{command} ~/link.json {words} --format json").Output);

        var answer = Ask($$"""{"id": [7], "command": "{{command}}", "scenario": {{Link}}, "flags": {{flags}}}""");

        Assert.Equal("[7]", answer["id"]!.ToJsonString());
        Array.ForEach(["id", "warnings", "notes"], name => answer.Remove(name));
        Assert.True(JsonNode.DeepEquals(expected, answer), answer.ToJsonString());
    }

    [Fact]
    public void A_recording_comes_back_as_an_attachment_and_is_decoded_and_fitted_from_a_request()
    {
        JsonObject RecordingOf(string symbols)
        {
            var flags = $$"""{"send": "{{symbols}}", "sample-period": 1, "record": true}""";
            var stream = Ask($$"""{"command": "stream", "scenario": {{Link}}, "flags": {{flags}}}""");
            return new() { ["log"] = stream["attachments"]!["record"]!.DeepClone() };
        }

        var decodeFlags =
            $$"""{"data": "log", "interval": 20, "pilot": "{{Bits[..24]}}", "symbols": {{Bits.Length}}}""";
        var decoded = Ask(
            $$"""{"command": "decode", "flags": {{decodeFlags}}, "files": {{RecordingOf(Bits).ToJsonString()}}}"""
        );
        var fitFlags = """{"data": "log", "adjust": "flow.velocity=0.008:0.013", "plot": true}""";
        var fitted = Ask(
            $$"""{"command": "fit", "scenario": {{Link}}, "flags": {{fitFlags}}, "files": {{RecordingOf("1").ToJsonString()}}}"""
        );

        Assert.Equal(Bits, (string?)decoded["result"]!["decoded"]);
        Assert.Null(decoded["attachments"]);
        Assert.Equal(0.01, (double)fitted["result"]!["flow.velocity"]!, 1e-4);
        Assert.Equal("svg", XElement.Parse((string)fitted["attachments"]!["plot"]!["text"]!).Name.LocalName);
    }

    [Fact]
    public void Answers_that_are_shards_merge_into_the_whole_simulation()
    {
        const string Simulation = """ "command": "simulate", "flags": {"realizations": 64""";
        string ShardOf(int index) => Ask($$$"""{{{{Simulation}}}, "shard": "{{{index}}}/2"}}""").ToJsonString();

        var merged = Ask($$"""{"command": "merge", "shards": [{{ShardOf(0)}}, {{ShardOf(1)}}]}""");

        Assert.True(JsonNode.DeepEquals(Ask("{" + Simulation + "}}")["rows"], merged["rows"]), merged.ToJsonString());
    }

    [Fact]
    public void A_text_that_reads_like_a_number_is_marked_as_a_text()
    {
        var files = """{"cases": {"text": "label,tx.power\ninf,1e5\n"}}""";

        var answer = Ask($$"""{"command": "sweep", "flags": {"cases": "cases"}, "files": {{files}}}""");

        Assert.Equal("""["label"]""", answer["text_fields"]!.ToJsonString());
    }

    [Fact]
    public Task BadLines()
    {
        string[] lines =
        [
            "",
            "evaluate",
            """{"id": 1, "command": "evaluate" """,
            """{"id": 2}""",
            """{"id": 3, "command": "evalute"}""",
            """{"id": 4, "command": "explore"}""",
            """{"id": 5, "command": "evaluate", "senario": {}}""",
            """{"id": 6, "command": "evaluate", "command": "check"}""",
            """{"id": 7, "command": "evaluate", "scenario": 5}""",
            """{"id": 8, "command": "evaluate", "scenario": {"tx.power": -1, "rx.gapp": 1}}""",
            """{"id": 9, "command": "evaluate", "scenario": {"tx.duration": "5 s"}}""",
            """{"id": 10, "command": "evaluate", "scenario": "-"}""",
            """{"id": 11, "command": "evaluate", "flags": {"output": "result.json"}}""",
            """{"id": 12, "command": "evaluate", "flags": {"plot": "plot.svg"}}""",
            """{"id": 13, "command": "evaluate", "flags": {"plott": true}}""",
            """{"id": 14, "command": "simulate", "flags": {"seed": {}}}""",
            """{"id": 15, "command": "fit", "files": {"log": {"base64": "?"}}}""",
            """{"id": 16, "command": "figures", "scenario": {"tx.power": 1}}""",
            """{"id": 17, "command": "evaluate", "scenario": "\ud800"}""",
            """{"id": 18, "cancel": 1, "command": "check"}""",
        ];

        var answers = AnswersTo(Encoding.UTF8.GetBytes(string.Join('\n', [.. lines, Evaluation])));

        Assert.Equal(lines.Length + 1, answers.Length);
        Assert.Equal(10, (int)JsonNode.Parse(answers[^1])!["result"]!["threshold"]!);
        return Verify(string.Join("\n", lines.Zip(answers, (line, answer) => $"> {line}\n< {answer}\n")));
    }

    [Fact]
    public void A_byte_order_mark_and_carriage_returns_are_read_but_other_encodings_are_refused()
    {
        byte[] latin1 = Encoding.Latin1.GetBytes("{\"id\": \"ü\"}\n");
        byte[] ofWindows = [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(Evaluation + "\r\n")];

        var answers = AnswersTo([.. latin1, .. ofWindows]);

        Assert.Equal("""{"id":null,"problems":["the line is not UTF-8"],"status":2}""", answers[0]);
        Assert.Equal(Ask(Evaluation).ToJsonString(), JsonNode.Parse(answers[1])!.ToJsonString());
    }

    [Fact]
    public async Task A_cancelled_simulation_answers_with_what_it_has_and_the_server_goes_on()
    {
        using var server = Tool.StartWithInput(Scratch.Folder, "serve");
        await server.StandardInput.WriteLineAsync(EndlessSimulation);
        var progress = JsonNode.Parse((await server.StandardError.ReadLineAsync())!)!;

        await server.StandardInput.WriteLineAsync("""{"id": 2, "cancel": 1}""");
        await server.StandardInput.WriteLineAsync("""{"id": 3, "cancel": "unknown"}""");
        await server.StandardInput.WriteLineAsync(Evaluation);
        server.StandardInput.Close();
        var outcome = await Tool.OutcomeOf(server);

        var answers = outcome.Output.TrimEnd().Split('\n');
        var partial = JsonNode.Parse(answers[0])!;
        Assert.Equal((1, "simulating"), ((int)progress["id"]!, (string?)progress["activity"]));
        Assert.Equal(130, (int)partial["status"]!);
        Assert.InRange((long)partial["result"]!["realizations"]!, 1, 999_999_999);
        Assert.Equal(["""{"id":2,"cancelled":true}""", """{"id":3,"cancelled":false}"""], answers[1..3]);
        Assert.NotNull(JsonNode.Parse(answers[3])!["result"]);
        Assert.Equal(0, outcome.Status);
    }

    [UnixTheory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public async Task A_signal_ends_the_server_after_a_whole_answer(string signal)
    {
        using var server = Tool.StartWithInput(Scratch.Folder, "serve");
        await server.StandardInput.WriteLineAsync(EndlessSimulation);
        await server.StandardError.ReadLineAsync();

        await Tool.Signal(server, signal);
        var outcome = await Tool.OutcomeOf(server);

        Assert.Equal(130, (int)JsonNode.Parse(outcome.Output)!["status"]!);
        Assert.Equal(130, outcome.Status);
    }

    /// <summary>The page shortens long answers with an ellipsis, which stands for any text.</summary>
    [Fact]
    public void The_examples_of_the_page_get_the_answers_that_it_shows()
    {
        var page = Checkout.Read("docs/serve.md");
        string[] LinesAfter(string mark) =>
            [.. Regex.Matches(page, $"(?m)^{mark} (.*)").Select(line => line.Groups[1].Value)];

        var answers = AnswersTo(Encoding.UTF8.GetBytes(string.Join('\n', LinesAfter("→"))));

        var patterns = LinesAfter("←").Select(shown => $"^{Regex.Escape(shown).Replace("…", ".*")}$");
        Assert.Equal(patterns.Count(), answers.Length);
        Assert.All(patterns, (pattern, line) => Assert.Matches(pattern, answers[line]));
    }

    private static JsonObject Ask(string request) =>
        JsonNode.Parse(AnswersTo(Encoding.UTF8.GetBytes(request)).Single())!.AsObject();

    private static string[] AnswersTo(byte[] requests)
    {
        using var output = new MemoryStream();
        using var server = new LineServer(new Terminal(output, TextWriter.Null));
        server.Run(new MemoryStream(requests));
        return Encoding.UTF8.GetString(output.ToArray()).Split('\n')[..^1];
    }
}
