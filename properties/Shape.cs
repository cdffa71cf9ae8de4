using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace MediaMod.Properties;

[Trait(EndToEnd.Name, EndToEnd.Value)]
public class Shape
{
    /// <summary>The kernel's folders, from the bottom up. A subfolder that is not listed belongs to its parent.</summary>
    private static readonly string[] KernelOrder =
    [
        "Numerics",
        "Statistics",
        "Photochemistry",
        "Scenarios",
        "Transport/Paper",
        "Transport/Responses",
        "Transport/Trains",
        "Transport/CrossSection",
        "Transport/Duct",
        "Transport/AxialDispersion",
        "Transport/Channels",
        "Detection",
        "Coding",
        "Measurements",
        "Reception",
        "Reception/Conditioning",
        "Reception/ChannelEstimation",
        "Reception/Tracking",
        "Reception/Equalisation",
        "Reception/Synchronisation",
        "Reception/Decoding",
        "Reception/Live",
        "Reception/Messages",
        "Links",
        "Simulation",
        "Studies",
        "Studies/Sweeps",
        "Studies/Designs",
        "Studies/Fitting",
        "Studies/Figures",
    ];

    /// <summary>The empty name stands for the files at the top of the Workbench.</summary>
    private static readonly string[] WorkbenchOrder =
    [
        "",
        "Output",
        "Input",
        "Reports",
        "Plotting",
        "Commands",
        "Explorer",
    ];

    private static readonly string[] Order =
    [
        .. KernelOrder.Select(folder => $"Kernel/{folder}/"),
        .. WorkbenchOrder.Select(folder => folder == "" ? "Workbench/" : $"Workbench/{folder}/"),
    ];

    private static readonly SourceFile[] Sources =
    [
        .. from path in Directory.GetFiles(Core(), "*.cs", SearchOption.AllDirectories)
        let relative = Path.GetRelativePath(Core(), path).Replace('\\', '/')
        where !relative.Contains("/obj/", StringComparison.Ordinal)
        select new SourceFile(relative, File.ReadAllText(path)),
    ];

    [Fact]
    public void A_file_lies_in_a_known_folder_and_in_the_namespace_of_its_top_folder() => Assert.All(Sources, file =>
        {
            Assert.True(file.Layer >= 0, file.Path);
            Assert.StartsWith($"{file.Library}/{file.TopFolder}", Order[file.Layer], StringComparison.Ordinal);
            Assert.Contains($"namespace {file.Namespace};", file.Text, StringComparison.Ordinal);
        });

    [Fact]
    public void A_folder_of_the_core_uses_only_the_folders_before_it()
    {
        var backwards =
            from file in Sources
            from later in Sources
            where later.Layer > file.Layer && file.CanSee(later)
            from type in later.Types
            where !file.Declares(type) && Regex.IsMatch(file.Code, $@"(?<![\w.]){type}\b(?!\s*(=>|\{{ get|:))")
            select $"{file.Path} uses {type}";

        Assert.Equal("", string.Join('\n', backwards));
    }

    private static string Core([CallerFilePath] string file = "") =>
        Path.Join(Path.GetDirectoryName(file), "..", "core");

    private sealed record SourceFile(string Path, string Text)
    {
        public int Layer => Array.FindLastIndex(Order, folder => Path.StartsWith(folder, StringComparison.Ordinal));

        public string Library => Path.Split('/')[0];

        public string TopFolder => Path.Split('/') is [_, var folder, _, ..] ? folder : "";

        /// <summary>Measurements keeps the namespace in which its public Trace was released.</summary>
        public string Namespace =>
            Library == "Kernel"
                ? $"MediaMod.Core.{TopFolder.Replace("Measurements", "Studies", StringComparison.Ordinal)}"
                : $"MediaMod.Workbench.{TopFolder}".TrimEnd('.');

        /// <summary>Without comments and strings.</summary>
        public string Code { get; } = Regex.Replace(Text, "//.*|\"[^\"\n]*\"", "");

        public string[] Types { get; } =
        [
            .. Regex
                .Matches(Text, @"(?m)^(?:public|internal)[a-z ]* (?:class|record|struct|enum|interface) ([A-Z]\w+)")
                .Select(found => found.Groups[1].Value),
        ];

        /// <summary>A member may have the name of a later folder's type.</summary>
        public bool Declares(string name) => Regex.IsMatch(Code, $@"\b(double|int|bool) {name}\b");

        /// <summary>A namespace is reached from inside, by a using, or by its name before a dot.</summary>
        public bool CanSee(SourceFile other)
        {
            var folder = other.Namespace.Split('.')[^1];
            return Library == other.Library
                && Regex.IsMatch(Code, $@"(Core|Workbench)\.{folder}\b|(?<![\w.]){folder}\.[A-Z]");
        }
    }
}
