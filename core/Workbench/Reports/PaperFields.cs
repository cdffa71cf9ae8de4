using MediaMod.Core.Links;
using MediaMod.Workbench.Output;
using static MediaMod.Workbench.Reports.LinkFields;

namespace MediaMod.Workbench.Reports;

/// <summary>The fields of the closed form.</summary>
internal static class PaperFields
{
    public static List<LinkField> All() =>
        [
            Stage(Ex, "p_switch_ex", "state A is switched to B", paper => paper.Erased),
            Stage(Tx, "p_in_tx", "a molecule is inside TX", paper => paper.InTx),
            Stage(Tx, "p_switch_tx", "a pulse switches state B to A", paper => paper.Switched),
            Stage(Tx, "tx_noise_variance", "variance of the number switched", paper => paper.TxNoiseVariance),
            LinkFields.SamplingTime,
            Stage(Duct, "p_spontaneous", "state B turns to A by itself", paper => paper.Spontaneous),
            Stage(Duct, "h0", "a molecule from TX is in RX", paper => paper.H0),
            Stage(Duct, "h1", "one from outside TX is in RX", paper => paper.H1),
            Stage(Duct, "h2", "one from anywhere is in RX", paper => paper.H2),
            .. BySymbol(Duct, "p_a_rx", "in RX in state A", stage => stage.InRxAsA),
            Stage(Receiver, "equilibrium_time", "excitation settles within", paper =>
                paper.Sampled.EquilibriumTime
            ) with
            {
                Unit = "s",
            },
            .. BySymbol(Receiver, "p_excited", "state A is excited", stage => stage.Excited),
            .. BySymbol(Receiver, "p_photon", "a molecule gives a photon", stage => stage.Photon),
            .. Counts(2),
            .. LinkFields.Thresholds(2),
            Stage(LinkFields.Decision, "p_false_alarm", "symbol 0 is read as 1", paper =>
                Value.Rate(paper.FalseAlarm, paper.LogError(0) / Elementary.Ln10)
            ),
            Stage(LinkFields.Decision, "p_miss", "symbol 1 is read as 0", paper =>
                Value.Rate(paper.Miss, paper.LogError(1) / Elementary.Ln10)
            ),
            Ber,
            Log10Ber,
            .. CountingNoise(2),
            LimitedBy,
        ];

    private static LinkField Stage(string section, string name, string label, Func<PaperReport, Value> read) =>
        new(section, name, label, link => link is PaperReport paper ? read(paper) : default);

    private static LinkField[] BySymbol(string section, string name, string label, Func<ReadOut, Value> read) =>
        [
            Stage(section, name + "_0", label + ", symbol 0", paper => read(paper.Symbol0)),
            Stage(section, name + "_1", label + ", symbol 1", paper => read(paper.Symbol1)),
        ];
}
