using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;

namespace MediaMod.Shell.Output;

internal enum ValueKind
{
    None,
    Number,
    Whole,
    Text,
    Flag,

    /// <summary>A number that comes with its decimal logarithm.</summary>
    Rate,

    /// <summary>A probability that comes with its complement.</summary>
    Probability,
}

/// <summary>One cell or field of a report. The default is "no value". With four fields, it travels in registers.</summary>
internal readonly struct Value(ValueKind kind, double number = 0, long detail = 0, string? text = null)
{
    private readonly long _detail = detail;
    private readonly string? _text = text;

    public ValueKind Kind { get; } = kind;

    public double Number { get; } = number;

    public long Whole => _detail;

    /// <summary>A rate's logarithm, or a probability's complement.</summary>
    public double Companion => BitConverter.Int64BitsToDouble(_detail);

    public string Text => _text ?? "";

    public static implicit operator Value(double number) => new(ValueKind.Number, number);

    public static implicit operator Value(long whole) => new(ValueKind.Whole, whole, whole);

    public static implicit operator Value(string text) => new(ValueKind.Text, text: text);

    public static implicit operator Value(bool flag) => new(ValueKind.Flag, text: flag ? "true" : "false");

    public static implicit operator Value(Probability stage) =>
        new(ValueKind.Probability, stage.Value, BitConverter.DoubleToInt64Bits(stage.Complement));

    public static Value Of(long? whole) => whole is { } known ? known : default(Value);

    public static Value Of(double? number) => number is { } known ? known : default(Value);

    public static Value Rate(double rate, double log10) =>
        new(ValueKind.Rate, rate, BitConverter.DoubleToInt64Bits(log10));

    public static Value Of(Parameter parameter, Setting setting) =>
        setting.Word is { } word ? (word == Parameter.None ? default(Value) : word)
        : parameter.Range is { IsWhole: true } && parameter.Allows(setting) ? (Value)(long)setting.Number
        : (Value)setting.Number;

    /// <summary>For a person: five digits, and nothing rounded to 0 or 1 that is not.</summary>
    public string Shown =>
        Kind switch
        {
            ValueKind.None => "none",
            ValueKind.Whole => Whole >= 1_000_000 && Whole % 100_000 == 0 && (long)Number == Whole
                ? NumberText.Exact(Number)
                : NumberText.Whole(Whole),
            ValueKind.Text => Terminal.Printable(Text),
            ValueKind.Flag => Text == "true" ? "yes" : "no",
            ValueKind.Rate => NumberText.FromLog10(Companion),
            ValueKind.Probability when Companion is > 0 and < 1e-4 => "1 - " + NumberText.Rounded(Companion, 3),
            _ => NumberText.Rounded(Number),
        };
}
