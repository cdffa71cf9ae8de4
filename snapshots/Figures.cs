namespace MediaMod.Snapshots;

public class Figures : AtDesk
{
    [Fact]
    public Task All()
    {
        var printed = Desk.Run("figures --output ~/").Output;
        var data = Enumerable
            .Range(5, 5)
            .Select(number => new Target("csv", Desk.Rounded(Desk.Read($"figure-{number}.csv"), 6), $"{number}"));
        Assert.Equal(5, Directory.GetFiles(Desk.Folder, "*.svg").Length);
        return Verify(printed + Desk.Read("index.html"), data);
    }
}
