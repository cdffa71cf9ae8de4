using MediaMod.Core.Links;
using MediaMod.Workbench.Output;
using static MediaMod.Workbench.Reports.LinkFields;

namespace MediaMod.Workbench.Reports;

/// <summary>The fields of the physical model. A new field goes at the end, so that the columns of a CSV keep their places.</summary>
internal static class PhysicalFields
{
    public const string IsiPrefix = "interference_";

    public static List<LinkField> For(Scenario scenario)
    {
        var levels = scenario.ModulationLevels;
        var terms = TransmitterTerms.Of(scenario);
        var isStream = scenario.ModulationInterval is not null;
        var isStreamInLoop = isStream && scenario.LoopLength is not null;
        return
        [
            .. OfTransmitter(terms, levels),
            .. scenario.IsTurbulent ? OfTurbulence() : [],
            LinkFields.SamplingTime,
            .. EachLevel(
                levels,
                new(Duct, "a_fraction", terms.Fraction),
                OfSymbol((link, symbol) => link.Shares[symbol]),
                (link, symbol) => link.FractionErrorOf(symbol)
            ),
            Of(Duct, "a_fraction_error", "the solver's bound on their error", link => Value.OfError(link.ShareError)),
            Of(Receiver, "molecules_in_rx", terms.MoleculesInRx, link => link.Aged.MoleculesInRx),
            scenario.RxExposure is null ? FlashYield(terms) : CountRate(terms),
            .. Counts(levels),
            .. LinkFields.Thresholds(levels),
            Ber,
            Log10Ber,
            .. isStream ? OfStream() : [],
            Of(LinkFields.Decision, "log10_ber_error", "the solver's error in log10_ber", link =>
                Value.OfError(link.Log10BerError)
            ),
            .. CountingNoise(levels),
            .. VariancePart(levels, "instrument", parts => parts.Instrument),
            .. isStreamInLoop ? LoopIsi() : [],
            LimitedBy,
            .. isStream ? terms.Costs : [],
            .. isStreamInLoop ? [terms.LifeOfLoop] : Array.Empty<LinkField>(),
            .. VariancePart(levels, "fluctuation", parts => parts.Fluctuation),
        ];
    }

    /// <summary>A field that is empty under the paper's model.</summary>
    public static LinkField Of(
        string section,
        string name,
        string label,
        Func<PhysicalReport, Value> read,
        string unit = ""
    ) => new(section, name, label, link => link is PhysicalReport physical ? read(physical) : default, unit);

    /// <summary>A result of a loop's second solution. If that fails there is none, and a note says why.</summary>
    public static double? IsiPart(PhysicalReport link, Func<IsiComponents, double> read) =>
        link.LoopIsi.Bind(result => result.ToOption()).Map(read).ToNullable();

    private static LinkField FlashYield(TransmitterTerms terms) =>
        Of(Receiver, "p_detected", $"{terms.Emitter} gives a photon", link =>
            link.Sampled.RxExposure is null ? link.Sampled.PhotonYield : default(Value)
        );

    private static LinkField CountRate(TransmitterTerms terms) =>
        Of(
            Receiver,
            "count_rate",
            $"counts from {terms.Emitter}",
            link => link.Sampled.RxExposure is null ? default(Value) : link.Sampled.CountRate,
            "1/s"
        );

    private static LinkField[] OfTransmitter(TransmitterTerms terms, int levels)
    {
        var upstream = terms.UpstreamRate;
        var strength = terms.Strength;

        // A sweep can have points of both kinds, and each kind has its own rate.
        Value UpstreamRateOf(PhysicalReport link) =>
            TransmitterTerms.Of(link.Sampled) == terms
                ? upstream.Read(link.Sampled.Transmitter.Kinetics)
                : default(Value);

        var strengthOfEachLevel = EachLevel(
            levels,
            new(terms.TxSection, strength.Name, strength.Label, strength.Unit),
            OfSymbol((link, symbol) => strength.Read(link)[symbol])
        );
        return
        [
            Of(terms.UpstreamSection, upstream.Name, upstream.Label, UpstreamRateOf, "1/s"),
            Of(terms.TxSection, "tx_rate", terms.PulseRate, link => link.Sampled.Transmitter.PulseRate, "1/s"),
            .. levels > 2 ? strengthOfEachLevel : [],
        ];
    }

    private static LinkField[] OfTurbulence() =>
        [
            Of(Duct, "reynolds_number", "Reynolds number", link => link.Sampled.ReynoldsNumber),
            Of(
                Duct,
                "turbulent_dispersion",
                "axial dispersion by turbulence",
                link => link.Sampled.TurbulentDispersion,
                "m^2/s"
            ),
        ];

    private static LinkField[] OfStream() =>
        [
            Of(LinkFields.Decision, "ber_isolated", "BER of a symbol sent alone", link =>
                Value.Rate(link.IsolatedBer, link.Log10IsolatedBer)
            ) with
            {
                Role = FieldRole.Summary,
                Error = link => link.Log10IsolatedBerError,
            },
            Of(LinkFields.Decision, "bit_rate", "bit rate", link => Value.Of(link.BitRate), "bit/s") with
            {
                Role = FieldRole.Summary,
            },
        ];

    private static LinkField[] LoopIsi()
    {
        static LinkField Component(string name, string label, Func<IsiComponents, double> read) =>
            Of(Limits, IsiPrefix + name, label, link => Value.Of(IsiPart(link, read))) with
            {
                Role = FieldRole.Summary,
                Error = link => link.ShareError,
            };

        return
        [
            Component("tail", "ISI from neighbours, RMS", isi => isi.Tail),
            Component("echo", "ISI from recirculation, its spread", isi => isi.Echo),
            Component("offset", "ISI from recirculation, its mean", isi => isi.Offset),
        ];
    }

    private static Func<LinkReport, int, Value> OfSymbol(Func<PhysicalReport, int, double> read) =>
        (link, symbol) => link is PhysicalReport physical ? read(physical, symbol) : default(Value);
}
