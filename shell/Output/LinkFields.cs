using MediaMod.Core.Links;
using MediaMod.Core.Scenarios;

namespace MediaMod.Shell.Output;

/// <summary>A field of an evaluation. Its value is empty for a link that does not have it.</summary>
internal sealed record LinkField(
    string Section,
    string Name,
    string Label,
    Func<LinkReport, Value> Read,
    string Unit = ""
);

/// <summary>The fields of an evaluation, in the order of a molecule's story. Every command takes them from here.</summary>
internal static class LinkFields
{
    private const string Eraser = "1. The eraser (EX) resets the molecules";
    private const string Transmitter = "2. The transmitter (TX) writes a symbol";
    private const string Duct = "3. The flow carries them to the receiver (RX)";
    private const string Receiver = "4. The receiver counts photons";
    private const string Decision = "5. A threshold decides";

    public static List<Field> Of(LinkReport link) =>
        For(link.Sampled)
            .ConvertAll(field => new Field(field.Section, field.Name, field.Label, field.Read(link), field.Unit));

    public static List<LinkField> For(Scenario scenario) =>
        scenario.Model == Model.Paper
            ? Paper()
            : Physical(scenario.ModulationLevels, scenario.ModulationInterval is not null);

    private static List<LinkField> Paper()
    {
        static LinkField Stage(
            string section,
            string name,
            string label,
            Func<PaperReport, Value> read,
            string unit = ""
        ) => new(section, name, label, link => link is PaperReport paper ? read(paper) : default, unit);

        static LinkField[] BySymbol(string section, string name, string label, Func<ReadOut, Value> read) =>
            [
                Stage(section, name + "_0", label + ", symbol 0", paper => read(paper.Symbol0)),
                Stage(section, name + "_1", label + ", symbol 1", paper => read(paper.Symbol1)),
            ];

        return
        [
            Stage(Eraser, "p_switch_ex", "state A is switched to B", paper => paper.Erased),
            Stage(Transmitter, "p_in_tx", "a molecule is inside TX", paper => paper.InTx),
            Stage(Transmitter, "p_switch_tx", "a pulse switches state B to A", paper => paper.Switched),
            Stage(Transmitter, "tx_noise_variance", "variance of the number switched", paper => paper.TxNoiseVariance),
            SamplingTime,
            Stage(Duct, "p_spontaneous", "state B turns to A by itself", paper => paper.Spontaneous),
            Stage(Duct, "h0", "a molecule from TX is in RX", paper => paper.H0),
            Stage(Duct, "h1", "one from outside TX is in RX", paper => paper.H1),
            Stage(Duct, "h2", "one from anywhere is in RX", paper => paper.H2),
            .. BySymbol(Duct, "p_a_rx", "in RX in state A", stage => stage.InRxAsA),
            Stage(
                Receiver,
                "equilibrium_time",
                "excitation settles within",
                paper => paper.Sampled.EquilibriumTime,
                "s"
            ),
            .. BySymbol(Receiver, "p_excited", "state A is excited", stage => stage.Excited),
            .. BySymbol(Receiver, "p_photon", "a molecule gives a photon", stage => stage.Photon),
            .. Counts(2),
            .. Thresholds(2),
            Stage(Decision, "p_false_alarm", "symbol 0 is read as 1", paper => Error(paper, 0)),
            Stage(Decision, "p_miss", "symbol 1 is read as 0", paper => Error(paper, 1)),
            .. ErrorRate,
        ];
    }

    private static List<LinkField> Physical(int levels, bool interferes)
    {
        static LinkField Of(
            string section,
            string name,
            string label,
            Func<PhysicalReport, Value> read,
            string unit = ""
        ) => new(section, name, label, link => link is PhysicalReport physical ? read(physical) : default, unit);

        static Func<LinkReport, int, Value> Each(Func<PhysicalReport, int, double> read) =>
            (link, symbol) => link is PhysicalReport physical ? read(physical, symbol) : default(Value);

        return
        [
            Of(Eraser, "ex_rate", "rate at which its light switches", link => link.Sampled.ExRate, "1/s"),
            Of(Transmitter, "tx_rate", "rate at which a full pulse switches", link => link.Sampled.TxRate, "1/s"),
            .. EachLevel(
                levels > 2 ? levels : 0,
                Transmitter,
                "tx_power",
                "power density",
                Each((link, symbol) => link.TxPowers[symbol]),
                "W/m^2"
            ),
            SamplingTime,
            .. EachLevel(
                levels,
                Duct,
                "a_fraction",
                "share of RX in state A",
                Each((link, symbol) => link.Shares[symbol])
            ),
            Of(Duct, "a_fraction_error", "the solver's estimate of their error", link => link.ShareError),
            Of(Receiver, "molecules_in_rx", "molecules in RX, on average", link => link.Sampled.MoleculesInRx),
            Of(Receiver, "p_detected", "one in state A gives a photon", link => link.Sampled.PhotonYield),
            .. Counts(levels),
            .. Thresholds(levels),
            .. ErrorRate,
            .. !interferes
                ? []
                : new[]
                {
                    Of(Decision, "ber_isolated", "BER of a symbol sent alone", link =>
                        Value.Rate(link.IsolatedBer, link.Log10IsolatedBer)
                    ),
                    Of(Decision, "bit_rate", "bit rate", link => Value.Of(link.BitRate), "bit/s"),
                },
        ];
    }

    private static LinkField SamplingTime =>
        new(Duct, "sampling_time", "time from the pulse to the sample", link => link.SamplingTime, "s");

    private static LinkField[] ErrorRate =>
        [
            new(Decision, "ber", "bit error rate", link => Value.Rate(link.Ber, link.Log10Ber)),
            new(Decision, "log10_ber", "its decimal logarithm", link => link.Log10Ber),
        ];

    private static Value Error(PaperReport paper, int symbol) =>
        Value.Rate(symbol == 0 ? paper.FalseAlarm : paper.Miss, paper.LogError(symbol) / Core.Numerics.Elementary.Ln10);

    private static LinkField[] Counts(int levels) =>
        [
            .. EachLevel(levels, Receiver, "mean", "mean count", (link, symbol) => link.Counts[symbol].Mean, "photons"),
            .. EachLevel(levels, Receiver, "variance", "variance of the count", (link, symbol) =>
                link.Counts[symbol].Variance
            ),
        ];

    private static LinkField[] Thresholds(int levels) =>
        levels == 2
            ?
            [
                new(
                    Decision,
                    "threshold",
                    "least count read as the brighter symbol",
                    link => link.Counts.Length == 2 ? Value.Of(link.Threshold) : default,
                    "photons"
                ),
            ]
            :
            [
                .. Enumerable
                    .Range(1, levels - 1)
                    .Select(rank => new LinkField(
                        Decision,
                        $"threshold_{rank}",
                        $"least count read as brightness {rank}",
                        link =>
                            rank <= link.Detector.Thresholds.Length
                                ? link.Detector.Thresholds[rank - 1]
                                : default(Value),
                        "photons"
                    )),
            ];

    private static IEnumerable<LinkField> EachLevel(
        int levels,
        string section,
        string name,
        string label,
        Func<LinkReport, int, Value> read,
        string unit = ""
    ) =>
        Enumerable
            .Range(0, levels)
            .Select(symbol => new LinkField(
                section,
                $"{name}_{symbol}",
                $"{label}, symbol {symbol}",
                link => symbol < link.Counts.Length ? read(link, symbol) : default,
                unit
            ));
}
