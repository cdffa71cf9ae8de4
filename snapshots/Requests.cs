using System.Globalization;
using System.Text;
using System.Xml.Linq;
using LanguageExt;
using MediaMod.Core.Reception;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Simulation;
using MediaMod.Shell;
using MediaMod.Workbench.Commands;
using MediaMod.Workbench.Input;
using MediaMod.Workbench.Output;

namespace MediaMod.Snapshots;

/// <summary>Every command runs as a request, with no file and no console.</summary>
public class Requests
{
    private const string Link = """
        model = "physical"
        system.molecules = 1e6
        modulation.interval = "20 s"
        """;

    private const string Bits = "110100111000101101001110010101101000111011010010";

    private static readonly ScenarioSource Paper = new();
    private static readonly ScenarioSource Physical = new(FileOf("link.toml", Link));
    private static readonly SimulateRequest Simulation = new(Paper, new()) { Realizations = 64 };
    private static readonly StreamRequest Transmission = new(Physical)
    {
        Send = SymbolsOf(Bits),
        SamplePeriod = 2,
        Records = true,
    };

    private static readonly Dictionary<string, Func<Request>> Examples = new()
    {
        ["init"] = () => new InitRequest(Physical),
        ["check"] = () => new CheckRequest(Paper),
        ["evaluate"] = () => new EvaluateRequest(Paper),
        ["simulate"] = () => Simulation,
        ["merge"] = () => new MergeRequest([ShardFileOf(0), ShardFileOf(1)]),
        ["sweep"] = () => new SweepRequest(Paper) { Vary = ["tx.power=1e4:1e6:500"], Plot = true },
        ["response"] = () => new ResponseRequest(Paper, "30s:50s:5"),
        ["design"] = () => new DesignRequest(Paper) { Adjust = ["system.molecules=1:1e6"], TargetBer = 1e-9 },
        ["figures"] = () => new FiguresRequest(),
        ["stream"] = () => Transmission,
        ["fit"] = () => new FitRequest(Physical) { Data = [Pulse()], Adjust = ["flow.velocity=0.008:0.013"] },
        ["encode"] = () => new EncodeRequest(Physical) { Text = "Hello" },
        ["decode"] = () => new DecodeRequest(Recording(), new Frame(20, SymbolsOf(Bits[..24]), Bits.Length)),
    };

    /// <summary>explore and serve are no requests themselves, but hosts of others.</summary>
    public static TheoryData<string> Commands =>
        [.. Cli.Verbs().Select(verb => verb.Name).Except(["explore", "serve"])];

    [Theory]
    [InlineData("check", "all_hold", "yes")]
    [InlineData("evaluate", "threshold", "10")]
    [InlineData("simulate", "realizations", "64")]
    [InlineData("merge", "realizations", "64")]
    [InlineData("response", "sampling_time", "40")]
    [InlineData("design", "stopped_by", "none")]
    [InlineData("stream", "received", Bits)]
    [InlineData("fit", "flow.velocity", "0.01")]
    [InlineData("encode", "frames", "1")]
    [InlineData("decode", "decoded", Bits)]
    public void A_request_gives_its_result(string command, string field, string shown)
    {
        var report = Examples[command]().Run(new TestRunner()).Right();

        var value = report.Fields.Single(found => found.Name == field).Value;
        Assert.Equal(
            shown,
            value.Kind == ValueKind.Number ? value.Number.ToString("g3", CultureInfo.InvariantCulture) : value.Shown
        );
        Assert.True(report.Problems.IsEmpty);
        Assert.All(report.Attachments.Where(file => file.Name == "plot"), plot => XDocument.Parse(TextOf(plot)));
    }

    [Fact]
    public void Init_gives_the_scenario_of_a_file_and_its_changes()
    {
        var source = Physical with { Changes = [new("tx.power", "2 W/cm2", "the test")] };

        var scenario = new InitRequest(source).Run(new TestRunner()).Right().Scenario;

        Assert.Equal((Model.Physical, 2e4), (scenario.Model, scenario.TxPower));
    }

    [Theory]
    [MemberData(nameof(Commands))]
    public void A_request_that_is_cancelled_at_once_gives_only_that_problem(string command) =>
        Assert.Equal("interrupted", Examples[command]().Run(new TestRunner { CancelsAfter = 0 }).Refusal());

    [Theory]
    [InlineData("evaluate", 1)]
    [InlineData("merge", 1)]
    [InlineData("response", 2)]
    [InlineData("design", 3)]
    [InlineData("figures", 1)]
    [InlineData("stream", 2)]
    [InlineData("decode", 1)]
    public void A_request_that_is_cancelled_on_its_way_gives_only_that_problem(string command, int steps) =>
        Assert.Equal("interrupted", Examples[command]().Run(new TestRunner { CancelsAfter = steps }).Refusal());

    [Fact]
    public void A_cancelled_simulation_is_exactly_a_shorter_one()
    {
        var partial = Simulation.Run(new TestRunner { CancelsAfter = 7 }).Right();
        var finished = partial.Fields.Single(field => field.Name == "realizations").Value.Whole;
        var shorter = (Simulation with { Realizations = finished }).Run(new TestRunner()).Right();

        Assert.InRange(finished, 1, 63);
        Assert.IsType<Cancelled>(Assert.Single(partial.Problems));
        Assert.Equal(TextOf(shorter, Format.Csv), TextOf(partial, Format.Csv));
    }

    [Fact]
    public void A_cancelled_fit_gives_its_best_so_far()
    {
        var request = Examples["fit"]();
        var whole = new TestRunner();
        request.Run(whole).Right();

        var report = request.Run(new TestRunner { CancelsAfter = whole.Steps / 2 }).Right();

        Assert.IsType<Cancelled>(Assert.Single(report.Problems));
        Assert.Equal("yes", report.Fields.Single(field => field.Name == "partial").Value.Shown);
    }

    [Fact]
    public void A_sweep_computes_only_the_rows_that_are_read()
    {
        var runner = new TestRunner();
        var report = new SweepRequest(Paper) { Vary = ["tx.power=1:1e9:1e9"] }
            .Run(runner)
            .Right();

        Assert.Equal([1.0, 2, 3], report.Rows.Take(3).Select(row => Math.Round(row[0].Number)));
        Assert.InRange(runner.Steps, 1, 3);
    }

    [Theory]
    [InlineData("Json")]
    [InlineData("Csv")]
    public void A_cancelled_sweep_is_never_written_as_a_whole_one(string format)
    {
        var report = Examples["sweep"]().Run(new TestRunner { CancelsAfter = 3 }).Right();

        Assert.Throws<OperationCanceledException>(() => TextOf(report, Enum.Parse<Format>(format)));
    }

    [Fact]
    public void The_rows_of_a_sweep_are_the_same_in_both_their_forms()
    {
        var report = Examples["sweep"]().Run(new TestRunner()).Right();

        Assert.Equal(TextOf(report with { RowsAsCsv = null }, Format.Csv), TextOf(report, Format.Csv));
        Assert.Contains("<polyline", TextOf(report.Attachments.Single()), StringComparison.Ordinal);
    }

    [Fact]
    public void Numbers_that_repeat_in_a_long_CSV_read_back_bit_for_bit()
    {
        double[] values = [0.0, -0.0, 0.1, 1.0 / 3, -double.MaxValue, double.Epsilon];
        double[] column = [.. Enumerable.Range(0, 20_000).Select(row => values[row / 7 % values.Length])];

        var csv = TextOf(Attachment.Csv("numbers", ["x"], column.Select(number => new Value[] { number })));

        var read = csv.TrimEnd().Split('\n').Skip(1).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture));
        Assert.Equal(column.Select(BitConverter.DoubleToInt64Bits), read.Select(BitConverter.DoubleToInt64Bits));
    }

    [Fact]
    public void A_table_of_traces_names_the_files_that_the_host_must_supply()
    {
        var request = new FitRequest(Physical)
        {
            Traces = FileOf("traces.csv", "file,tx.power\na.csv,1e6\nb.csv,2e6\n"),
        };

        Assert.Equal(["a.csv", "b.csv"], request.ListedFiles().Right());
        Assert.Equal(
            "the fit needs 2 files of data, and has 1",
            (request with { Data = [Pulse()] }).Run(new TestRunner()).Refusal()
        );
    }

    [Fact]
    public void The_shell_parses_and_draws_nothing_itself()
    {
        var used = typeof(Cli).Assembly.GetReferencedAssemblies().Select(assembly => assembly.Name).ToArray();

        Assert.Contains("MediaMod.Workbench", used);
        Assert.Empty(used.Intersect(["Tomlyn", "CsvHelper", "OxyPlot", "ExcelDataReader"]));
    }

    private static InputFile FileOf(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));

    private static int[] SymbolsOf(string digits) => [.. digits.Select(digit => digit - '0')];

    private static Either<Seq<Problem>, InputFile> ShardFileOf(int index)
    {
        var report = (Simulation with { Shard = new Shard(index, 2) }).Run(new TestRunner()).Right();
        return FileOf($"shard-{index}.json", TextOf(report, Format.Json));
    }

    private static InputFile Recording() => RecordingOf(Transmission);

    private static Either<Seq<Problem>, InputFile> Pulse() =>
        RecordingOf(
            new(Physical)
            {
                Send = [1],
                SamplePeriod = 1,
                Records = true,
            }
        );

    private static InputFile RecordingOf(StreamRequest request)
    {
        var recording = request.Run(new TestRunner()).Right().Attachments.Single(file => file.Name == "record");
        return FileOf("recording.csv", TextOf(recording));
    }

    private static string TextOf(Report report, Format format) => Written(stream => report.Write(format, stream));

    private static string TextOf(Attachment attachment) => Written(stream => Assert.Empty(attachment.Write(stream)));

    private static string Written(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
