using System.Globalization;
using MediaMod.Core.Numerics;

namespace MediaMod.Shell.Input;

/// <summary>A unit as a multiple of an SI unit. The power of ten stands apart, so that "5 ms" is exactly the double 0.005.</summary>
internal sealed record Unit(string Name, string Si, int Exponent, double Times = 1, double Over = 1)
{
    public static Unit One { get; } = new("", "", 0);

    public double ToSi(string mantissa, long exponent) =>
        double.Parse(
            mantissa + "e" + NumberText.Whole(exponent + Exponent),
            NumberStyles.Float,
            CultureInfo.InvariantCulture
        )
        * Times
        / Over;
}

/// <summary>The units that labs write.</summary>
internal static class Units
{
    private static readonly Unit[] Lengths =
    [
        .. Prefixed("m", "m", 0, "", "k", "d", "c", "m", "u", "n", "p"),
        new("micron", "m", -6),
    ];

    private static readonly Unit[] Times =
    [
        .. Prefixed("s", "s", 0, "", "m", "u", "n", "p", "f"),
        .. Prefixed("sec", "s", 0, "", "m", "u"),
        new("seconds", "s", 0),
        new("min", "s", 0, 60),
        new("minutes", "s", 0, 60),
        new("h", "s", 0, 3600),
        new("hr", "s", 0, 3600),
        new("d", "s", 0, 86400),
    ];

    private static readonly Unit[] Areas =
    [
        .. Lengths.Select(length => new Unit(length.Name + "2", "m^2", 2 * length.Exponent)),
    ];

    private static readonly Unit[] Volumes =
    [
        .. Lengths.Select(length => new Unit(length.Name + "3", "m^3", 3 * length.Exponent)),
        .. Prefixed("L", "m^3", -3, "", "m", "u", "n", "p"),
        .. Prefixed("l", "m^3", -3, "", "m", "u", "n", "p"),
    ];

    private static readonly (string Si, string Kind, string Examples)[] Kinds =
    [
        ("m", "a length", "m, cm, mm, um or nm"),
        ("s", "a time", "s, ms, us, ns, min or h"),
        ("m/s", "a velocity", "m/s, cm/s, mm/s or um/s"),
        ("m^2/s", "a diffusivity", "m^2/s, cm^2/s or um^2/s"),
        ("m^3/s", "a flow rate", "m^3/s, mL/min or uL/s"),
        ("W/m^2", "a power density", "W/m^2, W/cm^2 or mW/cm^2"),
        ("mol/m^3", "a concentration", "mol/m^3, M, mM, uM or nM"),
        ("m^2/mol", "a molar absorption", "m^2/mol or 1/(M cm)"),
        ("1/s", "a rate", "1/s or Hz"),
        ("", "a plain number", "no unit, or %"),
    ];

    /// <summary>The unit of a kind that a text names.</summary>
    public static Unit Find(string text, string si)
    {
        var name = Normalise(text);
        if (name == "")
        {
            return Unit.One;
        }

        if (Of(si).FirstOrDefault(unit => unit.Name == name) is { } exact)
        {
            return exact;
        }

        var wanted = Array.Find(Kinds, kind => kind.Si == si);
        var advice = $"it needs {wanted.Kind} ({wanted.Examples})";

        // Letter case is ignored only where it decides nothing: nM is no length, and MW is not mW.
        if (Array.Find(Kinds, kind => Of(kind.Si).Any(unit => unit.Name == name)) is { Kind: { } other })
        {
            throw new FormatException($"{TextFile.Quote(text)} is the unit of {other}; {advice}");
        }

        return
            Of(si)
                .Where(unit => unit.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                .DistinctBy(unit => (unit.Exponent, unit.Times, unit.Over))
                .ToArray()
                is [var only]
            ? only
            : throw new FormatException(
                $"{TextFile.Quote(text)} is not a known unit, or its letter case leaves it open; {advice}"
            );
    }

    private static IEnumerable<Unit> Of(string si) =>
        si switch
        {
            "m" => Lengths,
            "s" => Times,
            "m/s" => Per(Lengths, Times, si),
            "m^2/s" => [.. Per(Areas, Times, si), new("cSt", si, -6)],
            "m^3/s" => Per(Volumes, Times, si),
            "W/m^2" => Per(Prefixed("W", "W", 0, "", "G", "M", "k", "m", "u", "n"), Areas, si),
            "mol/m^3" =>
            [
                .. Prefixed("M", si, 3, "", "m", "u", "n", "p", "f", "a"),
                .. Per(Prefixed("mol", "mol", 0, "", "m", "u", "n", "p"), Volumes, si),
            ],
            "m^2/mol" =>
            [
                .. Per(Areas, [new("mol", "mol", 0)], si),
                new("1/(mMcm)", si, 2),
                new("mM-1cm-1", si, 2),
                .. "1/(Mcm) /(Mcm) 1/M/cm /M/cm M-1cm-1 cm-1M-1 L/(molcm) L/mol/cm Lmol-1cm-1"
                    .Split(' ')
                    .Select(name => new Unit(name, si, -1)),
            ],
            "1/s" => [new("1/s", si, 0), new("/s", si, 0), new("s-1", si, 0), new("Hz", si, 0)],
            _ => [new("%", si, -2)],
        };

    private static Unit[] Prefixed(string name, string si, int exponent, params string[] prefixes) =>
        Array.ConvertAll(prefixes, prefix => new Unit(
            prefix + name,
            si,
            exponent
                + prefix switch
                {
                    "" => 0,
                    "d" => -1,
                    "c" => -2,
                    _ => 3 * ("afpnum kMG".IndexOf(prefix, StringComparison.Ordinal) - 6),
                }
        ));

    private static IEnumerable<Unit> Per(Unit[] above, Unit[] below, string si) =>
        above.SelectMany(
            _ => below,
            (a, b) => new Unit(a.Name + "/" + b.Name, si, a.Exponent - b.Exponent, a.Times, b.Times)
        );

    private static string Normalise(string text) =>
        string.Concat(
            text.Select(c =>
                c switch
                {
                    '\u00B5' or '\u03BC' or '\u039C' => "u",
                    '¹' => "1",
                    '²' => "2",
                    '³' => "3",
                    '⁻' or '−' => "-",
                    '^' or '*' or '·' or '⋅' => "",
                    _ => char.IsWhiteSpace(c) ? "" : c.ToString(),
                }
            )
        );
}
