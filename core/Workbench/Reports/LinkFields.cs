using MediaMod.Core.Detection;
using MediaMod.Core.Links;
using MediaMod.Core.Transport;
using MediaMod.Workbench.Output;

namespace MediaMod.Workbench.Reports;

/// <summary>The fields of an evaluation, in the order in which a molecule passes the link. All commands use them.</summary>
internal static class LinkFields
{
    public const string Ex = "1. The eraser (EX) resets the molecules";
    public const string Tx = "2. The transmitter (TX) writes a symbol";
    public const string Duct = "3. The flow carries them to the receiver (RX)";
    public const string Receiver = "4. The receiver counts photons";
    public const string Decision = "5. A threshold decides";
    public const string Limits = "6. What limits the link";

    public static LinkField SamplingTime { get; } =
        new(Duct, "sampling_time", "time from the pulse to the sample", link => link.SamplingTime, "s")
        {
            Role = FieldRole.Summary,

            // A peak is flat, so its time is uncertain. The table shows about three digits of it.
            Error = link => link.TimeWasOptimised ? PulseSolution.FractionTolerance * link.SamplingTime / 5 : 0,
        };

    public static LinkField Ber { get; } =
        new(Decision, "ber", "bit error rate", link => Value.Rate(link.Ber, link.Log10Ber))
        {
            Role = FieldRole.ErrorRate,
            Error = link => link.Log10BerError,
        };

    public static LinkField Log10Ber { get; } =
        new(Decision, "log10_ber", "its decimal logarithm", link => link.Log10Ber)
        {
            Role = FieldRole.ErrorRate,
            Error = link => link.Log10BerError,
        };

    public static LinkField LimitedBy { get; } =
        new(Limits, "limited_by", "the largest cause of errors", link => Value.OfWord(link.LargestCause))
        {
            Role = FieldRole.Summary,
        };

    public static List<Field> Of(LinkReport link) => For(link.Sampled).ConvertAll(field => field.Of(link));

    public static List<LinkField> For(Scenario scenario) =>
        scenario.Model == Model.Paper ? PaperFields.All() : PhysicalFields.For(scenario);

    public static IEnumerable<LinkField> Counts(int levels) =>
        [
            .. EachLevel(
                levels,
                new(Receiver, "mean", "mean count", "photons"),
                (link, symbol) => link.Counts[symbol].Mean,
                (link, symbol) => link.MeanErrorOf(symbol)
            ),
            .. EachLevel(
                levels,
                new(Receiver, "variance", "variance of the count"),
                (link, symbol) => link.Counts[symbol].Variance,
                (link, symbol) => link.VarianceErrorOf(symbol, parts => parts.Total)
            ),
        ];

    /// <summary>The two parts of a count's variance that both models have.</summary>
    public static IEnumerable<LinkField> CountingNoise(int levels) =>
        [
            .. VariancePart(levels, "photons", parts => parts.Photons),
            .. VariancePart(levels, "molecules", parts => parts.Molecules),
        ];

    public static IEnumerable<LinkField> VariancePart(int levels, string cause, Func<CountVariance, double> part) =>
        EachLevel(
            levels,
            new(Limits, $"variance_{cause}", $"variance from {cause}"),
            (link, symbol) => part(link.VarianceOf(symbol)),
            (link, symbol) => link.VarianceErrorOf(symbol, part)
        );

    public static IEnumerable<LinkField> Thresholds(int levels)
    {
        static Value At(LinkReport link, int rank) =>
            rank <= link.Detector.Thresholds.Length ? link.Detector.Thresholds[rank - 1] : default(Value);

        static LinkField Threshold(string name, string label, Func<LinkReport, Value> read) =>
            new(Decision, name, label, read, "photons")
            {
                Role = FieldRole.Threshold,
                Error = link => link.MeanErrorOf(1),
            };

        return levels == 2
            ?
            [
                Threshold("threshold", "least count read as the brighter symbol", link =>
                    link.Detector.Levels == 2 ? At(link, 1) : default
                ),
            ]
            : Enumerable
                .Range(1, levels - 1)
                .Select(rank =>
                    Threshold($"threshold_{rank}", $"least count read as brightness {rank}", link => At(link, rank))
                );
    }

    /// <summary>A field for each symbol, whose name ends in that symbol.</summary>
    public static IEnumerable<LinkField> EachLevel(
        int levels,
        FieldTemplate template,
        Func<LinkReport, int, Value> read,
        Func<PhysicalReport, int, double>? error = null
    ) =>
        from symbol in Enumerable.Range(0, levels)
        select new LinkField(
            template.Section,
            $"{template.Name}_{symbol}",
            $"{template.Label}, symbol {symbol}",
            link => symbol < link.Counts.Length ? read(link, symbol) : default,
            template.Unit
        )
        {
            Error = error is null ? null : link => error(link, symbol),
        };

    /// <summary>What the fields of all symbols have in common.</summary>
    public sealed record FieldTemplate(string Section, string Name, string Label, string Unit = "");
}
