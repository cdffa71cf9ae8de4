using System.Globalization;
using System.Text;
using MediaMod.Core.Scenarios;
using MediaMod.Workbench.Commands;
using MediaMod.Workbench.Explorer;
using MediaMod.Workbench.Input;
using MediaMod.Workbench.Plotting;

namespace MediaMod.Snapshots.Exploring;

/// <summary>The pure side of the page: its keys, its answers and its plots.</summary>
public class PageData
{
    private static readonly Viewport Viewport = new(Width: 600, Height: 400);

    public static TheoryData<string> Scenarios =>
        [
            .. Directory
                .GetFiles(Checkout.PathOf("docs/examples"), "*.toml")
                .Select(path => "docs/examples/" + Path.GetFileName(path)),
            "snapshots/Fixtures/release-1.0.0/evaluate-by-rate.json",
            "snapshots/Fixtures/release-1.0.0/fit.json",
        ];

    [Fact]
    public void Every_unit_that_the_page_shows_is_read_back_at_its_size() =>
        Assert.All(KeyCatalogue.All.Where(key => key.Scale is not null), key =>
        {
            var parameter = Parameters.Find(key.Key)!;
            var sizes = key.Scale!.Units.Select(unit => Quantity.Read(parameter, "1 " + unit.Name).Right().Number);
            Assert.Equal(key.Scale.Units.Select(unit => unit.Size).Order(), sizes);
            Assert.True(key.Scale.Typical > 0 && parameter.Allows(key.Scale.Typical), key.Key);
        });

    [Fact]
    public void A_new_key_is_described_with_no_entry_of_its_own()
    {
        var parameter = ParameterRows.Key("pump.stroke", "stroke").Number(ParameterRows.Distance, _ => 0, (s, _) => s);

        var key = KeyCatalogue.Describe(parameter);

        Assert.Equal(("pump", Prominence.Ordinary, 1), (key.Group, key.Prominence, key.Scale!.Typical));
        Assert.Contains(key.Scale.Units, unit => unit is { Name: "mm", Size: 1e-3 });
    }

    [Theory]
    [MemberData(nameof(Scenarios))]
    public void The_settings_of_a_file_give_the_same_scenario_without_it(string path)
    {
        var source = new ScenarioSource(new(path, File.ReadAllBytes(Checkout.PathOf(path)))).AllowingViolations;

        Assert.All([source, source with { Changes = [new("flow.velocity", "2 cm/s", "--set")] }], given =>
        {
            var rows = Held(new KeysRequest(given)).Answer.Rows.Where(row => row[2].Text is not null);
            var flat = given with
            {
                File = null,
                Changes = [.. rows.Select(row => new Entry(row[0].Text!, row[2].Text!, "--set"))],
            };
            Assert.Equal(
                given.Validate(new TestRunner()).Right().Scenario.Resolved(),
                flat.Validate(new TestRunner()).Right().Scenario.Resolved()
            );
        });
    }

    [Fact]
    public void An_invalid_value_names_its_key_and_leaves_the_other_keys_listed()
    {
        var answer = Held(new KeysRequest(Paper("tx.power=-1", "rx.gap=5 kg", "tx.length=2"))).Answer;

        Assert.Equal(["tx.power", "rx.gap", "tx.length"], answer.Problems.Select(problem => problem.Key));
        Assert.Equal(Parameters.All.Length, answer.Rows.Length);
    }

    [Fact]
    public void A_violation_has_its_margin_and_a_remedy_for_each_key_and_is_not_repeated_as_a_warning()
    {
        var answer = Held(new EvaluateRequest(Paper("flow.velocity=5mm/s").AllowingViolations)).Answer;

        var violation = Assert.Single(answer.Violations);
        Assert.Equal(("stable_in_tx", "0.6"), (violation.Name, violation.Margin));
        Assert.Equal(
            [
                new("flow.velocity", 0.0084, Raises: true),
                new("tx.length", 0.029, Raises: false),
                new KeyRemedy("molecule.half_life", 1100, Raises: true),
            ],
            violation.Remedies
        );
        Assert.Empty(answer.Warnings);
    }

    [Theory]
    [InlineData("t,a,b", "t a b")]
    [InlineData("t,a,A", "t 2 3")]
    [InlineData("t,--a,b", "t 2 b")]
    [InlineData("t,a (V),a", "t a (V) 3")]
    public void A_log_whose_signal_is_open_lists_its_columns_and_each_choice_reads_that_column(
        string header,
        string choices
    )
    {
        var rows = Enumerable.Range(0, 20).Select(row => $"{row},{100 + row % 2},{200 + row % 2}\n");
        var log = new InputFile("log.csv", Encoding.UTF8.GetBytes(header + "\n" + string.Concat(rows)));

        var open = Held(new ReadRequest(log, new())).Answer;

        Assert.Contains("which column is the signal", open.Problems.Single().Message, StringComparison.Ordinal);
        Assert.Equal(choices, string.Join(' ', open.Rows.Select(row => row[1].Text)));
        Assert.All([1, 2], column =>
        {
            var chosen = Held(new ReadRequest(log, new() { SignalColumn = open.Rows[column][1].Text }));
            Assert.Equal("signal", chosen.Answer.Rows[column][3].Text);
            Assert.Equal(100 * column, Draw(chosen, Viewport).Series.Single().Points[0][3]);
        });
    }

    [Fact]
    public void A_tooltip_lies_where_its_point_is_drawn()
    {
        var plot = Draw(Held(new SweepRequest(Paper()) { Vary = ["tx.power=1e4:1e6:3:log"], Plot = true }), Viewport);

        var points = plot.Series.Single().Points;
        Assert.Equal([1e4, 1e5, 1e6], points.Select(point => point[2]));
        Assert.Equal(Math.Log10(1.3364e-5), points[2][3], precision: 4);
        Assert.Equal((plot.Area.Left + plot.Area.Right) / 2, points[1][0], tolerance: 0.1);

        var curve = plot.Shapes.OfType<PathShape>().Single(path => path.Stroke == "#0072b2ff" && path.Path.Length > 30);
        var drawn = curve
            .Path.Trim('M', ' ')
            .Split(' ')
            .Select(text => double.Parse(text, CultureInfo.InvariantCulture));
        Assert.Equal(points.SelectMany(point => point[..2]), drawn, (a, b) => Math.Abs(a - b) < 0.1);
    }

    [Fact]
    public void A_map_can_be_drawn_again_and_its_tooltips_name_the_problems()
    {
        var map = Held(
            new SweepRequest(Paper()) { Vary = ["tx.power=1e5,1e6", "flow.velocity=0.005,0.01"], Map = true }
        );
        var marked = Viewport with { Marks = [new("here", 1e6, 0.01)] };

        var first = Draw(map, marked);

        Assert.Equal(first.Area, Draw(map, marked).Area);
        Assert.Contains(first.Shapes, shape => shape is TextShape { Text: "here" });
        Assert.Contains(first.Shapes, shape => shape is ImageShape { Png: [_, (byte)'P', (byte)'N', (byte)'G', ..] });
        Assert.Contains(">here<", Screen.ToSvg(map.Chart.Single(), marked).Right(), StringComparison.Ordinal);
        Assert.Equal(
            [("stable_in_tx fails", 4), ("", 5)],
            first.Series.Select(series => (series.Label, series.Points[0].Length))
        );
    }

    [Fact]
    public void A_curve_marks_the_points_at_which_a_violation_was_allowed()
    {
        var request = new SweepRequest(Paper().AllowingViolations) { Vary = ["flow.velocity=0.005,0.01"], Plot = true };

        var marked = Draw(Held(request), Viewport).Series.Single(series => series.Label == "a condition fails");

        Assert.Equal(0.005, Assert.Single(marked.Points)[2]);
    }

    [Theory]
    [InlineData("system.molecules=2000", true)]
    [InlineData("system.molecules=1e9", false)]
    public void A_pinned_link_is_drawn_only_on_the_same_axes(string change, bool isDrawn)
    {
        var pinned = Held(new EvaluateRequest(Paper(change))).Chart.Single();

        var plot = Draw(Held(new EvaluateRequest(Paper())), Viewport with { Pinned = pinned });

        Assert.Equal(isDrawn, plot.ShowsPinned);
        Assert.Equal(isDrawn, plot.Series.Any(series => series.Label == "pinned link"));
    }

    [Theory]
    [InlineData(100, 200, 101)]
    [InlineData(1e6, 2e6, 0)]
    public void A_zoom_shows_every_sample_within_it(double from, double to, int samples)
    {
        var rows = Enumerable.Range(0, 100_000).Select(row => $"{row},{row % 7}\n");
        var log = new InputFile("log.csv", Encoding.UTF8.GetBytes("time,signal\n" + string.Concat(rows)));

        var plot = Draw(Held(new ReadRequest(log, new())), Viewport with { Zoom = new(from, to) });

        Assert.Equal(new(from, to), plot.Extent);
        Assert.Equal(samples, plot.Series.Sum(series => series.Points.Length));
    }

    private static ScenarioSource Paper(params string[] changes) =>
        new() { Changes = [.. changes.Select(change => Entry.OfFlag(change).Right())] };

    private static HeldResult Held(Request request) => HeldResult.Of(request, new TestRunner());

    private static ScreenPlot Draw(HeldResult result, Viewport viewport) =>
        Screen.Draw(result.Chart.Single(), viewport).Right();
}
