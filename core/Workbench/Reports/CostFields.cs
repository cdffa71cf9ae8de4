using MediaMod.Core.Links;
using MediaMod.Core.Transport;
using MediaMod.Workbench.Output;

namespace MediaMod.Workbench.Reports;

/// <summary>The fields that say what a stream uses up, and how long its loop lasts.</summary>
internal static class CostFields
{
    private const string Section = "7. What the stream uses up";

    public static LinkField InjectedMolecules { get; } =
        Of("molecules_per_bit", "molecules injected for each bit", link => link.MoleculesPerBit);

    public static LinkField BleachedMolecules { get; } =
        OfSolver("molecules_per_bit", "molecules bleached for each bit", link => link.MoleculesPerBit);

    public static LinkField Energy { get; } =
        Of("energy_per_bit", "light of EX and TX for each bit", link => link.EnergyPerBit, "J");

    public static LinkField BleachingHalfLife { get; } =
        OfSolver("bleaching_half_life", "time until half of the loop is bleached", link => link.BleachingHalfLife, "s");

    public static LinkField FillingHalfLife { get; } =
        OfSolver(
            "filling_half_life",
            "time to inject half of the loop",
            link => PhysicalFields.IsiPart(link, isi => isi.FillingHalfLife),
            "s"
        );

    private static LinkField Of(string name, string label, Func<PhysicalReport, double?> read, string unit = "") =>
        PhysicalFields.Of(Section, name, label, link => Value.Of(read(link)), unit) with
        {
            Role = FieldRole.Summary,
        };

    /// <summary>A field that is only as accurate as the solver.</summary>
    private static LinkField OfSolver(
        string name,
        string label,
        Func<PhysicalReport, double?> read,
        string unit = ""
    ) =>
        Of(name, label, read, unit) with
        {
            Error = link => PulseSolution.FractionTolerance * read(link).GetValueOrDefault(),
        };
}
