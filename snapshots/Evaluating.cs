using System.Globalization;

namespace MediaMod.Snapshots;

public class Evaluating : AtDesk
{
    [Fact]
    public Task Init() => Verify(Desk.Transcript("init"));

    [Fact]
    public Task Check() => Verify(Desk.Transcript("check", "check --set flow.velocity=1mm/s --format csv"));

    [Fact]
    public Task Evaluate() =>
        Verify(
            Desk.Transcript(
                "evaluate",
                "evaluate --format json",
                "evaluate --format csv --set tx.power=0",
                "evaluate --set system.molecules=1e6"
            )
        );

    [Theory]
    [InlineData("evaluate")]
    [InlineData("check")]
    [InlineData("evaluate --set system.molecules=999999999999999 --set tx.power=1e-9 --allow-violations")]
    [InlineData("evaluate --set system.molecules=1e18 --allow-violations")]
    public void Tables_fit_80_columns(string command) =>
        Assert.All(Desk.Run(command).Output.Split('\n'), line => Assert.InRange(line.Length, 0, 80));

    [Theory]
    [InlineData("evaluate", "json")]
    [InlineData("init", "json")]
    [InlineData("init", "toml")]
    public void What_is_written_replays(string command, string ending)
    {
        const string Changes =
            "--set molecule.half_life=inf --set flow.rate=0.7mL/min --set system.concentration=3fM --set rx.sampling_time=best";
        Assert.Equal(new(0, "", ""), Desk.Run($"{command} {Changes} --output ~/saved.{ending}"));
        Assert.Equal(
            Desk.Run($"evaluate {Changes} --format json"),
            Desk.Run($"evaluate ~/saved.{ending} --format json")
        );
        Assert.Equal([Desk.PathOf("saved." + ending)], Directory.GetFiles(Desk.Folder));
    }

    [Fact]
    public void The_locale_changes_nothing()
    {
        string[] commands =
        [
            "evaluate --set tx.length=5.5cm",
            "evaluate --format csv",
            "evaluate --format json",
            "init",
            "check --set tx.length=-0.5",
        ];
        var expected = Desk.Transcript(commands);
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (
            commas.NumberFormat.NumberDecimalSeparator,
            commas.NumberFormat.NumberGroupSeparator,
            commas.NumberFormat.NegativeSign
        ) = (",", ".", "−");
        CultureInfo.CurrentCulture = commas;
        Assert.Equal(expected, Desk.Transcript(commands));
    }
}
