using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Transport;

/// <summary>The linear filters between the flow through RX and its reading: a flow cell, then an exposure.</summary>
internal sealed record Readout(FlowCell? Cell, double? Exposure)
{
    /// <summary>How far past a sampling time the flow must be known, in s: half the exposure.</summary>
    public double Lookahead => Exposure / 2 ?? 0;

    public static Readout Of(Scenario s)
    {
        var kinetics = s.Transmitter.Kinetics;
        var cell = new FlowCell(s.RxHoldup, s.RxHoldupTime, kinetics.RelaxationRate, kinetics.StableFraction);
        return new(s.RxHoldup > 0 ? cell : null, s.RxExposure);
    }

    public ChannelResponse Read(ChannelResponse flowing) =>
        new(Cell?.Background(flowing.Background) ?? flowing.Background, Read(flowing.PulseResponse));

    public PulseResponse Read(PulseResponse flowing)
    {
        if (flowing == PulseResponse.None)
        {
            return flowing;
        }

        var inCell = Cell is null ? flowing : new FlowCellResponse(flowing, Cell);
        return Exposure is { } exposure ? new ExposureResponse(inCell, exposure) : inCell;
    }
}
