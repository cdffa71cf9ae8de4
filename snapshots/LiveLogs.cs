using System.Text;
using MediaMod.Workbench.Input;

namespace MediaMod.Snapshots;

/// <summary>Reads logs as they arrive, in portions that may end anywhere.</summary>
public class LiveLogs
{
    private static readonly string[] Rows =
    [
        .. Enumerable.Range(0, 400).Select(row => $"{row}.5,{1000 + row * row % 17}"),
    ];

    [Theory]
    [InlineData("clean.csv")]
    [InlineData("unit-column.csv")]
    [InlineData("unit-in-cell.csv")]
    [InlineData("monitor-stamp-and-millis.txt")]
    [InlineData("labelled-values.txt")]
    [InlineData("unpadded-milliseconds.csv")]
    [InlineData("micros-wrap.csv")]
    [InlineData("twelve-hour-clock.csv")]
    [InlineData("header-repeated.csv")]
    [InlineData("status-line.csv")]
    public void A_log_gives_the_samples_that_it_gives_as_a_whole_file(string name)
    {
        var bytes = File.ReadAllBytes(Checkout.PathOf($"snapshots/Fixtures/logs/{name}"));
        var whole = TraceFile.Read(new(name, bytes), new()).Right().Trace;

        var live = Read(bytes, portion: 7);

        Assert.Equal(whole.Signal, live.Signal);
        Assert.Equal(Elapsed(whole.Times), Elapsed(live.Times));
    }

    [Theory]
    [InlineData("utf-8", "\n", 1)]
    [InlineData("utf-8", "\r\n", 1)]
    [InlineData("utf-8", "\r", 5)]
    [InlineData("utf-16", "\r\n", 3)]
    [InlineData("utf-16BE", "\n", 100_000)]
    [InlineData("latin1", "\r\n", 2)]
    public void Neither_encoding_nor_portions_change_a_sample_and_half_a_line_is_none(
        string name,
        string lineBreak,
        int portion
    )
    {
        var encoding = Encoding.GetEncoding(name);
        var text = string.Join(lineBreak, ["time (µs),signal", .. Rows, "400.5,10"]);

        var live = Read([.. encoding.Preamble, .. encoding.GetBytes(text)], portion);

        Assert.Equal(Enumerable.Range(2, 400), live.Rows);
        Assert.Equal(399.5e-6, live.Times[^1], 1e-18);
        Assert.Equal(Enumerable.Range(0, 400).Select(row => 1000.0 + row * row % 17), live.Signal);
        Assert.Empty(live.Warnings);
    }

    [Theory]
    [InlineData("200.5,10#4", "row 201, column 2")]
    [InlineData("200.5,1004,7", "row 201: it has 3 cells")]
    [InlineData("\"200.5,1004", "row 201")]
    [InlineData("200.5,", "row 201 holds no time or no signal")]
    [InlineData("200.5,9.9e37", "row 201 holds a mark of overload")]
    [InlineData("buffer flushed", "row 201 holds text")]
    [InlineData("0.5,1004", "row 201 has a time that does not fit")]
    [InlineData("9200.5,1004", "row 201 has a time that does not fit")]
    public void A_damaged_row_is_named_and_costs_no_other(string damaged, string warning)
    {
        var live = Read(Rows.Select((row, index) => index == 200 ? damaged : row));

        Assert.Equal(Enumerable.Range(0, 400).Except([200]).Select(row => row + 0.5), live.Times);
        Assert.Contains(warning, Assert.Single(live.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_logger_that_restarts_runs_on_and_a_gap_stays_a_gap()
    {
        var live = Read([.. Rows[..200], .. Rows[..10], .. Rows[110..120]]);

        Assert.Equal(Enumerable.Range(0, 210).Concat(Enumerable.Range(310, 10)).Select(row => row + 0.5), live.Times);
        Assert.Contains("time runs backwards at row 201", Assert.Single(live.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Samples_that_share_a_timestamp_are_spread_over_it()
    {
        var live = Read(Enumerable.Range(0, 400).Select(row => $"12:{row / 240:00}:{row / 4 % 60:00} -> {row % 7}"));

        Assert.Equal(Enumerable.Range(0, 400).Select(row => row / 4.0), live.Times);
    }

    [Fact]
    public void Endless_damage_gives_a_bounded_number_of_warnings()
    {
        var live = Read([.. Rows, .. Enumerable.Repeat("x", 1000)]);

        Assert.Equal(21, live.Warnings.Length);
        Assert.EndsWith("980 more rows were left out or repaired", live.Warnings[^1], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("packed.csv.gz")]
    [InlineData("workbook.xlsx")]
    public void A_compressed_file_is_refused(string name)
    {
        var bytes = File.ReadAllBytes(Checkout.PathOf($"snapshots/Fixtures/logs/{name}"));

        var only = Assert.Single(LiveLog.Read(new(name, [bytes]), new()));

        Assert.Contains("--follow reads lines of plain text", only.Refusal(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_log_without_one_readable_row_is_refused()
    {
        var text =
            "time,signal\n" + string.Concat(Enumerable.Range(0, 200).Select(row => $"{row},\"1,{570 + row}\"\n"));

        var only = Assert.Single(LiveLog.Read(new("log", [Encoding.ASCII.GetBytes(text)]), new()));

        Assert.StartsWith("log, row 2, column 2 ('signal'): '1,570'", only.Refusal(), StringComparison.Ordinal);
    }

    [Fact]
    public void An_endless_line_is_refused()
    {
        var endless = Enumerable.Repeat<ReadOnlyMemory<byte>>(
            Encoding.ASCII.GetBytes(new string('1', 1 << 16)),
            int.MaxValue
        );

        Assert.Contains(
            "no line breaks",
            Assert.Single(LiveLog.Read(new("log", endless), new())).Refusal(),
            StringComparison.Ordinal
        );
    }

    private static IEnumerable<double> Elapsed(double[] times) => times.Select(time => Math.Round(time - times[0], 6));

    private static Samples Read(IEnumerable<string> lines) =>
        Read(Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => line + "\n"))), portion: 1000);

    private static Samples Read(byte[] bytes, int portion)
    {
        var input = new LiveInput("log", bytes.Chunk(portion).Select(chunk => (ReadOnlyMemory<byte>)chunk));
        Samples[] batches = [.. LiveLog.Read(input, new()).Select(batch => batch.Right())];
        return new(
            [.. batches.SelectMany(batch => batch.Times)],
            [.. batches.SelectMany(batch => batch.Signal)],
            [.. batches.SelectMany(batch => batch.Rows)]
        )
        {
            Warnings = [.. batches.SelectMany(batch => batch.Warnings)],
        };
    }
}
