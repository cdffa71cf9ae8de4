using MediaMod.Core.Links;

namespace MediaMod.Workbench.Reports;

/// <summary>The words in which reports and plots describe each kind of transmitter, and the medium that it acts on.</summary>
internal sealed record TransmitterTerms
{
    private static readonly TransmitterTerms OfLight = new()
    {
        UpstreamSection = LinkFields.Ex,
        UpstreamRate = new("ex_rate", "rate at which its light switches", kinetics => kinetics.ExRate),
        TxSection = LinkFields.Tx,
        PulseRate = "rate at which a full pulse switches",
        Strength = new("tx_power", "power density", Axis: "TX", "W/m^2", link => link.TxPowers),
        Fraction = "fraction of RX in state A",
        MoleculesInRx = "molecules in RX, on average",
        Emitter = "one in state A",
        Gain = "signal per unit of the state-A fraction",
        Offset = "signal without state A",
        Costs = [CostFields.BleachedMolecules, CostFields.Energy],
        LifeOfLoop = CostFields.BleachingHalfLife,
        Saturation = "Nothing switches the molecules back, so an endless stream has no contrast left. Raise ex.power.",
    };

    private static readonly TransmitterTerms OfInjection = new()
    {
        UpstreamSection = "1. The medium starts clean",
        UpstreamRate = new("degradation_rate", "rate at which molecules degrade", kinetics => kinetics.RelaxationRate),
        TxSection = "2. The transmitter (TX) injects a symbol",
        PulseRate = "rate at which a full pulse fills TX",
        Strength = new("tx_injection", "injection", Axis: "injection", "m^3/s", link => link.TxInjections),
        Fraction = "fraction of stock in RX",
        MoleculesInRx = "molecules in RX, if it is full of stock",
        Emitter = "one molecule",
        Gain = "signal of the undiluted stock",
        Offset = "signal of the clean medium",
        Costs = [CostFields.InjectedMolecules],
        LifeOfLoop = CostFields.FillingHalfLife,
        Saturation =
            "Without a molecule.degradation_half_life the loop fills up with stock, so an endless stream has no contrast left. Until then, 'stream --detector sequence' can read it.",
    };

    public required string UpstreamSection { get; init; }

    /// <summary>The rate at which the effect of a pulse is undone.</summary>
    public required Rate UpstreamRate { get; init; }

    public required string TxSection { get; init; }

    public required string PulseRate { get; init; }

    /// <summary>The quantity that the symbol levels scale.</summary>
    public required Levels Strength { get; init; }

    public required string Fraction { get; init; }

    public required string MoleculesInRx { get; init; }

    /// <summary>A molecule that RX can see.</summary>
    public required string Emitter { get; init; }

    /// <summary>The gain of a fit.</summary>
    public required string Gain { get; init; }

    /// <summary>The offset of a fit.</summary>
    public required string Offset { get; init; }

    /// <summary>What each bit of a stream uses up.</summary>
    public required LinkField[] Costs { get; init; }

    /// <summary>How long a loop can send.</summary>
    public required LinkField LifeOfLoop { get; init; }

    /// <summary>The note on a loop in which nothing undoes a pulse.</summary>
    public required string Saturation { get; init; }

    public static TransmitterTerms Of(Scenario scenario) => scenario.Transmitter is Injector ? OfInjection : OfLight;

    public sealed record Rate(string Name, string Label, Func<Kinetics, double> Read);

    public sealed record Levels(
        string Name,
        string Label,
        string Axis,
        string Unit,
        Func<PhysicalReport, IReadOnlyList<double>> Read
    );
}
