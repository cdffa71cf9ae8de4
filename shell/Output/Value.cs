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

/// <summary>One cell or field of a report. The default is "no value".</summary>
internal readonly record struct Value(ValueKind Kind, double Number = 0, double Companion = 0, long Whole = 0, string Text = "")
{
    public static implicit operator Value(double number) => new(ValueKind.Number, number);

    public static implicit operator Value(long whole) => new(ValueKind.Whole, whole, Whole: whole);

    public static implicit operator Value(string text) => new(ValueKind.Text, Text: text);

    public static implicit operator Value(bool flag) => new(ValueKind.Flag, Text: flag ? "true" : "false");

    public static implicit operator Value(Probability stage) => new(ValueKind.Probability, stage.Value, stage.Complement);

    public static Value Of(long? whole) => whole is { } known ? known : default(Value);

    public static Value Of(double? number) => number is { } known ? known : default(Value);

    public static Value Rate(double rate, double log10) => new(ValueKind.Rate, rate, log10);

    public static Value Of(Parameter parameter, Setting setting) =>
        setting.Word is { } word ? (word == Parameter.None ? default(Value) : word)
        : parameter.Range is { IsWhole: true } && parameter.Allows(setting) ? (Value)(long)setting.Number
        : (Value)setting.Number;

    /// <summary>For a person: five digits, and nothing rounded to 0 or 1 that is not.</summary>
    public string Shown => Kind switch
    {
        ValueKind.None => "none",
        ValueKind.Whole => Whole >= 1_000_000 && Whole % 100_000 == 0 && (long)Number == Whole ? NumberText.Exact(Number) : NumberText.Whole(Whole),
        ValueKind.Text => Terminal.Printable(Text),
        ValueKind.Flag => Text == "true" ? "yes" : "no",
        ValueKind.Rate => NumberText.FromLog10(Companion),
        ValueKind.Probability when Companion is > 0 and < 1e-4 => "1 - " + NumberText.Rounded(Companion, 3),
        _ => NumberText.Rounded(Number),
    };
}
