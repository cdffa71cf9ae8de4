using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace MediaMod.Properties;

[Trait(EndToEnd.Name, EndToEnd.Value)]
public class Shape
{
    private static readonly string[] Order =
    [
        "Numerics",
        "Statistics",
        "Photochemistry",
        "Scenarios",
        "Transport",
        "Detection",
        "Links",
        "Simulation",
        "Studies",
    ];

    [Fact]
    public void A_folder_of_the_core_uses_only_the_folders_before_it()
    {
        var folders = Directory
            .GetDirectories(Path.Join(Here(), "..", "core"))
            .Where(folder => Path.GetFileName(folder) is not ("bin" or "obj"))
            .ToArray();
        Assert.Equal(Order.Order(), folders.Select(Path.GetFileName).Order());
        Assert.All(folders.SelectMany(folder => Directory.GetFiles(folder, "*.cs")), file =>
        {
            var (folder, code) = (Path.GetFileName(Path.GetDirectoryName(file))!, File.ReadAllText(file));
            Assert.Contains($"namespace MediaMod.Core.{folder};", code, StringComparison.Ordinal);

            // Another namespace is reached by a using or by its name before a dot.
            Assert.All(Order.SkipWhile(other => other != folder).Skip(1), later =>
                Assert.DoesNotMatch(new Regex($@"Core\.{later}\b|(?<![\w.]){later}\.[A-Z]"), code)
            );
        });
    }

    private static string Here([CallerFilePath] string file = "") => Path.GetDirectoryName(file)!;
}
