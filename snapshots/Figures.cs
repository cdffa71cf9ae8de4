namespace MediaMod.Snapshots;

public class Figures : AtDesk
{
    [Fact]
    public Task All()
    {
        var outcome = Desk.Run("figures --output ~/paper");
        Assert.Equal((0, ""), (outcome.Status, outcome.Error));

        // The path's separator differs between systems, so the snapshot leaves the folder out.
        Assert.Contains(Path.Join("paper", "index.html"), outcome.Output, StringComparison.Ordinal);
        var printed = outcome.Output.Replace("paper" + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);
        var data = Enumerable
            .Range(5, 5)
            .Select(number => new Target("csv", Desk.Rounded(Desk.Read($"paper/figure-{number}.csv"), 6), $"{number}"));
        Assert.Equal(5, Directory.GetFiles(Desk.PathOf("paper"), "*.svg").Length);
        return Verify(printed + Desk.Read("paper/index.html"), data);
    }
}
