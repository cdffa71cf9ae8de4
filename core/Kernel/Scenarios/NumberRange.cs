using MediaMod.Core.Numerics;

namespace MediaMod.Core.Scenarios;

/// <summary>The numbers that a key allows, in an SI unit.</summary>
internal sealed record NumberRange(string Unit, double Minimum, double Maximum)
{
    public bool IsWhole { get; init; }

    public bool AllowsInfinity { get; init; }

    /// <summary>If not empty, only these numbers are allowed.</summary>
    public double[] Only { get; init; } = [];

    public bool Contains(double value)
    {
        // NaN fails both comparisons.
        var isInRange = value >= Minimum && value <= Maximum;
        if (!isInRange)
        {
            return AllowsInfinity && double.IsPositiveInfinity(value);
        }

        return Only.Length > 0 ? IsListed(value) : !IsWhole || double.IsInteger(value);
    }

    /// <summary>The lanes that lie from the minimum to the maximum.</summary>
    public Mask<Lanes> Bounds(in Lanes x) => (x >= Minimum) & (x <= Maximum);

    public string WithUnit(string number) => Unit == "" ? number : number + " " + Unit;

    public override string ToString()
    {
        if (Only.Length > 0)
        {
            return string.Join(" or ", Only.Select(NumberText.Exact));
        }

        var kind = IsWhole ? "a whole number from " : "";
        var orInfinity = AllowsInfinity ? ", or inf" : "";
        return $"{kind}{NumberText.Exact(Minimum)} to {WithUnit(NumberText.Exact(Maximum))}{orInfinity}";
    }

    private bool IsListed(double value) => Array.Exists(Only, listed => listed == value);
}
