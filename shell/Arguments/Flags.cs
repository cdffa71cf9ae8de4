using System.Globalization;
using LanguageExt;
using MediaMod.Workbench;
using MediaMod.Workbench.Input;

namespace MediaMod.Shell.Arguments;

/// <summary>The kinds of flag.</summary>
internal static class Flags
{
    public const long DefaultSeed = 1;

    public static Flag<string> Text(string name, string valueName, string description, bool isRepeatable = false) =>
        new(name, valueName, description, text => text, isRepeatable);

    /// <summary>Its value is read by <see cref="ParsedCommand.SymbolsOf"/>.</summary>
    public static Flag<string> Symbols(string name, string description) =>
        Text(name, "SYMBOLS", description + " Digits, or a file that holds them.");

    public static System.CommandLine.Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = System.CommandLine.ArgumentArity.Zero };

    public static Flag<T?> Choice<T>(string name, string description, string? valueName = null)
        where T : struct, Enum
    {
        var words = Array.ConvertAll(Enum.GetNames<T>(), word => word.ToLowerInvariant());
        Either<Seq<Problem>, T?> Read(string word) =>
            words.Contains(word, StringComparer.OrdinalIgnoreCase)
                ? (T?)Enum.Parse<T>(word, ignoreCase: true)
                : BadInput.Of("allowed: " + string.Join(", ", words));

        return new(name, valueName ?? string.Join('|', words), description, Read);
    }

    public static Flag<double?> Number(string name, string valueName, string description, string unit) =>
        new(name, valueName, description, text => Quantity.Read(text, unit).Map(value => (double?)value));

    public static Flag<double?> Number(string name, string valueName, string description, NumberRange range)
    {
        Either<Seq<Problem>, double?> InRange(double value) =>
            range.Contains(value) ? (double?)value : BadInput.Of($"allowed: {range}");

        return new(name, valueName, description, text => Quantity.Read(text, range.Unit).Bind(InRange));
    }

    public static Flag<double?> Duration(string name, string description) =>
        Number(name, "TIME", description, ParameterRows.Time);

    /// <summary>A decimal holds every 64-bit number, also when it is written as 1e6.</summary>
    public static Flag<long?> Whole(string name, string valueName, string description, long least, long most)
    {
        const long LargestExactDouble = 1L << 53;
        Either<Seq<Problem>, long?> Read(string text)
        {
            var isWhole =
                decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                && decimal.IsInteger(value);
            var largest = most < LargestExactDouble ? NumberText.Exact(most) : NumberText.Whole(most);
            return isWhole && value >= least && value <= most
                ? (long?)value
                : BadInput.Of($"allowed: a whole number from {least} to {largest}");
        }

        return new(name, valueName, description, Read);
    }

    public static Flag<long?> Seed(string description = "Default: 1.") =>
        Whole("--seed", "NUMBER", description, 0, long.MaxValue);

    public static System.CommandLine.Option<bool> ByteOrderMark() =>
        Switch("--bom", "Start CSV with a byte-order mark, which Excel needs to show units such as W/m².");

    public static FileFlag Input(string name, string valueName, string description) =>
        new(name, valueName, description, isWritten: false);

    public static FileFlag Output(string name, string valueName, string description) =>
        new(name, valueName, description, isWritten: true);

    public static FileFlag Plot(string what, string name = "--plot")
    {
        static Either<Seq<Problem>, string> Checked(string path) =>
            path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase)
                ? path
                : BadInput.Of("plots are SVG, so end the name in .svg");

        return new(name, "FILE.svg", $"Also draw {what}.", isWritten: true, Checked);
    }
}
