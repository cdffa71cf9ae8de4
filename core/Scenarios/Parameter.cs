using MediaMod.Core.Numerics;

namespace MediaMod.Core.Scenarios;

/// <summary>The value of a key: a number, or one of the key's words.</summary>
internal readonly record struct Setting(double Number, string? Word = null)
{
    public static implicit operator Setting(double number) => new(number);

    public static Setting Of(string word) => new(0, word);

    public override string ToString() => Word ?? NumberText.Exact(Number);
}

/// <summary>The numbers that a key allows, in an SI unit.</summary>
internal sealed record NumberRange(string Unit, double Minimum, double Maximum)
{
    public bool IsWhole { get; init; }

    public bool AllowsInfinity { get; init; }

    /// <summary>Where not empty, the only numbers allowed.</summary>
    public double[] Only { get; init; } = [];

    public bool Contains(double value) =>
        value >= Minimum && value <= Maximum
            ? !IsWhole || (double.IsInteger(value) && (Only.Length == 0 || Array.IndexOf(Only, value) >= 0))
            : AllowsInfinity && double.IsPositiveInfinity(value);

    public string WithUnit(string number) => Unit == "" ? number : number + " " + Unit;

    public override string ToString() =>
        Only.Length > 0
            ? string.Join(" or ", Only.Select(NumberText.Exact))
            : (IsWhole ? "a whole number from " : "")
                + NumberText.Exact(Minimum)
                + " to "
                + WithUnit(NumberText.Exact(Maximum))
                + (AllowsInfinity ? ", or inf" : "");
}

/// <summary>One row of the table of parameters.</summary>
internal sealed record Parameter(
    string Key,
    string Symbol,
    string Description,
    NumberRange? Range,
    Func<Scenario, Setting> Get,
    Func<Scenario, Setting, Scenario> Set
)
{
    public const string None = "none";

    public string[] Words { get; init; } = [];

    public bool PhysicalOnly { get; init; }

    /// <summary>The key that this one replaces where it is given.</summary>
    public string? StandsFor { get; init; }

    public string Unit => Range?.Unit ?? "";

    public string Allowed =>
        Range is null ? string.Join(" or ", Words) : string.Join(", or ", [Range.ToString(), .. Words]);

    public bool Allows(Setting value) =>
        value.Word is { } word ? Array.IndexOf(Words, word) >= 0 : Range?.Contains(value.Number) == true;

    /// <summary>A computed number as the key holds it: counts go to the nearest whole.</summary>
    public double Snap(double number) => Range is { IsWhole: true } ? Round(number) : number;

    public string Describe(Setting value) => value.Word ?? Range?.WithUnit(value.ToString()) ?? value.ToString();
}
