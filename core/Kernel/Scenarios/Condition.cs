namespace MediaMod.Core.Scenarios;

/// <summary>An assumption of the model, such as those of Appendix A, evaluated for one scenario.</summary>
public readonly record struct Condition
{
    private readonly string? _name;
    private readonly string? _meaning;

    internal Condition(string name, double value, double limit, string meaning)
    {
        _name = name;
        _meaning = meaning;
        Value = value;
        Limit = limit;
    }

    /// <summary>The condition's name, such as <c>peclet</c> or <c>static_tx</c>.</summary>
    public string Name => _name ?? "";

    /// <summary>The dimensionless ratio that is tested, from 0 to infinity.</summary>
    public double Value { get; }

    /// <summary>The limit that <see cref="Value"/> must exceed.</summary>
    public double Limit { get; }

    /// <summary>The assumption, in words.</summary>
    public string Meaning => _meaning ?? "";

    /// <summary>Whether the value is strictly above the limit.</summary>
    public bool Holds => Value > Limit;

    /// <summary>The value in units of its limit.</summary>
    internal double Margin => Value == 0 ? 0 : Value / Limit;
}
